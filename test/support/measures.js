import { createRandom } from './random.js';

export const linspace = (from, to, count) =>
  Float64Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const rms = (values) => Math.sqrt(mean(values.map((value) => value * value)));

export const maxAbs = (values) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** a - b, which must have equal lengths. A NaN in either spoils every measure made from it. */
export function subtract(a, b) {
  if (a.length !== b.length) throw new Error(`Lengths differ: ${a.length} and ${b.length}`);
  return Float64Array.from(a, (value, i) => value - b[i]);
}

export const maxError = (a, b) => maxAbs(subtract(a, b));

export const rmsError = (a, b) => rms(subtract(a, b));

export const relativeError = (estimate, truth) => rmsError(estimate, truth) / rms(truth);

export function median(values) {
  if (values.some(Number.isNaN)) return NaN;
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The results of `trial(random)` for the seeds 0, 1, 2 and so on. */
export const overDraws = (count, trial) =>
  Array.from({ length: count }, (_, seed) => trial(createRandom(seed)));

export const medianOfDraws = (count, trial) => median(overDraws(count, trial));
