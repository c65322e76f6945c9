// What the driver hands to a method, and what it gets back.
import { WellposedError } from '../../core/error.js';
import type { SortedSeries } from '../../core/series.js';
import type { Diagnostics, ProgressCallback, Warning } from '../../core/types.js';

/** Sorted, complete samples, and the increasing points where results are wanted. */
export interface Problem extends SortedSeries {
  at: Float64Array;
  order: number;
  /** The standard deviation of a sample of median weight, if the caller gave it. */
  noise?: number;
  onProgress: ProgressCallback;
}

/** A problem whose x spans [0, 1], and whose y has mean 0 and variance 1, and whose median weight is 1. */
export interface ScaledProblem extends Problem {
  /** Given, or else estimated by the default method. */
  noise: number;
  isNoiseGiven: boolean;
  /** Cross-validation follows rounded or correlated noise, so it gains nothing below this mean square. */
  leastSquare: number;
  /** The range of x in the caller's unit, for parameters that are lengths. */
  span: number;
  /** Scales a value in the caller's unit of y. */
  scaleValue(value: number): number;
  /** The default method's curve at increasing points. */
  pilot(at: Float64Array): Float64Array;
}

/** A method's answer. `fitted` is aligned with the samples, and the other arrays with `at`. */
export interface Estimate {
  value: Float64Array;
  derivative: Float64Array;
  derivativeError?: Float64Array;
  fitted: Float64Array;
  parameters: Diagnostics['parameters'];
  rule: string;
  warnings: Warning[];
}

/** The caller's `method` object, whose values each method checks. */
export type Parameters = Record<string, unknown>;

/** Rounding error in scaled data. It keeps logarithms and ratios of exact fits finite. */
export const ROUNDING = 1e-13;

/** The weighted sum of squares of y - fitted. */
export function squaredMisfit({ y, weights }: SortedSeries, fitted: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < y.length; i++) {
    const residual = (y[i] - fitted[i]) * (weights ? weights[i] : 1);
    sum += residual * residual;
  }
  return sum;
}

/** A fit is poor if its misfit exceeds both this many times the noise, and this share of y's spread. */
const POOR_FIT = 2;
const NEGLIGIBLE_MISFIT = 0.01;

/**
 * How far a sum of squares of scaled residuals lies past the limit of a poor fit, on the scale of
 * χ². Rules add it to their score: on few samples they would otherwise take the signal for noise.
 */
export function excessMisfit(squares: number, count: number, noise: number): number {
  const limit = Math.max(POOR_FIT * noise, NEGLIGIBLE_MISFIT);
  return POOR_FIT ** 2 * Math.max(0, squares / limit ** 2 - count);
}

/** The error for equations that rounding has made unsolvable. */
export function illConditioned(cure: string): WellposedError {
  const message = `The equations of this method are too ill-conditioned here. ${cure}, or use the default method.`;
  return new WellposedError('no-solution', message);
}
