// The diffusivity of a hot steel disc, from a shot with heat loss, glare and an inverted detector.
import { laserFlash, simulateHeat } from 'wellposed';

const steel = { thickness: 2e-3, conductivity: 22, density: 7900, specificHeat: 560 };
const duration = 2e-3;
const time = Array.from({ length: 901 }, (_, i) => i * 1e-3);

// The flash enters as a hot ambient, so that the front face loses heat as the rear does.
const loss = { type: 'convection', coefficient: 900, ambient: 0 };
const [rear] = simulateHeat({
  wall: { layers: [steel] },
  time,
  initialTemperature: 0,
  front: { ...loss, ambient: (t) => (t < duration ? 1e4 : 0) },
  back: loss,
  depths: [steel.thickness],
}).temperature;

let seed = 1;
const noise = () => 0.06 * ((seed = (48_271 * seed) % 2_147_483_647) / 2_147_483_647 - 0.5);
const signal = time.map((t, i) => 5 - rear[i] - 8 * Math.exp(-t / 4e-3) + noise());

const { diffusivity, diffusivityError, biot, diagnostics } = laserFlash({
  time,
  signal,
  thickness: steel.thickness,
  pulse: { shape: 'rectangle', duration },
});

const show = (value) => (1e6 * value).toFixed(3);
const truth = steel.conductivity / (steel.density * steel.specificHeat);
console.log(`Diffusivity: ${show(diffusivity)} ± ${show(diffusivityError)} mm²/s`);
console.log(`True value:  ${show(truth)} mm²/s`);
console.log(`Biot number: ${biot.toFixed(3)}`);
for (const { message } of diagnostics.warnings) console.log(message);
