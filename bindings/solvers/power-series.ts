// Truncated power series, which are lower-triangular Toeplitz matrices. All in O(n log n).
import { convolveValid } from '../wasm/convolution.js';

/** The first `count` terms of a product. */
export function multiplySeries(a: Float64Array, b: Float64Array, count = a.length): Float64Array {
  const weights = b.subarray(0, count);
  const padded = new Float64Array(weights.length - 1 + count);
  padded.set(a.subarray(0, count), weights.length - 1);
  return convolveValid(padded, weights);
}

/** 1 / a to as many terms, by Newton's iteration, which doubles the correct ones each time. */
export function invertSeries(a: Float64Array): Float64Array {
  const inverse = new Float64Array(a.length);
  inverse[0] = 1 / a[0];
  for (let known = 1; known < a.length; known *= 2) {
    const head = inverse.subarray(0, known);
    const defect = convolveValid(a.subarray(1, 2 * known), head);
    inverse.set(
      multiplySeries(defect, head).map((value) => -value),
      known,
    );
  }
  return inverse;
}
