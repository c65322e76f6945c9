// Finds spikes without a model of the signal. A spike's removal leaves its neighbourhood smooth,
// and it lies off the trends on both its sides in one direction. A jump, a corner or a narrow
// peak fails one test or the other.
import { extent } from '../core/statistics.js';
import { estimateNoise, unitDifference } from './noise.js';

/** Roughness is the fourth difference, of five readings. */
const ORDER = 4;

/** In standard deviations. Gaussian noise passes it once in two million samples. */
const ROUGH = 5;

/** A spike stands this many times above the noise, and above the roughness left around it. */
const CONTRAST = 7;

/** Fewer readings than this do not show what is normal. */
export const FEWEST_READINGS = 20;

/** Offsets of the readings that may be spikes together with a suspect, the likeliest first. */
const COMPANIONS = [[], [1], [-1], [2], [-2], [3], [-3], [4], [-4], [-1, 1], [1, 2], [-2, -1]];

interface Series {
  x: Float64Array;
  y: Float64Array;
  noise: number;
  spikes: Set<number>;
}

/** The indices of the spikes in complete readings y at increasing x, with at least this noise. */
export function findSpikes(x: Float64Array, y: Float64Array, leastNoise = 0): number[] {
  if (y.length < FEWEST_READINGS) return [];
  // Computed data have no noise to measure against, and tiny blemishes do no harm.
  const [least, most] = extent(y);
  const noise = Math.max(estimateNoise(y, x), leastNoise, 1e-5 * (most - least));
  const series = { x, y, noise, spikes: new Set<number>() };
  const suspects = findSuspects(series);
  // The second round finds those that were hidden by neighbours which are now known.
  for (const suspect of [...suspects, ...suspects]) {
    if (series.spikes.has(suspect)) continue;
    for (const offsets of COMPANIONS) {
      const group = [suspect, ...offsets.map((offset) => suspect + offset)];
      if (!group.every((i) => i >= 0 && i < y.length && isSpike(series, i, group))) continue;
      for (const i of group) series.spikes.add(i);
      break;
    }
  }
  return [...series.spikes].sort((a, b) => a - b);
}

/** The readings under each peak of the roughness. */
function findSuspects({ x, y, noise }: Series): number[] {
  const roughness = y
    .subarray(ORDER)
    .map((_, first) => Math.abs(unitDifference(y, x, first, ORDER)));
  // A difference gives its outermost readings little weight, so the two ends are always tried.
  const suspects = new Set([0, y.length - 1]);
  roughness.forEach((size, first) => {
    if (size <= ROUGH * noise || size < roughness[first - 1] || size < roughness[first + 1]) return;
    for (let i = first; i <= first + ORDER; i++) suspects.add(i);
  });
  return [...suspects];
}

/** Whether reading i is a spike, if the others of its group are. */
function isSpike(series: Series, i: number, group: number[]): boolean {
  const { x, y, noise } = series;
  const left = neighbours(series, i, -1, group).reverse();
  const right = neighbours(series, i, 1, group);
  const around = [...left, ...right];
  if (around.length <= ORDER) return false;
  const { miss, gain } = missOf(series, i, around, left.length * right.length > 0 ? 3 : 2);
  const standard = Math.abs(miss) / gain;
  if (standard <= CONTRAST * noise) return false;

  const [xs, ys] = [x, y].map((values) => around.map((j) => values[j]));
  for (let first = 0; first + ORDER < around.length; first++) {
    if (standard <= CONTRAST * Math.abs(unitDifference(ys, xs, first, ORDER))) return false;
  }
  const sides = [left.slice(-ORDER), right.slice(0, ORDER)];
  return sides.every((side, k) => {
    if (side.length > 1) {
      const trend = missOf(series, i, side, 2);
      return (trend.miss * Math.sign(miss) + trend.gain * noise) / Math.abs(miss) > 0.5;
    }
    // At an end of the record, a fast change is as likely as a spike.
    const other = sides[1 - k];
    return Math.abs(miss) > 2 * Math.abs(y[other[0]] - y[other[ORDER - 1]]);
  });
}

/** The nearest good readings on one side: enough for each difference that spans reading i. */
function neighbours(
  { y, spikes }: Series,
  i: number,
  direction: number,
  group: number[],
): number[] {
  const isNearEnd = i < ORDER || i >= y.length - ORDER;
  const found: number[] = [];
  for (let j = i + direction; j >= 0 && j < y.length; j += direction) {
    if (!spikes.has(j) && !group.includes(j)) found.push(j);
    if (found.length === (isNearEnd ? 2 * ORDER : ORDER)) break;
  }
  return found;
}

/**
 * How far reading i lies off the least-squares polynomial through the others, and the noise of
 * that miss over the noise of a reading.
 */
function missOf(
  { x, y }: Series,
  i: number,
  others: number[],
  degree: number,
): { miss: number; gain: number } {
  const dot = (a: number[], b: number[]): number =>
    others.reduce((sum, _, k) => sum + a[k] * b[k], 0);
  // Polynomials that are orthonormal on the others, with their value at reading i appended.
  const offsets = [...others, i].map((j) => x[j] - x[i]);
  const values = others.map((j) => y[j] - y[i]);
  const basis: number[][] = [];
  let miss = 0;
  let variance = 1;
  for (let power = 0; power <= Math.min(degree, others.length - 1); power++) {
    let next = offsets.map((offset, k) => (power === 0 ? 1 : offset * basis[power - 1][k]));
    for (const earlier of basis) {
      const overlap = dot(next, earlier);
      next = next.map((value, k) => value - overlap * earlier[k]);
    }
    const norm = Math.sqrt(dot(next, next));
    basis.push(next.map((value) => value / norm));
    const here = basis[power][others.length];
    miss -= here * dot(basis[power], values);
    variance += here * here;
  }
  return { miss, gain: Math.sqrt(variance) };
}
