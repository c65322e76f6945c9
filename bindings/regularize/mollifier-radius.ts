// Automatic radii, in samples, for lines of even, complete samples that share one length.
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

/** The score of generalized cross-validation, from the mean square residual and trace / n. */
export function gcvScore(meanSquare: number, traceShare: number): number {
  const freeShare = 1 - FREEDOM_COST * traceShare;
  return freeShare < LEAST_FREE_SHARE ? Infinity : meanSquare / (freeShare * freeShare);
}

/** The radius that generalized cross-validation (Craven and Wahba, 1979) picks. */
export function gcvRadius(
  lines: readonly Float64Array[],
  mollifier: Mollifier,
  ends: Ends,
): number {
  const n = lines[0].length;
  const [low, high] = radiusRange(mollifier, n);
  if (low === high) return low;
  let bestScore = Infinity;
  let hopelessFrom = Infinity;
  const score = (logRadius: number): number => {
    if (logRadius > hopelessFrom) return Infinity;
    const weights = mollifierWeights(mollifier, Math.exp(logRadius));
    const meanSquare = meanSquareResidual(lines, weights, ends);
    const value = gcvScore(meanSquare, smoothingTrace(n, weights, ends) / n);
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
export function discrepancyRadius(
  lines: readonly Float64Array[],
  mollifier: Mollifier,
  ends: Ends,
  noise: number,
): { radius: number; found: boolean } {
  const [low, high] = radiusRange(mollifier, lines[0].length);
  const excess = (logRadius: number): number => {
    const weights = mollifierWeights(mollifier, Math.exp(logRadius));
    return Math.sqrt(meanSquareResidual(lines, weights, ends)) - noise;
  };
  const { x, found } = findCrossing(excess, Math.log(low), Math.log(high), 0.01);
  return { radius: Math.exp(x), found };
}

function meanSquareResidual(
  lines: readonly Float64Array[],
  weights: Float64Array,
  ends: Ends,
): number {
  let sum = 0;
  for (const line of lines) sum += rmsDifference(smooth(line, weights, ends), line) ** 2;
  return sum / lines.length;
}
