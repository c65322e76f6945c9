// Local regression (Cleveland, 1979).
import { checkNumber, checkOptionalNumber } from '../../core/check.js';
import { resample } from '../../core/interpolate.js';
import { mergeRepeats, type SortedSeries } from '../../core/series.js';
import { evaluateLocalFits, fitLocally } from '../../regularize/local-regression.js';
import { gcvScore } from '../../regularize/mollifier-radius.js';
import {
  type Estimate,
  illConditioned,
  type Parameters,
  type ScaledProblem,
  squaredMisfit,
} from './problem.js';
import { poolClusters } from './clusters.js';
import { bestWindow } from './window.js';

export function loess(problem: ScaledProblem, parameters: Parameters): Estimate {
  const { x, at, order, leastSquare, onProgress } = problem;
  // A window that lay within one tight cluster would be too short to give a slope.
  const pooled = poolClusters(problem);
  const series = pooled.x.length >= order + 4 ? pooled : mergeRepeats(problem);
  const count = series.x.length;
  // The farthest sample on either side of a window can have no weight.
  const highest = Math.min(count - 3, 6);
  const degree = checkNumber(
    'method.degree',
    parameters.degree ?? Math.min(Math.max(2, order + 1), highest),
    { integer: true, min: order, max: highest },
  );
  const smallest = degree + 3;
  const given = checkOptionalNumber('method.window', parameters.window, {
    integer: true,
    min: smallest,
    max: count,
    unit: 'samples',
  });
  const window =
    given ??
    bestWindow((trial) => score(series, trial, degree, leastSquare), smallest, count, onProgress)
      .window;
  const fits = fitLocally(series, window, degree);
  if (fits.coefficients.includes(NaN)) throw illConditioned('Raise method.window');
  return {
    value: evaluateLocalFits(fits, at),
    derivative: evaluateLocalFits(fits, at, order),
    fitted: evaluateLocalFits(fits, x),
    parameters: { window, degree },
    rule: given === undefined ? 'gcv' : 'given',
    warnings: [],
  };
}

function score(series: SortedSeries, window: number, degree: number, leastSquare: number): number {
  const { x, weights } = series;
  const fits = fitLocally(series, window, degree);
  const leverage = fits.centres === x ? fits.leverage : resample(fits.centres, fits.leverage, x);
  let trace = 0;
  for (let i = 0; i < x.length; i++) trace += leverage[i] * (weights ? weights[i] ** 2 : 1);
  const meanSquare = squaredMisfit(series, evaluateLocalFits(fits, x)) / x.length;
  return gcvScore(Math.max(meanSquare, leastSquare), trace / x.length);
}
