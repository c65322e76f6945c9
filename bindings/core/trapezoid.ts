import type { Samples } from './types.js';

/** The integral of y from x[0] to each x, by the trapezoid rule. */
export function runningIntegral(x: Samples, y: Samples): Float64Array {
  const integral = new Float64Array(x.length);
  for (let i = 1; i < x.length; i++) {
    integral[i] = integral[i - 1] + ((x[i] - x[i - 1]) * (y[i] + y[i - 1])) / 2;
  }
  return integral;
}
