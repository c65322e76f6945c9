import type { SeriesOptions } from '../../core/series.js';
import type { Diagnostics, NameOf, ProgressCallback, Samples, Warning } from '../../core/types.js';
import type { SplineParameters } from '../../regularize/spline/index.js';

/** The default method, with the parameters of its smoother. */
export interface SplineMethod extends SplineParameters {
  name: 'spline';
}

/** The four source inversions of Wang, Qiu, Rui and Zhang (2025). */
export type SourceMethodName = 'forward' | 'backward' | 'joint' | 'sum';

/** A source inversion with its parameters. Any that is left out is taken from the spline method. */
export interface SourceMethod {
  name: SourceMethodName;
  /** Weight of the penalty on the derivative, in the units of x². */
  alpha?: number;
  /** The true y at the least and the greatest x. */
  endValues?: Samples;
  /** The true dy/dx at the least and the greatest x. Only orders above 1 use it. */
  endSlopes?: Samples;
}

/** A method by name, or with its parameters. */
export type FractionalMethod = 'spline' | SourceMethodName | SplineMethod | SourceMethod;

/** What both operators take. */
interface FractionalOptions extends SeriesOptions {
  /**
   * `'left'` (the default) remembers from the least x up to each point, and `'right'` from the
   * greatest x down to it. The right derivative of order 1 is -dy/dx.
   */
  side?: 'left' | 'right';
}

/** A noisy signal and the derivative wanted. */
export interface FractionalDerivativeOptions extends FractionalOptions {
  /** Above 0 and at most 2. */
  order: number;
  /** By default `'caputo'`, under which a constant has the derivative 0. */
  kind?: 'caputo' | 'riemann-liouville';
  /** By default `'spline'`. */
  method?: FractionalMethod;
  /** Standard deviation of the noise, in the units of y. By default it is estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** A fractional derivative, in the caller's order. */
export interface FractionalDerivativeResult {
  x: Float64Array;
  /** In the units of y / x^order. */
  derivative: Float64Array;
  diagnostics: Diagnostics<NameOf<FractionalMethod>>;
}

/** A signal and the integral wanted. */
export interface FractionalIntegralOptions extends FractionalOptions {
  /** Above 0 and at most 10. */
  order: number;
}

/** A fractional integral, in the caller's order. */
export interface FractionalIntegralResult {
  x: Float64Array;
  /** In the units of y x^order. */
  integral: Float64Array;
  warnings: Warning[];
}
