import type { SplineReadings } from '../../wasm/spline.js';
import { longRunFactor } from './noise-model.js';
import { allocateReadings, sliceReadings } from './readings.js';

/**
 * Means of up to `size` readings that lie within `size` of each other. A bandwidth well above
 * `size` gives the same spline on them as on the readings.
 */
export function binReadings({ t, y, weights }: SplineReadings, size: number): SplineReadings {
  // Working inward from both ends gives the same bins for a record and its mirror image.
  const half = t.length >> 1;
  const left = binEnds(t.subarray(0, half), size);
  const right = binEnds(t.slice(t.length - half).reverse(), size).map((end) => t.length - end);
  const ends = [...left, ...right.reverse(), t.length];
  const bins = allocateReadings(ends.length);
  let count = 0;
  let i = 0;
  for (const end of ends) {
    const start = t[i];
    let mass = 0;
    let moment = 0;
    let sum = 0;
    for (; i < end; i++) {
      const precision = weights[i] * weights[i];
      mass += precision;
      moment += precision * (t[i] - start);
      sum += precision * y[i];
    }
    if (mass === 0) continue;
    bins.t[count] = start + moment / mass;
    bins.y[count] = sum / mass;
    bins.weights[count++] = Math.sqrt(mass);
  }
  return sliceReadings(bins, 0, count);
}

function binEnds(t: Float64Array, size: number): number[] {
  const ends: number[] = [];
  for (let i = 1, first = 0; i <= t.length; i++) {
    if (i < t.length && i - first < size && Math.abs(t[i] - t[first]) < size) continue;
    ends.push(i);
    first = i;
  }
  return ends;
}

/**
 * The AR(1) noise that stands for means of `size` values of AR(1) noise: it has their variance,
 * `inflation` times that of means of white noise, and their power at low frequencies.
 */
export function binNoise(
  correlation: number,
  size: number,
): { correlation: number; inflation: number } {
  const longRun = longRunFactor(correlation);
  const edges = (2 * correlation * (1 - correlation ** size)) / (size * (1 - correlation) ** 2);
  const inflation = longRun - edges;
  return { correlation: (longRun - inflation) / (longRun + inflation), inflation };
}
