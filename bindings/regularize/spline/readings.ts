// From the caller's units to those of the filter: steps, values and weights of about 1.
import { evenStep } from '../../core/sampling.js';
import { extent, median } from '../../core/statistics.js';
import type { SplineReadings } from '../../wasm/spline.js';

/** x = origin + spacing t, and y = offset + scale times the scaled y. */
export interface Units {
  origin: number;
  spacing: number;
  offset: number;
  scale: number;
}

/** In units of t. It is reached only where samples crowd together. */
export const LEAST_BANDWIDTH = 1e-8;

/** In scaled y, a misfit below this is rounding error. */
export const ROUNDING_ERROR = 1e-13;

/** In scaled y. The tails of an exact peak have a median so small that its top would overflow. */
const LARGEST_VALUE = 1e40;

/** The median of `value(i)` over a spread of the indices, skipping `NaN`; 0 if none is left. */
export function typicalValue(count: number, value: (i: number) => number): number {
  const stride = 2 * Math.floor(count / 4000) + 1;
  const values: number[] = [];
  // The same samples are taken from either end, so that reversing the data changes nothing.
  const take = (i: number): unknown => Number.isNaN(value(i)) || values.push(value(i));
  for (let i = 0; 2 * i < count; i += stride) {
    take(i);
    if (count - 1 - i > i) take(count - 1 - i);
  }
  return values.length > 0 ? median(values) : 0;
}

/** Scales by medians, so that a wild outlier costs the other readings no digits. */
export function scaleReadings(
  x: Float64Array,
  y: Float64Array,
  given?: Float64Array,
): { readings: SplineReadings; units: Units } {
  const count = x.length;
  const origin = x[0];
  const spacing = (x[count - 1] - origin) / (count - 1);
  const offset = typicalValue(count, (i) => y[i]);
  const [least, most] = extent(y);
  const spread = typicalValue(count, (i) => Math.abs(y[i] - offset) || NaN) || most - least || 1;
  const scale = Math.max(spread, (most - least) / LARGEST_VALUE);
  const unitWeight = given ? typicalValue(count, (i) => given[i] || NaN) || extent(given)[1] : 1;
  const isEven = evenStep(x) !== undefined;
  const readings = allocateReadings(count);
  for (let i = 0; i < count; i++) {
    readings.t[i] = isEven ? i : (x[i] - origin) / spacing;
    readings.y[i] = (y[i] - offset) / scale;
    readings.weights[i] = given ? given[i] / unitWeight : 1;
  }
  return { readings, units: { origin, spacing, offset, scale } };
}

export function allocateReadings(count: number): SplineReadings {
  return {
    t: new Float64Array(count),
    y: new Float64Array(count),
    weights: new Float64Array(count),
  };
}

export function sliceReadings(
  { t, y, weights }: SplineReadings,
  from: number,
  to: number,
): SplineReadings {
  return { t: t.subarray(from, to), y: y.subarray(from, to), weights: weights.subarray(from, to) };
}

/** How many readings have a weight, and at how many distinct positions. */
export function countReadings(
  t: Float64Array,
  weights?: Float64Array,
): { count: number; sites: number } {
  let count = 0;
  let sites = 0;
  let last = NaN;
  for (let i = 0; i < t.length; i++) {
    if (weights?.[i] === 0) continue;
    count++;
    if (t[i] !== last) sites++;
    last = t[i];
  }
  return { count, sites };
}

/** The readings with weightless points added at `at`, and where each sample and output went. */
export function addOutputPoints(
  readings: SplineReadings,
  x: Float64Array,
  at: Float64Array,
  { origin, spacing }: Units,
): { points: SplineReadings; samples: Int32Array; outputs: Int32Array } {
  const points = allocateReadings(x.length + at.length);
  const samples = new Int32Array(x.length);
  const outputs = new Int32Array(at.length);
  let size = 0;
  for (let i = 0, j = 0; i < x.length || j < at.length;) {
    if (i < x.length && (j === at.length || x[i] <= at[j])) {
      points.t[size] = readings.t[i];
      points.y[size] = readings.y[i];
      points.weights[size] = readings.weights[i];
      samples[i++] = size++;
    } else if (at[j] === x[i - 1]) outputs[j++] = samples[i - 1];
    else {
      // Even samples were put on whole numbers: rounding must not carry a point past one.
      const t = Math.max((at[j] - origin) / spacing, readings.t[i - 1] ?? -Infinity);
      points.t[size] = Math.min(t, readings.t[i] ?? Infinity);
      outputs[j++] = size++;
    }
  }
  return { points: sliceReadings(points, 0, size), samples, outputs };
}
