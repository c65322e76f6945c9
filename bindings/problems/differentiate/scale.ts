import { stage } from '../../core/progress.js';
import { evenSamples, evenStep } from '../../core/sampling.js';
import type { SortedSeries } from '../../core/series.js';
import { largestSize, median } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import {
  type Estimate,
  excessMisfit,
  type Problem,
  ROUNDING,
  type ScaledProblem,
  squaredMisfit,
} from './problem.js';
import { secondOpinion } from './second-opinion.js';
import { fitPilot } from './spline.js';

/** The share of the work that the pilot fit takes, roughly. */
const PILOT_SHARE = 0.2;

/** Runs a method free of the units and origins of x, y and the weights, and scales its answer back. */
export function solveScaled(
  problem: Problem,
  solve: (scaled: ScaledProblem) => Estimate,
): Estimate & { noise: number } {
  const { x, y, weights, order } = problem;
  const span = x[x.length - 1] - x[0];
  const scalePosition = (position: number): number => (position - x[0]) / span;
  const [level, size] = levelAndSize(y);
  const scaleValue = (value: number): number => (value - level) / (size || 1);
  const weightSize = weights ? median(weights) : 1;
  const series = {
    // A far origin rounds even samples, and scaling would make that look like unevenness.
    x: evenStep(x)
      ? evenSamples(0, 1, x.length).map((i) => i / (x.length - 1))
      : x.map(scalePosition),
    y: y.map(scaleValue),
    weights: weights?.map((weight) => weight / weightSize),
  };
  const givenNoise = problem.noise === undefined ? undefined : problem.noise / (size || 1);
  const pilot = fitPilot(series, givenNoise, stage(problem.onProgress, 0, PILOT_SHARE));

  const scaled = {
    ...series,
    at: problem.at === x ? series.x : problem.at.map(scalePosition),
    order,
    noise: Math.max(pilot.noise, ROUNDING),
    isNoiseGiven: givenNoise !== undefined,
    leastSquare: pilot.isWhite ? 0 : pilot.noise ** 2,
    span,
    scaleValue,
    pilot: pilot.evaluate,
    onProgress: stage(problem.onProgress, PILOT_SHARE, 0.99),
  };
  const estimate = solve(scaled);

  const restoreValue = (value: number): number => level + size * value;
  let rateUnit = size;
  for (let i = 0; i < order; i++) rateUnit /= span;
  const restoreRate = (rate: number): number => rate * rateUnit;
  return {
    ...estimate,
    value: estimate.value.map(restoreValue),
    derivative: estimate.derivative.map(order === 0 ? restoreValue : restoreRate),
    derivativeError: estimate.derivativeError?.map(restoreRate),
    fitted: estimate.fitted.map(restoreValue),
    warnings: [
      ...estimate.warnings,
      ...fitWarnings(series, estimate, pilot.noise),
      ...secondOpinion(scaled, estimate, size),
    ],
    noise: problem.noise ?? pilot.noise * size,
  };
}

function fitWarnings(series: SortedSeries, { fitted }: Estimate, noise: number): Warning[] {
  if (excessMisfit(squaredMisfit(series, fitted), fitted.length, noise) === 0) return [];
  const message =
    'The fit misses y by far more than its noise, so detail has been smoothed away. Smooth less, or use the default method.';
  return [{ code: 'over-smoothed', message }];
}

/** The mean and the standard deviation, which is exactly 0 for a constant. */
function levelAndSize(y: Float64Array): [level: number, size: number] {
  const level = y[0] + y.reduce((mean, value) => mean + (value - y[0]) / y.length, 0);
  return [level, rootMeanSquare(y.map((value) => value - level))];
}

/** Safe for values whose squares would overflow or vanish. */
export function rootMeanSquare(values: Float64Array): number {
  const peak = largestSize(values);
  if (peak === 0) return 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] / peak) ** 2;
  return peak * Math.sqrt(squares / values.length);
}
