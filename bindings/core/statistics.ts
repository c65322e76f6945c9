import type { Samples } from './types.js';
import { dot } from './vectors.js';

/** The least and greatest value, skipping `NaN`. */
export function extent(values: Samples): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

/** The greatest absolute value, skipping `NaN`; 0 if there is none. */
export function largestSize(values: Samples): number {
  const [least, greatest] = extent(values);
  return Math.max(-least, greatest, 0);
}

/** The middle value, in O(n). There must be no `NaN`. */
export function median(values: Samples): number {
  const copy = Float64Array.from(values);
  const middle = copy.length >> 1;
  const upper = select(copy, middle);
  if (copy.length % 2 === 1) return upper;
  return (extent(copy.subarray(0, middle))[1] + upper) / 2;
}

/** Hoare's selection: reorders so that nothing before `rank` exceeds the value there. */
function select(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  for (let round = 0; low < high; round++) {
    // Some regular patterns defeat the pivot; sorting bounds their cost.
    if (round === 64) return values.subarray(low, high + 1).sort()[rank - low];
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}

/** Root mean square of a - b over the pairs that have no `NaN`; 0 if there is none. */
export function rmsDifference(a: Samples, b: Samples): number {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    const difference = a[i] - b[i];
    if (Number.isNaN(difference)) continue;
    sum += difference * difference;
    count++;
  }
  return Math.sqrt(sum / Math.max(count, 1));
}

/** Root mean square. */
export function rms(values: Samples): number {
  return Math.sqrt(dot(values, values) / values.length);
}
