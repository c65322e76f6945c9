import type { Diagnostics, NameOf, ProgressCallback, Samples } from '../../core/types.js';
import type { AlphaParameters, Contraction } from '../../regularize/fixed-point/types.js';

export type { AlphaParameters, Contraction };

/** The filter of each step. `'truncated-svd'` keeps the singular values whose square is at least alpha. */
export interface FixedPointMethod extends AlphaParameters {
  name: 'tikhonov' | 'truncated-svd';
}

/** The input of `fixedPoint`, for F(u) = A u + G(u) = data. Give `forward` or `remainder`. */
export interface FixedPointOptions {
  /** A, as a row for each datum. At most 4,000,000 entries. */
  matrix: ArrayLike<Samples>;
  /** F. */
  forward?: (u: Float64Array) => Samples;
  /** G. */
  remainder?: (u: Float64Array) => Samples;
  /** `NaN` is a missing value. */
  data: Samples;
  /** What the solution is drawn toward. Default 0; a sensible level does much better. */
  prior?: number | Samples;
  /** Default: `prior`. */
  start?: number | Samples;
  /** Of the two squared norms, such as those of a quadrature. Default 1. */
  weights?: { data?: number | Samples; solution?: number | Samples };
  /**
   * Asks for the contraction constant: from this many random pairs around the first step's
   * result, or from the pairs of unknowns that are given.
   */
  contraction?: number | [Samples, Samples][];
  /** Default 50. */
  maxIterations?: number;
  /** Default `'tikhonov'`. */
  method?: FixedPointMethod['name'] | FixedPointMethod;
  /** Standard deviation of the data. Default: estimated, from data that vary smoothly in order. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** The output of `fixedPoint`. */
export interface FixedPointResult {
  solution: Float64Array;
  /** F of the solution. */
  fitted: Float64Array;
  iterations: number;
  /** The norm of each step. */
  changes: Float64Array;
  /** How many independent patterns of the solution the data support. It need not be whole. */
  modes: number;
  /** If it was asked for. */
  contraction?: Contraction;
  diagnostics: Diagnostics<NameOf<FixedPointMethod>>;
}
