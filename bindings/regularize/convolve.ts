import { checkChoice, checkOptions, checkSamples } from '../core/check.js';
import { invalid, WellposedError } from '../core/error.js';
import type { Samples } from '../core/types.js';
import { convolveValid } from '../wasm/convolution.js';
import { extend } from './extension.js';

const MODES = ['full', 'same', 'valid'] as const;
const ENDS = ['zero', 'even', 'odd', 'parabola'] as const;

/** A signal of n values and a kernel of m. */
export interface ConvolveOptions {
  signal: Samples;
  kernel: Samples;
  /**
   * `'full'` (the default) gives all n + m - 1 values, `'same'` the n from index
   * floor((m - 1) / 2) on, and `'valid'` the n - m + 1 that need nothing past the ends.
   */
  mode?: 'full' | 'same' | 'valid';
  /**
   * What lies past the ends of the signal: zeros (the default), its mirror image, its reflection
   * through the end sample, or the least-squares parabola through the nearest max(m, 5) samples.
   */
  ends?: 'zero' | 'even' | 'odd' | 'parabola';
}

/** The answer of `convolve`. */
export interface ConvolveResult {
  /** In full mode, `value[i]` is the sum over k of `kernel[k] * signal[i - k]`. */
  value: Float64Array;
}

/**
 * Discrete convolution. Long kernels go through the FFT, in O(n log m); the rounding error is then
 * relative to the largest values nearby and not to each result.
 *
 * @example
 * convolve({ signal: [1, 2, 3], kernel: [1, 1] }); // { value: [1, 3, 5, 3] }
 */
export function convolve(options: ConvolveOptions): ConvolveResult {
  const given = checkOptions('convolve', options, ['signal', 'kernel', 'mode', 'ends']);
  const signal = checkSamples('signal', given.signal, { minLength: 1 });
  const kernel = checkSamples('kernel', given.kernel, { minLength: 1 });
  const mode = checkChoice('mode', given.mode, MODES);
  const end = checkChoice('ends', given.ends, ENDS);
  if (mode === 'valid' && kernel.length > signal.length) {
    throw invalid('kernel is longer than signal, so no value is valid. Swap them, or change mode.');
  }
  const overlap = kernel.length - 1;
  const before = { full: overlap, same: Math.ceil(overlap / 2), valid: 0 }[mode];
  const count = { full: overlap, same: 0, valid: -overlap }[mode] + signal.length;
  const extended = extend(signal, before, kernel, { left: end, right: end });
  const value = convolveValid(extended.subarray(0, count + overlap), kernel);
  if (value.every(Number.isFinite)) return { value };
  throw new WellposedError('no-solution', 'The result overflows. Scale signal or kernel down.');
}
