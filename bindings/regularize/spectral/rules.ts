import { extent } from '../../core/statistics.js';
import { findCrossing, refineMinimum } from '../../solvers/search.js';
import { type Filter, filterFit, parameterAtCutoff } from './filters.js';
import { gcvScore, lCurveCurvature, likelihoodScore, quasiOptimalityScore } from './scores.js';
import type { Spectrum } from './spectrum.js';

/**
 * The rules that choose a filter's parameter. `'gcv'` is the robust form. Likelihood and the
 * L-curve expect detail at every scale, and undersmooth a very smooth solution.
 */
export const RULES = ['gcv', 'likelihood', 'discrepancy', 'l-curve', 'quasi-optimality'] as const;

export type Rule = (typeof RULES)[number];

interface RuleSettings {
  /**
   * Standard deviation of the data. `'discrepancy'` makes the rms residual equal to it, so include
   * any safety factor; left out, it is estimated. `'likelihood'` uses it if it is given.
   */
  noise?: number;
  /**
   * The least cutoff tried, over the largest singular value. Tikhonov's alpha is the square of
   * the cutoff. Default 1e-10.
   */
  lowestCutoff?: number;
}

/** What a rule searched, from the weakest regularization to the strongest. */
interface RuleCurve {
  parameter: Float64Array;
  /** Least at the choice. For the L-curve it is the curvature; for discrepancy, the rms residual. */
  score: Float64Array;
}

export interface Choice {
  /** The filter's own parameter: see `Filter`. */
  parameter: number;
  /** Set if the rule found no answer inside the range, and took this end of it. */
  limit?: 'weakest' | 'strongest';
  curve: RuleCurve;
}

const LOWEST_CUTOFF = 1e-10;
const POINTS_PER_DECADE = 20;
const MOST_RANKS = 2048;

/** The search runs on the logarithm of the cutoff. */
type Score = (logCutoff: number) => number;

/**
 * Chooses a filter's parameter, in O(n) for each of some 200 trials. GCV and discrepancy judge the
 * filter's own fit. The other rules choose Tikhonov's cutoff, and give the filter the same one.
 * Scale the data and the operator first if their squares could overflow.
 *
 * @example
 * const svd = factorSvd(matrix);
 * const spectrum = projectData(svd, data);
 * const { parameter } = chooseParameter(spectrum, 'tikhonov', 'gcv');
 * const x = multiplyVector(svd.v, filteredSolution(spectrum, 'tikhonov', parameter));
 */
export function chooseParameter(
  spectrum: Spectrum,
  filter: Filter,
  rule: Rule,
  settings: RuleSettings = {},
): Choice {
  const { values, count } = spectrum;
  const grid = logCutoffs(values, filter, rule, settings.lowestCutoff ?? LOWEST_CUTOFF);
  const parameterAt: Score = (x) => parameterAtCutoff(values, filter, Math.exp(x));
  const scores: Record<Rule, Score> = {
    gcv: (x) => gcvScore(spectrum, filter, parameterAt(x)),
    likelihood: (x) => likelihoodScore(spectrum, Math.exp(2 * x), settings.noise),
    discrepancy: (x) => Math.sqrt(filterFit(spectrum, filter, parameterAt(x)).misfit / count),
    'l-curve': (x) => -lCurveCurvature(spectrum, Math.exp(2 * x)),
    'quasi-optimality': (x) => quasiOptimalityScore(spectrum, Math.exp(2 * x)),
  };
  const scanned = grid.map(scores[rule]);
  let x: number;
  if (rule === 'discrepancy') {
    x = lastWithin(scores[rule], grid, settings.noise ?? estimateSpectralNoise(spectrum));
  } else if (rule === 'gcv' && (filter === 'truncation' || filter === 'landweber')) {
    x = guidedPoint(spectrum, grid, scanned, settings);
  } else {
    x = lowestPoint(scores[rule], grid, scanned, rule === 'quasi-optimality');
  }
  const score = rule === 'l-curve' ? scanned.map((value) => -value) : scanned;
  const limit = x <= grid[0] ? 'weakest' : x >= grid[grid.length - 1] ? 'strongest' : undefined;
  return { parameter: parameterAt(x), limit, curve: { parameter: grid.map(parameterAt), score } };
}

