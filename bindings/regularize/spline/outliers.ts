// Outliers are readings far from a fit made without them, among neighbours that lie on it.
// The second condition spares jumps, corners and narrow peaks, whose misfit is shared.
import type { SplineReadings } from '../../wasm/spline.js';
import { MAD_TO_DEVIATION } from '../noise.js';
import type { Blend } from './blend.js';
import { countReadings, ROUNDING_ERROR, typicalValue } from './readings.js';

/** In standard deviations. Gaussian noise passes it once in two million samples. */
const THRESHOLD = 5;

/** An outlier's misfit is this many times that of any of its neighbours on either side. */
const CONTRAST = 2.5;
const NEIGHBOURS = 4;

/** A round removes one reading of a run of outliers. */
const MOST_ROUNDS = 5;

/** Fewer distinct positions than this do not show what is normal. */
const FEWEST_SITES = 12;

/** The last fit, the readings that it left out, and whether it was the only one. */
export interface RobustFit<Fit> {
  fit: Fit;
  outliers: number[];
  isFirst: boolean;
}

/** Repeats `fitTo` with weights of 0 on the outliers. `leastNoise` is that of rounded readings. */
export function fitWithoutOutliers<Fit extends { blend: Blend }>(
  readings: SplineReadings,
  leastNoise: number,
  fitTo: (readings: SplineReadings) => Fit,
): RobustFit<Fit> {
  let fit = fitTo(readings);
  const { sites } = countReadings(readings.t, readings.weights);
  if (sites < FEWEST_SITES) return { fit, outliers: [], isFirst: true };

  let kept = readings;
  let suspects: number[] = [];
  let misfit = measureMisfit(readings, kept, fit.blend, leastNoise);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = findSuspects(misfit, kept.weights);
    if (found.length === 0 || suspects.length + found.length > sites / 4) break;
    suspects = suspects.concat(found);
    kept = leaveOut(readings, suspects);
    fit = fitTo(kept);
    misfit = measureMisfit(readings, kept, fit.blend, leastNoise);
  }
  const outliers = suspects.filter(
    (i) => standsAlone(misfit, kept.weights, i) && !isAtJump(kept, fit.blend.value[i], i),
  );
  if (outliers.length < suspects.length) fit = fitTo(leaveOut(readings, outliers));
  return { fit, outliers, isFirst: suspects.length === 0 };
}

/** The readings with no weight on those listed. */
export function leaveOut(readings: SplineReadings, indices: number[]): SplineReadings {
  if (indices.length === 0) return readings;
  const weights = readings.weights.slice();
  for (const i of indices) weights[i] = 0;
  return { ...readings, weights };
}

/** The size of each residual in its own standard deviations, with a robust noise level. */
function measureMisfit(
  { y, weights }: SplineReadings,
  kept: SplineReadings,
  { value, valueVariance }: Blend,
  leastNoise: number,
): Float64Array {
  const misfit = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++) {
    const leverage = weights[i] * weights[i] * valueVariance[i];
    const variance = kept.weights[i] > 0 ? Math.max(1 - leverage, 1e-6) : 1 + leverage;
    misfit[i] = (weights[i] * Math.abs(y[i] - value[i])) / Math.sqrt(variance);
  }
  const typical = typicalValue(y.length, (i) => (kept.weights[i] > 0 ? misfit[i] : NaN));
  const noise = Math.max(MAD_TO_DEVIATION * typical, leastNoise, 100 * ROUNDING_ERROR);
  for (let i = 0; i < y.length; i++) misfit[i] /= noise;
  return misfit;
}

/** An outlier drags the fit off its neighbours too, so only the worst of a stretch is suspect. */
function findSuspects(misfit: Float64Array, weights: Float64Array): number[] {
  const suspects: number[] = [];
  for (let i = 0; i < misfit.length; i++) {
    if (misfit[i] <= THRESHOLD || weights[i] === 0) continue;
    if (misfit[i] >= worstNeighbour(misfit, weights, i, 2)) suspects.push(i);
  }
  return suspects;
}

function standsAlone(misfit: Float64Array, weights: Float64Array, i: number): boolean {
  const worst = worstNeighbour(misfit, weights, i, NEIGHBOURS);
  if (worst >= THRESHOLD) return false;
  const nearest = [-1, 1].flatMap((direction) => neighbours(weights, i, direction, 1));
  if (nearest.length === 2) return misfit[i] > Math.max(THRESHOLD, CONTRAST * worst);
  // Past the last reading kept, a signal that bends away looks the same, so it takes more.
  return Math.abs(nearest[0] - i) <= 2 && misfit[i] > CONTRAST * THRESHOLD;
}

/** Whether the gap left by reading i holds a jump of the signal that accounts for its misfit. */
function isAtJump({ t, y, weights }: SplineReadings, fitted: number, i: number): boolean {
  const [left, right] = [-1, 1].map((direction) => neighbours(weights, i, direction, 2));
  if (left.length < 2 || right.length < 2) return false;
  const slope = (a: number, b: number): number => Math.abs((y[a] - y[b]) / (t[a] - t[b]));
  const beside = Math.max(slope(left[0], left[1]), slope(right[0], right[1]));
  const isLarge = Math.abs(y[right[0]] - y[left[0]]) > Math.abs(y[i] - fitted);
  return isLarge && slope(left[0], right[0]) > CONTRAST * beside;
}

function worstNeighbour(
  misfit: Float64Array,
  weights: Float64Array,
  i: number,
  reach: number,
): number {
  const near = [-1, 1].flatMap((direction) => neighbours(weights, i, direction, reach));
  return Math.max(0, ...near.map((j) => misfit[j]));
}

/** The nearest readings with a weight on one side of reading i. */
function neighbours(weights: Float64Array, i: number, direction: number, count: number): number[] {
  const found: number[] = [];
  for (
    let j = i + direction;
    found.length < count && j >= 0 && j < weights.length;
    j += direction
  ) {
    if (weights[j] > 0) found.push(j);
  }
  return found;
}
