import type { Samples } from './types.js';

/**
 * The step of evenly spaced, increasing values, or undefined if they are uneven. The rounding of
 * a clock with a far origin (1.7e9 s has a grain of 2e-7 s) does not count as unevenness.
 */
export function evenStep(x: Samples): number | undefined {
  const last = x.length - 1;
  const step = (x[last] - x[0]) / last;
  if (!(step > 0)) return undefined;
  const grain = 2 * Number.EPSILON * Math.max(Math.abs(x[0]), Math.abs(x[last]));
  const tolerance = Math.max(1e-9 * step, Math.min(grain, 0.01 * step));
  for (let i = 1; i < last; i++) {
    if (Math.abs(x[i] - x[0] - i * step) > tolerance) return undefined;
  }
  return step;
}

/** `count` values from `start`, `step` apart. */
export function evenSamples(start: number, step: number, count: number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = start + i * step;
  return values;
}

/** The differences between neighbours. */
export function differences(x: Samples): Float64Array {
  const steps = new Float64Array(Math.max(x.length - 1, 0));
  for (let i = 0; i < steps.length; i++) steps[i] = x[i + 1] - x[i];
  return steps;
}

/** The pairs whose y is not `NaN`. Complete data come back as they are, not copied. */
export function dropMissing(
  x: Float64Array,
  y: Float64Array,
): { x: Float64Array; y: Float64Array } {
  if (!y.includes(NaN)) return { x, y };
  const isPresent = (_: number, i: number): boolean => !Number.isNaN(y[i]);
  return { x: x.filter(isPresent), y: y.filter(isPresent) };
}

/** How many values are not `NaN`. */
export function countPresent(values: Samples): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return count;
}
