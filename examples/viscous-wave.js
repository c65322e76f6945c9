// A struck membrane, stiffer toward one side, is measured a moment later. Where was it struck?
import { reverseViscousWave, simulateViscousWave } from 'wellposed';

const N = 31;
const sheet = {
  dx: 0.01,
  viscosity: 2e-3,
  relaxationRate: 4,
  coefficient: (x) => 1 + x,
  elapsed: 0.1,
};
const field = (f) => ({
  data: new Float64Array(N * N).map((_, k) => f(k % N, Math.floor(k / N))),
  width: N,
  height: N,
});
const blow = field((i, j) => Math.exp(-((i - 11) ** 2 + (j - 18) ** 2) / 8));
const later = simulateViscousWave({ ...sheet, displacement: field(() => 0), velocity: blow });

let seed = 1;
const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
const measured = { ...later.velocity, data: later.velocity.data.map((z) => z + 1e-3 * noise()) };

const { velocity, resolution } = reverseViscousWave({
  ...sheet,
  displacement: later.displacement,
  velocity: measured,
});
const peak = Math.max(...velocity.data);
const at = velocity.data.indexOf(peak);
console.log(`Peak velocity: ${Math.max(...measured.data).toFixed(2)} m/s measured`);
console.log(`At the start: ${peak.toFixed(2)} m/s at node (${at % N}, ${Math.floor(at / N)})`);
console.log(`Truly 1.00 m/s at (11, 18). Resolution: ${(1000 * resolution).toFixed(0)} mm`);
