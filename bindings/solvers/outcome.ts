/** How an iteration ended. Only `'converged'` means that `x` is the answer. */
export type SolverStatus =
  | 'converged'
  | 'iteration-limit'
  | 'line-search-failed'
  | 'stagnated'
  | 'singular'
  | 'unbounded'
  | 'non-finite';

/** What every iterative solver reports. */
export interface SolverOutcome {
  status: SolverStatus;
  /** Whether `status` is `'converged'`. */
  converged: boolean;
  /** The status in a sentence, with a cure. The wording may change. */
  message: string;
  iterations: number;
  /** The last entry of `residuals`. */
  residual: number;
  /** The Euclidean norm of the residual at the start and after each iteration. */
  residuals: Float64Array;
}

const MESSAGES: Record<SolverStatus, string> = {
  converged: 'Converged.',
  'iteration-limit': 'The tolerance was not reached. Raise maxIterations, or start closer.',
  'line-search-failed':
    'No step gave an improvement, so there may be no solution nearby. Try another start, give scale, or check the derivatives.',
  stagnated:
    'The residual stopped falling. Raise restart, give a preconditioner or loosen tolerance; the matrix may also be singular.',
  singular:
    'The matrix or Jacobian is singular. Check that the equations fix every unknown, or try another start.',
  unbounded: 'The objective falls without limit. Check its sign, or start nearer a local minimum.',
  'non-finite':
    'A callback returned NaN or Infinity, or the iteration overflowed. Check the callback, and start where it is defined.',
};

/** The report for a status and a history that starts before the first iteration. */
export function reportOutcome(status: SolverStatus, residuals: number[]): SolverOutcome {
  return {
    status,
    converged: status === 'converged',
    message: MESSAGES[status],
    iterations: residuals.length - 1,
    residual: residuals[residuals.length - 1],
    residuals: Float64Array.from(residuals),
  };
}
