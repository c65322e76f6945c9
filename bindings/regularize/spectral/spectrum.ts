import type { Samples } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import type { DenseMatrix } from '../../wasm/matrices.js';
import { multiplyTransposed, multiplyVector } from '../../wasm/multiply.js';

/**
 * A linear problem in diagonal form: values[i] x[i] = coefficients[i] + white noise. It may come
 * from an SVD, from modes or from a Fourier transform, as long as the data's basis is orthonormal.
 */
export interface Spectrum {
  /** Singular values, none negative. Truncation needs them in falling order; the rest take any. */
  values: Float64Array;
  /** The data on the left singular vectors. */
  coefficients: Float64Array;
  /** The sum of squares of the part of the data outside those vectors. */
  remainder: number;
  /** The number of data. */
  count: number;
  /**
   * Where `values` are only a sample of the operator's singular values, as from a Krylov method:
   * a quadrature for sums over all of them, in which `weights` count how many each stands for.
   */
  density?: { values: Float64Array; weights: Float64Array };
}

/** The spectrum of data under an SVD. The solution is V times `filteredSolution`. */
export function projectData(
  svd: { u: DenseMatrix; values: Float64Array },
  data: Samples,
): Spectrum {
  const coefficients = multiplyTransposed(svd.u, data);
  const outside = multiplyVector(svd.u, coefficients).map((value, i) => data[i] - value);
  const remainder = svd.u.rows > svd.u.columns ? dot(outside, outside) : 0;
  return { values: svd.values, coefficients, remainder, count: data.length };
}
