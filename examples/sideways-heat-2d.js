// A hot patch on the hidden side of a steel plate, from a line camera on its insulated side.
import { sidewaysHeat2d } from 'wellposed';

const steel = { thickness: 0.008, conductivity: 16, density: 7900, specificHeat: 500 };
const diffusivity = steel.conductivity / (steel.density * steel.specificHeat);
const x = Array.from({ length: 61 }, (_, j) => 0.002 * j);
const time = Array.from({ length: 121 }, (_, i) => 0.5 * i);

// A stand-in for the plate: a burst of heat behind it, with its mirror image in the insulated face.
function exact(depth, position, t) {
  const age = t + 0.5;
  const burst = (at) =>
    Math.exp(-((depth - at) ** 2 + (position - 0.05) ** 2) / (4 * diffusivity * age));
  return 20 + (4000 * (burst(0.02) + burst(-0.02))) / age;
}

// A row for each time, rounded to 0.05 K.
const data = time.flatMap((t) => x.map((position) => Math.round(20 * exact(0, position, t)) / 20));
const temperature = { data, width: x.length, height: time.length };

const back = sidewaysHeat2d({ wall: { layers: [steel] }, x, time, temperature, flux: 0 });

const row = 30;
console.log(`After ${time[row]} s:`);
for (let j = 10; j <= 40; j += 5) {
  const i = row * x.length + j;
  const found = `${back.temperature.data[i].toFixed(1)} °C (true ${exact(steel.thickness, x[j], time[row]).toFixed(1)})`;
  const inward = (-back.flux.data[i] / 1000).toFixed(0);
  console.log(`${(1000 * x[j]).toFixed(0)} mm: ${found}, ${inward} kW/m² into the plate`);
}
