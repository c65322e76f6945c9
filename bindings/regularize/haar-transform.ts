import { checkBoolean, checkOptions, checkSamples } from '../core/check.js';
import { invalid } from '../core/error.js';
import type { Samples } from '../core/types.js';
import { isPowerOfTwo, transformHaar } from '../wasm/haar.js';

/** The input of `haarTransform`. */
export interface HaarOptions {
  /** Samples, or with `inverse` their coefficients. The length is a power of two. */
  values: Samples;
  /** Goes from coefficients back to samples. Default false. */
  inverse?: boolean;
}

/** The output of `haarTransform`. */
export interface HaarResult {
  /**
   * The coefficients, in the units of the samples: their sum over √n, then wavelet k of level j
   * (left half minus right half) at index 2^j + k. With `inverse`, the samples.
   */
  values: Float64Array;
}

/**
 * The orthonormal Haar wavelet transform, in O(n). It keeps sums of squares and white noise.
 *
 * @example
 * haarTransform({ values: [4, 2, 5, 5] }).values; // 8, -2, √2, 0
 */
export function haarTransform(options: HaarOptions): HaarResult {
  const given = checkOptions('haarTransform', options, ['values', 'inverse']);
  const values = checkSamples('values', given.values, { minLength: 1 });
  if (!isPowerOfTwo(values.length)) {
    const next = 2 ** Math.ceil(Math.log2(values.length));
    throw invalid(
      `values has ${values.length} entries, which is no power of two. Pad it to ${next}, or cut it to ${next / 2}.`,
    );
  }
  transformHaar(values, checkBoolean('inverse', given.inverse, false));
  if (!values.every(Number.isFinite))
    throw invalid('values are so large that their sums overflow. Use a larger unit.');
  return { values };
}