/** The standard deviation of the noise, from the residual of Tikhonov's most likely fit. */
export function estimateSpectralNoise(spectrum: Spectrum): number {
  const { parameter } = chooseParameter(spectrum, 'tikhonov', 'likelihood');
  const { misfit, freedom } = filterFit(spectrum, 'tikhonov', parameter);
  return freedom > 0 ? Math.sqrt(misfit / freedom) : 0;
}

function logCutoffs(
  values: Float64Array,
  filter: Filter,
  rule: Rule,
  lowest: number,
): Float64Array {
  const [least, most] = extent(values);
  const largest = most > 0 ? most : 1;
  // Below the least singular value the solution stands still, which these two would take for an answer.
  const stopsAtLeast = rule === 'l-curve' || rule === 'quasi-optimality';
  const low = Math.log(Math.max(lowest * largest, stopsAtLeast ? least : 0));
  const high = Math.log(largest);
  const judgesOwnFit = rule === 'gcv' || rule === 'discrepancy';
  if (filter === 'truncation' && judgesOwnFit && most > 0 && values.length <= MOST_RANKS) {
    const kept = values.filter((value) => value >= lowest * largest);
    return kept.map((value) => Math.log(value) - 1e-12).reverse();
  }
  const intervals = Math.max(1, Math.round((POINTS_PER_DECADE * (high - low)) / Math.LN10));
  return Float64Array.from(
    { length: intervals + 1 },
    (_, i) => low + ((high - low) * i) / intervals,
  );
}

/** The strongest regularization whose residual is within the noise. */
function lastWithin(residual: Score, grid: Float64Array, noise: number): number {
  const tolerance = 1e-9;
  const excess: Score = (x) => residual(x) - noise;
  const { x, found } = findCrossing(excess, grid[0], grid[grid.length - 1], tolerance);
  return found ? Math.max(x - tolerance, grid[0] + Number.EPSILON * Math.abs(grid[0])) : x;
}

/**
 * A sharp filter can leave so few degrees of freedom that GCV is a matter of chance, or none, where
 * it is undefined. Tikhonov's choice, which is steadier, settles both cases.
 */
function guidedPoint(
  spectrum: Spectrum,
  grid: Float64Array,
  scanned: Float64Array,
  settings: RuleSettings,
): number {
  const alpha = chooseParameter(spectrum, 'tikhonov', 'gcv', settings).parameter;
  const guide = Math.log(alpha) / 2;
  if (filterFit(spectrum, 'tikhonov', alpha).freedom < 0.5) return Math.max(guide, grid[0]);
  let best = grid.length - 1;
  for (let i = best; i >= 0 && grid[i] >= guide - Math.LN10; i--) {
    if (scanned[i] < scanned[best]) best = i;
  }
  return grid[best];
}

/** With `prefersDip`, an end of the range counts only if there is no minimum inside. */
function lowestPoint(
  score: Score,
  grid: Float64Array,
  scanned: Float64Array,
  prefersDip: boolean,
): number {
  const points = Array.from(grid, (x, i) => ({
    x,
    value: Number.isNaN(scanned[i]) ? Infinity : scanned[i],
  }));
  const all = [...points.keys()];
  const dips = all.filter((i) => scanned[i] < scanned[i - 1] && scanned[i] <= scanned[i + 1]);
  const best = (prefersDip && dips.length > 0 ? dips : all).reduce((kept, i) =>
    points[i].value < points[kept].value ? i : kept,
  );
  if (best === 0 || best === grid.length - 1) return grid[best];
  return refineMinimum(score, points[best - 1], points[best], points[best + 1], 1e-4).x;
}
