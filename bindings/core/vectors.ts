import type { Samples } from './types.js';

/** The sum of a[i] b[i]. */
export function dot(a: Samples, b: Samples): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
