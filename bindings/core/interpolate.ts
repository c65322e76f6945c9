import type { Samples } from './types.js';

/** The i with x[i] <= at < x[i + 1], held to the first and last interval. x must increase. */
export function findInterval(x: Samples, at: number): number {
  let low = 0;
  let high = x.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= at) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear between the entries, and constant beyond the first and the last. */
export function interpolate(x: Samples, y: Samples, at: number): number {
  if (at <= x[0]) return y[0];
  if (at >= x[x.length - 1]) return y[x.length - 1];
  const i = findInterval(x, at);
  const share = (at - x[i]) / (x[i + 1] - x[i]);
  return y[i] + share * (y[i + 1] - y[i]);
}

/** `interpolate` at many points. */
export function resample(x: Samples, y: Samples, at: Samples): Float64Array {
  const values = new Float64Array(at.length);
  for (let i = 0; i < values.length; i++) values[i] = interpolate(x, y, at[i]);
  return values;
}

/** The value at a point is the sum of `weights[k] * y[first + k]`. */
export interface Stencil {
  first: number;
  weights: number[];
}

/** Lagrange weights on the four entries of x around a point, or on all if there are fewer. */
export function cubicStencil(x: Samples, at: number): Stencil {
  const count = Math.min(4, x.length);
  const first = Math.max(0, Math.min(findInterval(x, at) - 1, x.length - count));
  const weights: number[] = [];
  for (let i = first; i < first + count; i++) {
    let weight = 1;
    for (let j = first; j < first + count; j++) {
      if (j !== i) weight *= (at - x[j]) / (x[i] - x[j]);
    }
    weights.push(weight);
  }
  return { first, weights };
}

/** Piecewise cubic interpolation of smooth values. */
export function interpolateCubic(x: Samples, y: Samples, at: number): number {
  const { first, weights } = cubicStencil(x, at);
  let value = 0;
  for (let k = 0; k < weights.length; k++) value += weights[k] * y[first + k];
  return value;
}

/** `interpolateCubic` at many points. */
export function resampleCubic(x: Samples, y: Samples, at: Samples): Float64Array {
  const values = new Float64Array(at.length);
  for (let i = 0; i < values.length; i++) values[i] = interpolateCubic(x, y, at[i]);
  return values;
}
