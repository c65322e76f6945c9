// Automatic radii for mollifiers, in samples.
import type { EvenGrid } from '../core/even-grid.js';
import { resample } from '../core/interpolate.js';
import { differences } from '../core/sampling.js';
import type { SortedSeries } from '../core/series.js';
import { rmsDifference } from '../core/statistics.js';
import { findCrossing, scanMinimum } from '../solvers/search.js';
import type { Ends } from './extension.js';
import { smoothingTrace } from './mollifier-trace.js';
import { type Mollifier, mollifierWeights, smooth } from './mollifier.js';

/** Plain cross-validation now and then keeps the noise; charging more for freedom prevents it. */
const FREEDOM_COST = 1.4;

/** Below this share of free samples the score is a ratio of two small, unreliable numbers. */
const LEAST_FREE_SHARE = 0.02;

/** The radii worth trying on n samples: from hardly any smoothing to weights that span them all. */
export function radiusRange(mollifier: Mollifier, n: number): [low: number, high: number] {
  const [low, high] = mollifier === 'gaussian' ? [0.5, (n - 1) / 6] : [1.1, (n - 1) / 2];
  return [low, Math.max(low, high)];
}

/** Data that a filter can be tried on. */
export interface Trial {
  /** Even samples along the direction of filtering. */
  length: number;
  /** The mean square of data minus filtered data. */
  meanSquare(weights: Float64Array): number;
  /** The filter's degrees of freedom per datum. */
  traceShare(weights: Float64Array): number;
}

/** The score of generalized cross-validation, from the mean square residual and trace / n. */
export function gcvScore(meanSquare: number, traceShare: number): number {
  const freeShare = 1 - FREEDOM_COST * traceShare;
  return freeShare < LEAST_FREE_SHARE ? Infinity : meanSquare / (freeShare * freeShare);
}

/** The radius that generalized cross-validation (Craven and Wahba, 1979) picks. */
export function crossValidate(trial: Trial, mollifier: Mollifier): number {
  const [low, high] = radiusRange(mollifier, trial.length);
  if (low === high) return low;
  let bestScore = Infinity;
  let hopelessFrom = Infinity;
  const score = (logRadius: number): number => {
    if (logRadius > hopelessFrom) return Infinity;
    const weights = mollifierWeights(mollifier, Math.exp(logRadius));
    const meanSquare = trial.meanSquare(weights);
    const value = gcvScore(meanSquare, trial.traceShare(weights));
    // The residual grows with the radius and bounds the score, so wider filters cannot win.
    if (meanSquare > 1.1 * bestScore) hopelessFrom = logRadius;
    bestScore = Math.min(bestScore, value);
    return value;
  };
  const step = Math.max(0.25, Math.log(high / low) / 24);
  return Math.exp(scanMinimum(score, Math.log(low), Math.log(high), { step, tolerance: 0.01 }).x);
}

/**
 * The radius whose rms residual equals the noise (Morozov's discrepancy principle). If there is
 * none, `found` is false and the radius is the nearer end of the range.
 */
export function matchNoise(
  trial: Trial,
  mollifier: Mollifier,
  noise: number,
): { radius: number; found: boolean } {
  const [low, high] = radiusRange(mollifier, trial.length);
  const excess = (logRadius: number): number =>
    Math.sqrt(trial.meanSquare(mollifierWeights(mollifier, Math.exp(logRadius)))) - noise;
  const { x, found } = findCrossing(excess, Math.log(low), Math.log(high), 0.01);
  return { radius: Math.exp(x), found };
}

/** Lines of even, complete samples that share one length, with their residuals pooled. */
export function linesTrial(lines: readonly Float64Array[], ends: Ends): Trial {
  const { length } = lines[0];
  return {
    length,
    meanSquare(weights) {
      let sum = 0;
      for (const line of lines) sum += rmsDifference(smooth(line, weights, ends), line) ** 2;
      return sum / lines.length;
    },
    traceShare: (weights) => smoothingTrace(length, weights, ends) / length,
  };
}

/** A symmetric filter of one line of even samples, as a function of its weights. */
interface LineFilter {
  apply(weights: Float64Array): Float64Array;
  trace(weights: Float64Array): number;
}

/** The mollifier of these even samples. */
export function mollifierFilter(y: Float64Array, ends: Ends): LineFilter {
  return {
    apply: (weights) => smooth(y, weights, ends),
    trace: (weights) => smoothingTrace(y.length, weights, ends),
  };
}

/**
 * Judges a filter of the grid at the samples that the grid was made from. Interpolation correlates
 * the noise on the grid, where a rule would mistake it for signal.
 */
export function gridTrial({ x, y }: SortedSeries, grid: EvenGrid, filter: LineFilter): Trial {
  const gaps = grid.isResampled ? differences(x).map((gap) => gap / grid.step) : [];
  const atSamples = (f: Float64Array): Float64Array =>
    grid.isResampled ? resample(grid.x, f, x) : f;
  return {
    length: grid.y.length,
    meanSquare: (weights) => rmsDifference(atSamples(filter.apply(weights)), y) ** 2,
    traceShare(weights) {
      // However wide, a gap frees no more than the one sample that it ends at.
      const central = weights[weights.length >> 1];
      let trace = filter.trace(weights);
      for (const gap of gaps) trace -= Math.max(0, central * gap - 1);
      return trace / x.length;
    },
  };
}
