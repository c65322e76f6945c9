// A steel slab with a ceramic backing is scanned 4 s after a hot band formed inside it.
// How hot was the band?
import { backwardHeat, simulateHeat } from 'wellposed';

const wall = {
  layers: [
    { thickness: 0.04, conductivity: 16, density: 7900, specificHeat: 500 },
    { thickness: 0.01, conductivity: 2, density: 2500, specificHeat: 800 },
  ],
};
const front = { type: 'convection', coefficient: 50, ambient: 20 };
const depths = Array.from({ length: 101 }, (_, i) => i * 0.0005);
const earlier = depths.map((x) => 20 + 100 * Math.exp(-(((x - 0.02) / 0.008) ** 2)));

// The readings are simulated, and rounded to 0.1 K as an instrument would.
const initialTemperature = { depth: depths, value: earlier };
const later = simulateHeat({ wall, front, depths, time: [0, 4], initialTemperature });
const measured = later.temperature.map(([, end]) => Math.round(10 * end) / 10);

const { temperature, resolution, modes, diagnostics } = backwardHeat({
  wall,
  front,
  depths,
  temperature: measured,
  elapsed: 4,
});

const peak = (values) => `${Math.max(...values).toFixed(1)} °C`;
console.log(
  `Peak measured ${peak(measured)}, recovered ${peak(temperature)}, true ${peak(earlier)}`,
);
console.log(`${modes} modes resolve ${(1000 * resolution).toFixed(1)} mm`);
console.log(`Estimated noise ${diagnostics.noise.toFixed(3)} K`);
for (const { message } of diagnostics.warnings) console.log(message);
