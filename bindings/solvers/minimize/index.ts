import { checkOptions, checkSamples } from '../../core/check.js';
import { refuseOptions } from '../arguments.js';
import { minimizeSquares } from './least-squares.js';
import { minimizeObjective } from './objective.js';
import type { MinimizeOptions, MinimizeResult } from './types.js';

const SHARED = ['start', 'method', 'scale', 'tolerance', 'maxIterations'];
const FOR_OBJECTIVE = ['objective', 'gradient', 'hessian'];
const FOR_SQUARES = ['residuals', 'jacobian', 'lower', 'upper', 'noise'];

/**
 * Finds a local minimum: of a smooth `objective` by BFGS or Newton's method, or of the sum of the
 * squares of `residuals` by damped Gauss-Newton steps, which also give standard errors.
 * A failure to converge is a `status`, not an error.
 *
 * @example
 * minimize({ objective: ([x, y]) => (x - 1) ** 2 + Math.cosh(y - 2), start: [0, 0] }).x; // [1, 2]
 *
 * const readings = [5.1, 3.0, 1.8, 1.1];
 * const { x, xError } = minimize({
 *   residuals: ([size, rate]) => readings.map((value, t) => size * Math.exp(-rate * t) - value),
 *   start: [1, 1],
 * });
 */
export function minimize(options: MinimizeOptions): MinimizeResult {
  const given = checkOptions('minimize', options, [...SHARED, ...FOR_OBJECTIVE, ...FOR_SQUARES]);
  const start = checkSamples('start', given.start, { minLength: 1 });
  if (given.residuals !== undefined || given.method === 'gauss-newton') {
    refuseOptions(given, FOR_OBJECTIVE, 'does not apply to "gauss-newton", which takes residuals');
    return minimizeSquares(given, start);
  }
  refuseOptions(given, FOR_SQUARES, 'applies only to a sum of squares, given as residuals');
  return minimizeObjective(given, start);
}
