// A signal as callers give it, y with x or dx, and the sorted samples that methods work on.
import { checkNumber, checkSamples } from './check.js';
import { invalid } from './error.js';
import { MAX_SAMPLES } from './limits.js';
import { evenSamples } from './sampling.js';
import type { Samples } from './types.js';

/** Measured values and where they were taken. Give `x` or `dx`. */
export interface SeriesOptions {
  /** The measured values. `NaN` means missing. */
  y: Samples;
  /** The position or time of each value, in any unit and any order. Repeats are allowed. */
  x?: Samples;
  /** The spacing of even samples, which then lie at 0, dx, 2 dx and so on. It may be negative. */
  dx?: number;
}

/** Complete samples whose x does not decrease. */
export interface SortedSeries {
  x: Float64Array;
  y: Float64Array;
  /** Positive, and inversely proportional to each value's standard deviation. */
  weights?: Float64Array;
}

/** Checked copies of a caller's signal. `sorted` may share its arrays with `x` and `y`. */
export interface Series {
  /** Every position, in the caller's order. */
  x: Float64Array;
  /** Every value, in the caller's order, with `NaN` where it is missing. */
  y: Float64Array;
  /** The samples that are present and have weight. */
  sorted: SortedSeries;
}

/** Checks `y`, `x` or `dx`, and any `weights`. Values must exist at `fewest` different x. */
export function readSeries(options: Record<string, unknown>, fewest = 2): Series {
  const y = checkSamples('y', options.y, {
    missing: true,
    minLength: fewest,
    maxLength: MAX_SAMPLES,
  });
  const x = readPositions(options, y.length);
  const weights =
    options.weights === undefined
      ? undefined
      : checkSamples('weights', options.weights, { min: 0, alignedWith: ['y', y.length] });
  const sorted = sortSeries(x, y, weights);
  const distinct = countDistinct(sorted.x);
  if (distinct < fewest) {
    const usable = weights ? 'values with a weight above 0' : 'values';
    throw invalid(`y has ${usable} at only ${distinct} different x. Give at least ${fewest}.`);
  }
  if (!Number.isFinite(sorted.x[sorted.x.length - 1] - sorted.x[0])) {
    throw invalid('The range of x overflows. Give x or dx in a larger unit.');
  }
  return { x, y, sorted };
}

function readPositions({ x, dx }: Record<string, unknown>, count: number): Float64Array {
  if (x !== undefined && dx !== undefined) throw invalid('Give x or dx, not both.');
  if (x !== undefined) return checkSamples('x', x, { alignedWith: ['y', count] });
  if (dx === undefined) throw invalid('Give x, the position of each y, or dx, their spacing.');
  const step = checkNumber('dx', dx);
  if (step === 0) throw invalid('dx cannot be 0. Give the spacing of the samples.');
  return evenSamples(0, step, count);
}

function sortSeries(x: Float64Array, y: Float64Array, weights?: Float64Array): SortedSeries {
  let order = sortingOrder(x);
  if (y.includes(NaN) || weights?.includes(0)) {
    order = (order ?? indices(x.length)).filter((i) => !Number.isNaN(y[i]) && weights?.[i] !== 0);
  }
  return { x: pick(x, order), y: pick(y, order), weights: weights && pick(weights, order) };
}

/** Points in increasing order, and the way back. */
export interface SortedPoints {
  points: Float64Array;
  /** Puts values that are aligned with `points` into the original order. */
  restore(values: Float64Array): Float64Array;
}

/** Sorts points. Those already in order are not copied. */
export function sortPoints(points: Float64Array): SortedPoints {
  const order = sortingOrder(points);
  const restore = (values: Float64Array): Float64Array => {
    if (!order) return values;
    const restored = new Float64Array(values.length);
    for (let i = 0; i < order.length; i++) restored[order[i]] = values[i];
    return restored;
  };
  return { points: pick(points, order), restore };
}

/** The indices that sort x, or undefined if it is sorted. */
function sortingOrder(x: Float64Array): Uint32Array | undefined {
  let rises = false;
  let falls = false;
  for (let i = 1; i < x.length; i++) {
    rises ||= x[i] > x[i - 1];
    falls ||= x[i] < x[i - 1];
  }
  if (!falls) return undefined;
  return rises ? indices(x.length).sort((i, j) => x[i] - x[j]) : indices(x.length).reverse();
}

function indices(count: number): Uint32Array {
  return new Uint32Array(count).map((_, i) => i);
}

function pick(values: Float64Array, order: Uint32Array | undefined): Float64Array {
  if (!order) return values;
  const picked = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) picked[i] = values[order[i]];
  return picked;
}

/** The number of different values in a sorted array. */
export function countDistinct(x: Float64Array): number {
  let count = Math.min(x.length, 1);
  for (let i = 1; i < x.length; i++) if (x[i] !== x[i - 1]) count++;
  return count;
}

/**
 * One sample at each x: the weighted mean of its values, with the weight of that mean. A series
 * without repeats comes back as it is.
 */
export function mergeRepeats(series: SortedSeries): SortedSeries {
  const { x, y, weights } = series;
  const count = countDistinct(x);
  if (count === x.length) return series;

  const [positions, values, totals] = [0, 1, 2].map(() => new Float64Array(count));
  for (let i = 0, group = -1; i < x.length; i++) {
    if (x[i] !== x[i - 1]) positions[++group] = x[i];
    const weight = weights ? weights[i] ** 2 : 1;
    totals[group] += weight;
    values[group] += (weight / totals[group]) * (y[i] - values[group]);
  }
  return { x: positions, y: values, weights: totals.map(Math.sqrt) };
}
