// Turns either side into the left one, on distinct increasing nodes, and leads back.
import { checkChoice } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { WellposedError } from '../../core/error.js';
import { resample } from '../../core/interpolate.js';
import { differences, evenStep } from '../../core/sampling.js';
import { mergeRepeats, readSeries, type SortedSeries, sortPoints } from '../../core/series.js';
import { extent } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { scaled } from '../../core/vectors.js';

/** Missing values are extrapolated over no more than this many mean spacings. */
const REACH = 3.5;

/** A signal whose memory starts at its first node. */
export interface Frame {
  /** The caller's positions. */
  x: Float64Array;
  /** 1 for the left side, -1 for the right. Positions in the frame are `direction * x`. */
  direction: number;
  /** The measured samples, with y in multiples of `unit`. */
  series: SortedSeries;
  unit: number;
  /** Where results are wanted. */
  nodes: Float64Array;
  span: number;
  /** The distances between nodes, as shares of the span. */
  widths: Float64Array;
  warnings: Warning[];
  /** Values at the nodes, in the caller's order, with `NaN` at any x outside them. */
  restore(values: Float64Array): Float64Array;
}

/** Checks `y`, `x` or `dx`, and `side`. Values must exist at `fewest` different x. */
export function readFrame(options: Record<string, unknown>, fewest: number): Frame {
  const { x, sorted } = readSeries(options, fewest);
  const direction = checkChoice('side', options.side, ['left', 'right']) === 'left' ? 1 : -1;
  const [least, most] = extent(sorted.y);
  // A power of two scales without rounding.
  const unit = 2 ** Math.floor(Math.log2(Math.max(most, -least) || 1));
  const series = { x: scaled(sorted.x, direction), y: scaled(sorted.y, 1, unit) };
  if (direction < 0) for (const values of [series.x, series.y]) values.reverse();

  const { points, restore } = sortPoints(scaled(x, direction));
  const nodes = chooseNodes(points, series.x);
  const span = nodes[nodes.length - 1] - nodes[0];
  return {
    x,
    direction,
    series,
    unit,
    nodes,
    span,
    widths: cellWidths(nodes),
    warnings: maskWarnings(points, nodes, direction),
    restore: (values) => restore(valuesAt(points, nodes, values)),
  };
}

/** A new array of the data at the nodes: repeats are averaged, and missing values filled in. */
export function valuesAtNodes({ series, nodes }: Frame): {
  values: Float64Array;
  warnings: Warning[];
} {
  const { x, y } = mergeRepeats(series);
  if (x.length === nodes.length) return { values: y.slice(), warnings: [] };
  const message = `${nodes.length - x.length} missing values of y were filled in from their neighbours.`;
  return { values: resample(x, y, nodes), warnings: [{ code: 'filled-gaps', message }] };
}

/** The distances between nodes as shares of their span. Even ones come out exactly equal. */
function cellWidths(nodes: Float64Array): Float64Array {
  const cells = nodes.length - 1;
  if (evenStep(nodes) !== undefined) return new Float64Array(cells).fill(1 / cells);
  return scaled(differences(nodes), 1, nodes[cells] - nodes[0]);
}

/** Scales an integral of this order, or a derivative if it is negative, to the caller's units. */
export function toCallerUnits(values: Float64Array, order: number, frame: Frame): Float64Array {
  // Two halves, since the whole power can overflow where the result does not.
  const half = frame.span ** (order / 2);
  const factor = frame.unit * half * half;
  const result = scaled(values, factor);
  if (!result.includes(NaN) && extent(result).every(Number.isFinite)) return result;
  throw new WellposedError('no-solution', 'The result overflows. Give x or y in other units.');
}

/** The distinct points, but for a long run of missing values at either end. */
function chooseNodes(points: Float64Array, measured: Float64Array): Float64Array {
  const [first, last] = [measured[0], measured[measured.length - 1]];
  const reach = (REACH * (last - first)) / (measured.length - 1);
  const from = first - points[0] > reach ? first : -Infinity;
  const to = points[points.length - 1] - last > reach ? last : Infinity;
  const nodes = new Float64Array(points.length);
  let count = 0;
  for (let i = 0; i < points.length; i++) {
    const isNew = i === 0 || points[i] > points[i - 1];
    if (isNew && points[i] >= from && points[i] <= to) nodes[count++] = points[i];
  }
  return nodes.subarray(0, count);
}

/** The values at sorted points, with `NaN` at any that is not a node. */
function valuesAt(points: Float64Array, nodes: Float64Array, values: Float64Array): Float64Array {
  const picked = new Float64Array(points.length);
  for (let i = 0, node = 0; i < points.length; i++) {
    while (node < nodes.length - 1 && nodes[node] < points[i]) node++;
    picked[i] = nodes[node] === points[i] ? values[node] : NaN;
  }
  return picked;
}

function maskWarnings(points: Float64Array, nodes: Float64Array, direction: number): Warning[] {
  if (points[0] === nodes[0] && points[points.length - 1] === nodes[nodes.length - 1]) return [];
  const message =
    'y is missing for a long run at an end, where the result is NaN. ' +
    `The memory starts at x = ${brief(direction * nodes[0], 15)}.`;
  return [{ code: 'masked', message }];
}
