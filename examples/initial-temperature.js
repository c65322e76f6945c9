// How hot was the core of a steel slab as it left the mill? Only its face can be seen.
import { fixedPoint, initialTemperature, simulateHeat } from 'wellposed';

const wall = { layers: [{ thickness: 0.03, conductivity: 27, density: 7800, specificHeat: 650 }] };
const time = Array.from({ length: 241 }, (_, i) => i / 2);
const front = { type: 'convection', coefficient: 15, emissivity: 0.8, ambient: 300 };
const depth = Array.from({ length: 31 }, (_, i) => i / 1000);
const value = depth.map((x) => 1250 - 80 * Math.cos((Math.PI * x) / 0.03));
const log = simulateHeat({ wall, time, front, initialTemperature: { depth, value }, depths: [0] });

// The pyrometer rounds to 0.5 K. The back face is the slab's plane of symmetry.
const sensors = [{ depth: 0, temperature: log.temperature[0].map((T) => Math.round(2 * T) / 2) }];
const { temperature, resolution } = initialTemperature({
  wall,
  time,
  sensors,
  front,
  depths: depth,
});
for (const i of [0, 10, 20, 30]) {
  console.log(`${i} mm: ${temperature[i].toFixed(0)} K (true ${value[i].toFixed(0)})`);
}
console.log(`Features narrower than ${(1000 * resolution).toFixed(0)} mm are lost`);

// The same iteration on any model: here a blur, read by a detector that saturates a little.
const x = Array.from({ length: 40 }, (_, i) => (i + 0.5) / 40);
const matrix = x.map((at) => x.map((from) => Math.exp(-(((at - from) / 0.1) ** 2)) / 7));
const forward = (u) =>
  matrix.map((row) => 3 * Math.tanh(row.reduce((sum, entry, j) => sum + entry * u[j], 0) / 3));
const truth = x.map((at) => Math.sin(Math.PI * at) ** 2);
const data = forward(truth).map((reading) => Math.round(1000 * reading) / 1000);
const { solution, iterations } = fixedPoint({ matrix, forward, data });
console.log(
  `Peak ${solution[20].toFixed(3)} (true ${truth[20].toFixed(3)}) in ${iterations} steps`,
);
