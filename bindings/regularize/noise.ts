import { median, rms } from '../core/statistics.js';
import type { Samples } from '../core/types.js';

/** A Gaussian's standard deviation over its median absolute value. */
export const MAD_TO_DEVIATION = 1.4826;

/** More differences than this hardly sharpen the estimate. */
const MOST_DIFFERENCES = 20_000;

/**
 * The standard deviation of white noise on a smooth signal, from fourth differences (lower ones
 * on fewer than five samples). y must be complete. x must not decrease, and is even if left out.
 */
export function estimateNoise(y: Samples, x?: Samples): number {
  const order = Math.min(4, y.length - 1);
  const stride = Math.ceil(y.length / MOST_DIFFERENCES);
  const sizes: number[] = [];
  for (let first = 0; order > 0 && first + order < y.length; first += stride) {
    sizes.push(Math.abs(unitDifference(y, x, first, order)));
  }
  if (sizes.length === 0) return 0;
  const typical = MAD_TO_DEVIATION * median(sizes);
  const overall = rms(sizes);
  // Coarsely rounded readings repeat, so that most differences vanish and the median is blind.
  return typical > 1e-6 * overall ? typical : overall;
}

/** The divided difference from `first` on, scaled so that unit noise gives unit variance. */
export function unitDifference(
  y: Samples,
  x: Samples | undefined,
  first: number,
  order: number,
): number {
  const last = first + order;
  let sum = 0;
  let squares = 0;
  for (let i = first; i <= last; i++) {
    if (x && i > first && x[i] === x[i - 1]) return (y[i] - y[i - 1]) / Math.SQRT2;
    let weight = 1;
    for (let j = first; j <= last; j++) {
      if (j !== i) weight *= x ? (x[last] - x[first]) / (x[i] - x[j]) : 1 / (i - j);
    }
    sum += weight * (y[i] - y[first]);
    squares += weight * weight;
  }
  return sum / Math.sqrt(squares);
}
