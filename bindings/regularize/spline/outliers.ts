// Outliers are readings far from a fit made without them, among neighbours that lie on it.
// The second condition spares jumps, corners and narrow peaks, whose misfit is shared.
import { differences } from '../../core/sampling.js';
import { median } from '../../core/statistics.js';
import type { SplineReadings } from '../../wasm/spline.js';
import { MAD_TO_DEVIATION } from '../noise.js';
import type { Blend } from './blend.js';
import { confirmOutliers, THRESHOLD, worstNeighbour } from './features.js';
import { countReadings, ROUNDING_ERROR, typicalValue } from './readings.js';

/** Large outliers hide smaller ones until they are gone. */
const MOST_ROUNDS = 6;

/** The most outliers in a row that a running median sees through. */
const LONGEST_RUN = 5;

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
    const found = preferSpikes(kept, findSuspects(misfit, kept.weights));
    if (found.length === 0 || suspects.length + found.length > sites / 4) break;
    suspects = suspects.concat(found);
    kept = leaveOut(readings, suspects);
    fit = fitTo(kept);
    misfit = measureMisfit(readings, kept, fit.blend, leastNoise);
  }
  const outliers = confirmOutliers(kept, fit.blend.value, misfit, suspects);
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

/**
 * A flexible fit follows a run of outliers and misses the good readings beside it. So the first
 * to go are the readings near the suspects, if any, that leap from their running median.
 */
function preferSpikes({ y, weights }: SplineReadings, suspects: number[]): number[] {
  const near = new Set<number>();
  for (const i of suspects) {
    const last = Math.min(i + LONGEST_RUN, y.length - 1 - LONGEST_RUN);
    for (let j = Math.max(i - LONGEST_RUN, LONGEST_RUN); j <= last; j++) near.add(j);
  }
  const spikes = [...near].filter((j) => {
    const window = y.subarray(j - LONGEST_RUN, j + LONGEST_RUN + 1);
    const usualChange = median(differences(window).map(Math.abs));
    return weights[j] > 0 && Math.abs(y[j] - median(window)) > 2 * THRESHOLD * usualChange;
  });
  return spikes.length > 0 ? spikes : suspects;
}
