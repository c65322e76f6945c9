import type { Samples } from './types.js';

/** The sum of a[i] b[i], over the length of a. */
export function dot(a: Samples, b: Samples): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** A copy of the values, times `factor`, over `divisor`, plus `offset`. */
export function scaled(
  values: Float64Array,
  factor: number,
  divisor = 1,
  offset = 0,
): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < result.length; i++) result[i] = offset + (values[i] * factor) / divisor;
  return result;
}

/** out = a + factor b. */
export function addScaled(
  out: Float64Array,
  a: Float64Array,
  factor: number,
  b: Float64Array,
): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + factor * b[i];
  return out;
}

/** Whether no value is `NaN` or infinite. */
export function allFinite(values: Samples): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
