import { checkMethod, checkNumber, checkOptionalNumber, isSamples } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import {
  checkFunction,
  checkReturnedArray,
  checkStopping,
  type VectorFunction,
} from '../arguments.js';
import { fitCovariance, gaussNewton } from '../gauss-newton.js';
import { checkRows } from '../matrix-input.js';
import { reportOutcome } from '../outcome.js';
import { chooseScale } from './scale.js';
import type { MinimizeResult } from './types.js';

const UNDETERMINED =
  'Converged, but there is no covariance: the residuals are too few, or leave a combination of the unknowns free. Fit fewer unknowns or add data.';

/** `minimize` for a sum of squares. */
export function minimizeSquares(
  options: Record<string, unknown>,
  start: Float64Array,
): MinimizeResult {
  const callback = checkFunction('residuals', options.residuals);
  const jacobian =
    options.jacobian === undefined ? undefined : checkFunction('jacobian', options.jacobian);
  const { name: method } = checkMethod(options.method, { 'gauss-newton': { parameters: [] } });
  const noise = checkOptionalNumber('noise', options.noise, { above: 0 });
  const stopping = checkStopping(options, 1e-7, 1000);
  const { lower, upper } = checkBounds(options, start);
  let evaluations = 0;
  let rows = 0;
  const residuals: VectorFunction = (x) => {
    evaluations++;
    const values = checkReturnedArray('residuals(x)', callback(x), rows || undefined);
    rows = values.length;
    if (rows === 0) throw invalid('residuals(x) is empty. Return at least one value.');
    return values;
  };
  const withinBounds: VectorFunction = (x) =>
    residuals(x.map((value, j) => Math.min(Math.max(value, lower[j]), upper[j])));

  const fit = gaussNewton({
    ...stopping,
    residuals,
    start,
    lower,
    upper,
    scale: chooseScale(options.scale, start, withinBounds),
    jacobian:
      jacobian &&
      ((x) => checkRows('jacobian(x)', jacobian(x), rows, start.length, checkReturnedArray)),
  });
  const outcome = reportOutcome(fit.status, fit.history);
  const result = {
    x: fit.x,
    value: outcome.residual ** 2,
    method,
    ...outcome,
    evaluations,
    derivatives: fit.jacobians,
  };
  if (!outcome.converged) return result;
  const covariance = fitCovariance(fit, noise);
  if (!covariance) return { ...result, message: UNDETERMINED };
  return {
    ...result,
    covariance,
    xError: Float64Array.from(covariance, (row, j) => Math.sqrt(row[j])),
  };
}

function checkBounds(
  options: Record<string, unknown>,
  start: Float64Array,
): Record<'lower' | 'upper', Float64Array> {
  const lower = checkBound('lower', options.lower, start, -Infinity);
  const upper = checkBound('upper', options.upper, start, Infinity);
  start.forEach((value, j) => {
    const range = `${lower[j]} to ${upper[j]}`;
    if (lower[j] >= upper[j])
      throw invalid(`lower and upper leave start[${j}] no room (${range}). Widen them.`);
    if (value < lower[j] || value > upper[j]) {
      throw invalid(`start[${j}] = ${value} is outside its bounds. Choose a value from ${range}.`);
    }
  });
  return { lower, upper };
}

function checkBound(name: string, value: unknown, start: Float64Array, open: number): Float64Array {
  const read = (label: string, entry: unknown): number =>
    entry === undefined || entry === open ? open : checkNumber(label, entry);
  if (!isSamples(value)) return start.map(() => read(name, value));
  if (value.length === start.length) return start.map((_, j) => read(`${name}[${j}]`, value[j]));
  throw invalid(
    `${name} has ${value.length} values but start has ${start.length}. Give one for each.`,
  );
}
