// Smooths a noisy pressure trace and a noisy thermal image, with nothing tuned.
import { convolve, mollify, solveTridiagonal } from 'wellposed';

let seed = 1;
const noise = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
const rmsError = (values, truth) =>
  Math.sqrt(truth.reduce((sum, value, i) => sum + (values[i] - value) ** 2, 0) / truth.length);

const pressure = Array.from({ length: 1000 }, (_, i) => 101 + 5 * Math.sin(i / 80));
const trace = pressure.map((value) => value + 2 * noise());
const { value, diagnostics } = mollify({ y: trace, dx: 0.01 });
console.log(`Trace: radius ${diagnostics.parameters.radius.toFixed(2)} s`);
console.log(
  `  error ${rmsError(trace, pressure).toFixed(2)} kPa before, ${rmsError(value, pressure).toFixed(2)} after`,
);

const [width, height] = [120, 80];
const hotSpot = Array.from({ length: width * height }, (_, i) => {
  const distance = Math.hypot((i % width) - 70, Math.floor(i / width) - 30);
  return 20 + 15 * Math.exp(-((distance / 20) ** 2));
});
const data = hotSpot.map((temperature) => temperature + 4 * noise());
const image = mollify({ field: { data, width, height } }).value;
console.log(
  `Image: error ${rmsError(data, hotSpot).toFixed(2)} K before, ${rmsError(image.data, hotSpot).toFixed(2)} after`,
);

// A three-point blur is a tridiagonal matrix, so on exact data it can be undone.
const blurred = convolve({ signal: [0, 4, 0, 8], kernel: [1, 4, 1], mode: 'same' }).value;
const { solution } = solveTridiagonal({
  lower: [1, 1, 1],
  diagonal: [4, 4, 4, 4],
  upper: [1, 1, 1],
  rhs: blurred,
});
console.log(`Blurred to ${blurred.join(', ')}; restored to ${solution.map(Math.round).join(', ')}`);
