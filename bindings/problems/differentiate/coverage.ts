// How well the samples cover the points where results are wanted.
import { brief } from '../../core/describe.js';
import type { Warning } from '../../core/types.js';

/** Results reach past the samples by this share of their range, or by two mean spacings. */
const REACH = 0.05;

/** A gap is worth a warning past this share of the range, and this many mean spacings. */
const WIDE_SHARE = 0.1;
const WIDE_SPACINGS = 10;

interface Coverage {
  /** The points that the samples determine. */
  at: Float64Array;
  /** Pads results at those points with `NaN` for the others. */
  pad(values: Float64Array): Float64Array;
  warnings: Warning[];
}

/** Both x and the points must be sorted. */
export function coverPoints(x: Float64Array, points: Float64Array): Coverage {
  const [low, high] = [x[0], x[x.length - 1]];
  const reach = (high - low) * Math.max(REACH, 2 / (x.length - 1)) * (1 + 1e-6);
  const [first, end] = indexRange(points, low - reach, high + reach);
  // Points computed from the same ends as x may miss them by rounding.
  const slack = 1e-9 * (high - low);
  const [firstInside, endInside] = indexRange(points, low - slack, high + slack);
  const masked = points.length - (end - first);
  const extrapolated = end - first - (endInside - firstInside);

  const warnings = gapWarnings(x, points);
  const range = `the measured range of x, ${low} to ${high}`;
  if (extrapolated > 0) {
    const message = `Results just outside ${range}, are extrapolated: ${extrapolated} of ${points.length}.`;
    warnings.push({ code: 'extrapolated', message });
  }
  if (masked === 0) return { at: points, pad: (values) => values, warnings };
  const message = `Results far outside ${range}, are NaN: ${masked} of ${points.length}.`;
  warnings.push({ code: 'masked', message });
  const pad = (values: Float64Array): Float64Array => {
    const padded = new Float64Array(points.length).fill(NaN);
    padded.set(values, first);
    return padded;
  };
  return { at: points.subarray(first, end), pad, warnings };
}

/** Where the sorted points within [low, high] start and end. */
function indexRange(points: Float64Array, low: number, high: number): [first: number, end: number] {
  let [first, end] = [0, points.length];
  while (first < end && points[first] < low) first++;
  while (first < end && points[end - 1] > high) end--;
  return [first, end];
}

function gapWarnings(x: Float64Array, points: Float64Array): Warning[] {
  const wide = (x[x.length - 1] - x[0]) * Math.max(WIDE_SHARE, WIDE_SPACINGS / x.length);
  const warnings: Warning[] = [];
  for (let i = 1; i < x.length; i++) {
    if (x[i] - x[i - 1] <= wide || !points.some((at) => at > x[i - 1] && at < x[i])) continue;
    const message = `y has a gap of ${brief(x[i] - x[i - 1])} after x = ${x[i - 1]}. Results inside it only bridge its two sides.`;
    warnings.push({ code: 'wide-gap', message });
  }
  return warnings;
}
