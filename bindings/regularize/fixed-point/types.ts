import type { Samples } from '../../core/types.js';

/** How each step of an iteration is regularized, and when the iteration ends. */
export interface AlphaParameters {
  /** How alpha is chosen. Default `'quasi-optimality'`, which needs no noise level. */
  rule?: 'quasi-optimality' | 'balancing' | 'a-priori';
  /** In place of a rule: one for all steps, or one for each, of which the last is kept. */
  alpha?: number | Samples;
  /** Rules try this times 1, 2, 4, ... 2²⁵. Default 1e-9 |A|². */
  smallestAlpha?: number;
  /**
   * For `'balancing'`: the constant of its bound, which is 1 in theory. Default 0.07, with the
   * bound kept above what noise alone does.
   */
  balance?: number;
  /** For `'a-priori'`, which needs it: alpha = factor δ^power, with δ the norm of the noise. */
  factor?: number;
  /** For `'a-priori'`: above 0 and below 2. Default 1. */
  power?: number;
  /** Ends when a step is this share of the distance from the prior. Default 1e-4. */
  tolerance?: number;
}

/** How strongly the iteration contracts, over pairs u, v. It settles if the ratios stay below 1. */
export interface Contraction {
  /** For each pair, |A⁺ (G(u) - G(v))| / |u - v|, with A⁺ a regularized inverse. */
  ratios: Float64Array;
  median: number;
  /** The estimate of the contraction constant. */
  largest: number;
  /** For each pair, |G(u) - G(v)| / |u - v|. */
  lipschitz: Float64Array;
}
