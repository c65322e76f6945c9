import type { Samples } from '../../core/types.js';
import type { SolverOutcome } from '../outcome.js';

interface MinimizeControls {
  /** The first guess. */
  start: Samples;
  /** The typical size of the unknowns, in their units. Default: from `start`, and 1 for a zero. */
  scale?: number | Samples;
  /** Default 1000. */
  maxIterations?: number;
}

/** A smooth function to minimise. */
export interface ObjectiveOptions extends MinimizeControls {
  /** May return `NaN` where x is outside its domain. */
  objective: (x: Float64Array) => number;
  /** Default: by central differences. */
  gradient?: (x: Float64Array) => Samples;
  /** The rows of second derivatives, for `'newton'`. Default: by differences of the gradient. */
  hessian?: (x: Float64Array) => ArrayLike<Samples>;
  /** Default: `'newton'` if `hessian` is given, otherwise `'bfgs'`. */
  method?: 'bfgs' | 'newton' | { name: 'bfgs' | 'newton' };
  /** Stops when the gradient has fallen, and the relative steps have shrunk, to this. Default 1e-7. */
  tolerance?: number;
}

/** A sum of squares to minimise. */
export interface LeastSquaresOptions extends MinimizeControls {
  /** The terms to square, such as model minus data. May hold `NaN` outside the model's domain. */
  residuals: (x: Float64Array) => Samples;
  /** The rows ∂residuals[i]/∂x[j]. Default: by forward differences. */
  jacobian?: (x: Float64Array) => ArrayLike<Samples>;
  /** The default, and the only one for a sum of squares. */
  method?: 'gauss-newton' | { name: 'gauss-newton' };
  /** Bounds, for all the unknowns or for each, in their units. Default -Infinity. */
  lower?: number | Samples;
  /** Default Infinity. */
  upper?: number | Samples;
  /** The standard deviation of one residual, for `covariance`. Default: estimated from the fit. */
  noise?: number;
  /** Stops when a step could remove only this share of the residual vector. Default 1e-7. */
  tolerance?: number;
}

/** The input of `minimize`: an `objective`, or `residuals` to square. */
export type MinimizeOptions = ObjectiveOptions | LeastSquaresOptions;

/**
 * The result of `minimize`. The residual is the vector of `residuals` for a sum of squares, and
 * otherwise the gradient, with each entry multiplied by the typical size of its unknown.
 */
export interface MinimizeResult extends SolverOutcome {
  /** A local minimum or, without convergence, the last iterate. */
  x: Float64Array;
  /** The objective, or the sum of squares, at x. */
  value: number;
  method: 'bfgs' | 'newton' | 'gauss-newton';
  /** Calls of `objective` or `residuals`, those for differences included. */
  evaluations: number;
  /** Gradients or Jacobians formed. */
  derivatives: number;
  /** The rows of the covariance of x, for a converged sum of squares that determines it. */
  covariance?: Float64Array[];
  /** One standard deviation of each unknown, present with `covariance`. */
  xError?: Float64Array;
}
