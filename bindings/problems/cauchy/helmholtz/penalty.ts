// The penalty |(I - C) E u|² in the H² norm, as a sum of Kronecker products of one-axis matrices.
import type { Stencil } from '../../../core/interpolate.js';
import { combineRows, differenceRows, gram, unitRow } from './lines.js';

export type Form = 'banded' | 'literal';

/** Matrices along one axis, laid out as by `gram`. Term t of one axis multiplies term t of the other. */
export interface AxisTerms {
  size: number;
  reach: number;
  terms: Float64Array[];
}

/** The H² norm: the orders of the differences along the two axes, and their weight. */
const NORM = [
  [0, 0, 1],
  [1, 0, 1],
  [0, 1, 1],
  [2, 0, 1],
  [0, 2, 1],
  [1, 1, 2],
];

/** Taps smaller than this share of the first one are dropped. */
const NEGLIGIBLE_TAP = 1e-9;

/**
 * With G = (C - I) E along each axis, the operator is G ⊗ E + (E + G) ⊗ G. `side` says which
 * factor of these products the axis supplies.
 */
export function axisTerms(
  form: Form,
  side: 0 | 1,
  size: number,
  step: number,
  alpha: number,
): AxisTerms {
  const taps = mollifierTaps((alpha / step) ** 2, form === 'banded' ? 2 : size);
  const padding = form === 'banded' ? 2 : (size - 1) >> 1;
  let extended = extension(size, padding, form === 'banded' ? () => 1 : cutOff);
  const radius = taps.length >> 1;
  let smoothed = extended.map((_, i, rows) =>
    combineRows(
      taps.map((_, j) => rows[i + j - radius]),
      taps,
    ),
  );
  if (form === 'banded') {
    [extended, smoothed] = [extended, smoothed].map((rows) => rows.slice(padding, -padding));
  }
  const whole = extended.map((row, i) => combineRows([row, smoothed[i]], [1, 1]));
  const orders = [side === 0 ? [smoothed, whole] : [extended, smoothed]];
  for (const order of [0, 1]) orders.push(orders[order].map((rows) => differenceRows(rows, step)));
  const reach = widestSpan(orders[2]) - 1;
  const grams = orders.map((pair) => pair.flatMap((a) => pair.map((b) => gram(a, b, size, reach))));
  const terms = NORM.flatMap((entry) =>
    grams[entry[side]].map((term) => (side === 0 ? term.map((value) => entry[2] * value) : term)),
  );
  return { size, reach, terms };
}

function widestSpan([a, b]: Stencil[][]): number {
  const span = (row: Stencil, i: number): number => combineRows([row, b[i]], [1, 1]).weights.length;
  return a.reduce((most, row, i) => Math.max(most, span(row, i)), 1);
}

/**
 * The taps of C - I for the discrete Gaussian exp(-t) I_j(t) of variance t. A sampled Gaussian
 * would be the identity, since useful widths lie far below the step.
 */
function mollifierTaps(t: number, most: number): number[] {
  const side: number[] = [];
  for (let j = 1, leading = Math.exp(-t); j <= most; j++) {
    leading *= t / (2 * j);
    let sum = 0;
    for (let m = 1, term = leading; term > Number.EPSILON * sum; m++) {
      sum += term;
      term *= (t * t) / (4 * m * (m + j));
    }
    if (j > 2 && sum <= NEGLIGIBLE_TAP * side[0]) break;
    side.push(sum);
  }
  const centre = -2 * side.reduce((sum, tap) => sum + tap, 0);
  return [...side.slice().reverse(), centre, ...side];
}

/** u(-t) = 3 u(t) - 2 u(2t) past each end, which keeps the value and the slope. */
function extension(size: number, padding: number, fade: (share: number) => number): Stencil[] {
  return Array.from({ length: size + 2 * padding }, (_, row) => {
    const i = row - padding;
    const end = Math.min(Math.max(i, 0), size - 1);
    if (i === end) return unitRow(i);
    const inward = end - i;
    const weight = fade(Math.abs(inward) / padding);
    const mirrors = [unitRow(end + inward), unitRow(end + 2 * inward)];
    return combineRows(mirrors, [3 * weight, -2 * weight]);
  });
}

/** Falls from 1 to 0 between a quarter and three quarters, with every derivative continuous. */
function cutOff(share: number): number {
  const s = 2 * share - 0.5;
  if (s <= 0 || s >= 1) return s <= 0 ? 1 : 0;
  return 1 / (1 + Math.exp(1 / (1 - s) - 1 / s));
}
