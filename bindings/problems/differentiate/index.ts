import {
  checkBoolean,
  checkMethod,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
  checkSamples,
} from '../../core/check.js';
import { invalid, WellposedError } from '../../core/error.js';
import { readSeries, type Series, type SortedPoints, sortPoints } from '../../core/series.js';
import { addScaled, allFinite } from '../../core/vectors.js';
import { coverPoints } from './coverage.js';
import { METHODS } from './methods.js';
import type { Estimate } from './problem.js';
import { rootMeanSquare, solveScaled } from './scale.js';
import { dropSpikes } from './spikes.js';
import { spline } from './spline.js';
import type {
  DifferentiateMethodName,
  DifferentiateOptions,
  DifferentiateResult,
} from './types.js';

export type {
  DifferentiateMethod,
  DifferentiateMethodName,
  DifferentiateOptions,
  DifferentiateResult,
} from './types.js';

const OPTIONS = [
  'y',
  'x',
  'dx',
  'order',
  'weights',
  'at',
  'noise',
  'rejectSpikes',
  'method',
  'onProgress',
];

/**
 * The derivative of noisy samples, with the amount of smoothing chosen from the data.
 *
 * x may be uneven, descending, unsorted or repeated, in any unit and from any origin, and `NaN` in
 * y means missing. Results come in the order given and hold up to both ends. The derivative is in
 * the unit of y over that of x, so times in milliseconds give a rate per millisecond.
 *
 * @example
 * const { derivative, derivativeError } = differentiate({ x: seconds, y: metres }); // m/s
 * const acceleration = differentiate({ y: metres, dx: 0.01, order: 2 }).derivative; // m/s²
 */
export function differentiate(options: DifferentiateOptions): DifferentiateResult {
  const input = checkOptions('differentiate', options, OPTIONS);
  const { name, parameters } = checkMethod(input.method, METHODS);
  const { solve, spareSamples = 4, dropsSpikes } = METHODS[name];
  const order = checkOrder(input.order, name);
  const series = readSeries(input, Math.max(order, 1) + spareSamples);
  const noise = checkOptionalNumber('noise', input.noise, { min: 0, unit: 'in the unit of y' });
  const x = input.at === undefined ? series.x : checkSamples('at', input.at, { minLength: 1 });
  const onProgress = checkProgress(input.onProgress);
  const isAsked = checkBoolean('rejectSpikes', input.rejectSpikes, dropsSpikes || !solve);
  const rejectSpikes = checkBoolean('method.rejectSpikes', parameters.rejectSpikes, isAsked);

  const [sorted, spikeWarnings] =
    solve && rejectSpikes ? dropSpikes(series.sorted) : [series.sorted, []];
  const { points, restore } = sortOutput(x, series);
  const { at, pad, warnings } = coverPoints(sorted.x, points);
  if (at.length === 0) {
    const range = `${sorted.x[0]} to ${sorted.x[sorted.x.length - 1]}`;
    throw invalid(`at lies wholly outside the range of x, ${range}. Give it in the unit of x.`);
  }
  const problem = { ...sorted, at, order, noise, onProgress };
  const estimate = solve
    ? solveScaled(problem, (scaled) => solve(scaled, parameters))
    : spline(problem, { ...parameters, rejectSpikes });
  checkFinite(estimate);
  onProgress(1);

  const misfit = new Float64Array(sorted.y.length);
  const arrange = (values: Float64Array): Float64Array => restore(pad(values));
  return {
    x,
    value: arrange(estimate.value),
    derivative: arrange(estimate.derivative),
    ...(estimate.derivativeError && { derivativeError: arrange(estimate.derivativeError) }),
    diagnostics: {
      method: name,
      parameters: { ...estimate.parameters, ...(dropsSpikes && { rejectSpikes }) },
      rule: estimate.rule,
      noise: estimate.noise,
      residual: rootMeanSquare(addScaled(misfit, sorted.y, -1, estimate.fitted)),
      warnings: [...spikeWarnings, ...estimate.warnings, ...warnings],
    },
  };
}

function checkOrder(value: unknown, name: DifferentiateMethodName): number {
  const order = checkNumber('order', value ?? 1, { integer: true, min: 0, max: 3 });
  const { highestOrder = 3 } = METHODS[name];
  if (order <= highestOrder) return order;
  throw invalid(
    `order cannot exceed ${highestOrder} with method "${name}". Use the default method.`,
  );
}

/** Points that are the samples themselves come back as that same array, which saves methods a pass. */
function sortOutput(x: Float64Array, series: Series): SortedPoints {
  const output = sortPoints(x);
  const isEverySample = x === series.x && x.length === series.sorted.x.length;
  return isEverySample ? { ...output, points: series.sorted.x } : output;
}

function checkFinite({ value, derivative }: Estimate): void {
  if (allFinite(value) && allFinite(derivative)) return;
  throw new WellposedError(
    'no-solution',
    'The derivative is too large to represent. Rescale x or y.',
  );
}
