import erfc from '@stdlib/math-base-special-erfc';
import { convolveValid } from '../wasm/convolution.js';
import { bump, type Ends, extend } from './extension.js';

/** The shape of the weights. */
export type Mollifier = 'gaussian' | 'friedrichs';

/** The weights of either mollifier, for a radius in samples. */
export function mollifierWeights(mollifier: Mollifier, radius: number): Float64Array {
  return mollifier === 'gaussian' ? gaussianWeights(radius) : friedrichsWeights(radius);
}

/**
 * Cell integrals of exp(-x² / radius²), scaled to sum to 1. The radius is in samples, and the
 * weights reach `cutoff` radii to each side. A filter that is differentiated often needs 4.
 */
export function gaussianWeights(radius: number, cutoff = 3): Float64Array {
  // The margin keeps a product such as 3 x 5.000000000000001 from gaining a sample.
  const halfWidth = Math.ceil(cutoff * radius - 1e-9);
  return symmetricWeights(halfWidth, (k) => erfc((k - 0.5) / radius) - erfc((k + 0.5) / radius));
}

/** Samples of Friedrichs's bump, which vanishes from `radius` samples on, scaled to sum to 1. */
export function friedrichsWeights(radius: number): Float64Array {
  return symmetricWeights(Math.ceil(radius) - 1, (k) => bump(k / radius));
}

function symmetricWeights(halfWidth: number, weightAt: (offset: number) => number): Float64Array {
  const weights = new Float64Array(2 * halfWidth + 1);
  for (let k = 0; k <= halfWidth; k++) {
    weights[halfWidth - k] = weights[halfWidth + k] = weightAt(k);
  }
  const sum = weights.reduce((total, weight) => total + weight, 0);
  return weights.map((weight) => weight / sum);
}

/** Filters even, complete samples up to both ends, and `margin` samples past each. */
export function smooth(
  y: Float64Array,
  weights: Float64Array,
  ends: Ends,
  margin = 0,
): Float64Array {
  const halfWidth = weights.length >> 1;
  return convolveValid(extend(y, halfWidth + margin, weights, ends), weights);
}
