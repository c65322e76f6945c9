// Reinsch's (1967) smoothing spline: the curve of least bending whose misfit equals the noise.
import { checkOptionalNumber } from '../../core/check.js';
import { mergeRepeats, type SortedSeries } from '../../core/series.js';
import {
  chooseKnots,
  evaluateHermiteSpline,
  fitHermiteSpline,
  type HermiteSpline,
  type SplineMesh,
} from '../../regularize/hermite-spline.js';
import { findCrossing } from '../../solvers/search.js';
import {
  type Estimate,
  illConditioned,
  type Parameters,
  type ScaledProblem,
  squaredMisfit,
} from './problem.js';

/** Knots closer than this per bandwidth change nothing but the rounding error. */
const KNOTS_PER_BANDWIDTH = 30;

/** At this bandwidth, in record lengths, the spline is a straight line. */
const WIDEST_BANDWIDTH = 10;

/** At this bandwidth, in mean spacings, it interpolates. */
const NARROWEST_BANDWIDTH = 1e-4;

export function cubicSpline(problem: ScaledProblem, parameters: Parameters): Estimate {
  const given = checkOptionalNumber('method.alpha', parameters.alpha, { above: 0 });
  const series = mergeRepeats(problem);
  const meshAt = (alpha: number): SplineMesh => slackMesh(series, knotSpacing(problem, alpha));
  const alpha = given ?? matchNoise(problem, series, meshAt);
  return {
    ...readSpline(problem, fitOrThrow(series, meshAt(alpha), alpha)),
    parameters: { alpha },
    rule: given === undefined ? 'discrepancy' : 'given',
    warnings: [],
  };
}

/** The least distance between knots that suits this alpha, as a share of the record. */
export function knotSpacing({ x }: ScaledProblem, alpha: number): number {
  const bandwidth = (alpha / x.length) ** 0.25;
  return Math.min(bandwidth, WIDEST_BANDWIDTH) / KNOTS_PER_BANDWIDTH;
}

/** Knots at the samples, without tension. */
export function slackMesh({ x }: SortedSeries, spacing: number): SplineMesh {
  const knots = chooseKnots(x, spacing);
  return { knots, tension: new Float64Array(knots.length - 1) };
}

function alphaRange({ x }: ScaledProblem): [low: number, high: number] {
  const m = x.length;
  return [m * (NARROWEST_BANDWIDTH / m) ** 4, m * WIDEST_BANDWIDTH ** 4];
}

/** The alpha at which the mean square misfit equals the variance of the noise, if there is one. */
export function matchNoise(
  problem: ScaledProblem,
  series: SortedSeries,
  meshAt: (alpha: number) => SplineMesh,
  [low, high] = alphaRange(problem),
): number {
  const excess = (logAlpha: number): number => {
    const alpha = Math.exp(logAlpha);
    const spline = fitHermiteSpline(series, meshAt(alpha), alpha);
    if (!spline) return Infinity;
    const squares = squaredMisfit(series, evaluateHermiteSpline(spline, series.x));
    return squares - series.x.length * problem.noise ** 2;
  };
  return Math.exp(findCrossing(excess, Math.log(low), Math.log(high), 0.005).x);
}

export function fitOrThrow(series: SortedSeries, mesh: SplineMesh, alpha: number): HermiteSpline {
  const spline = fitHermiteSpline(series, mesh, alpha);
  if (!spline) throw illConditioned('Lower method.alpha');
  return spline;
}

export function readSpline(
  { x, at, order }: ScaledProblem,
  spline: HermiteSpline,
): Pick<Estimate, 'value' | 'derivative' | 'fitted'> {
  return {
    value: evaluateHermiteSpline(spline, at),
    derivative: evaluateHermiteSpline(spline, at, order),
    fitted: evaluateHermiteSpline(spline, x),
  };
}
