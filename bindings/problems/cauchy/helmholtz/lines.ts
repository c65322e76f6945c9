// Sparse matrices along one axis, as lists of rows.
import type { Stencil } from '../../../core/interpolate.js';

export const unitRow = (first: number): Stencil => ({ first, weights: [1] });

/** The sum of factors[k] rows[k]. A row that is undefined counts as zero. */
export function combineRows(rows: (Stencil | undefined)[], factors: ArrayLike<number>): Stencil {
  let [first, end] = [Infinity, 0];
  rows.forEach((row, k) => {
    if (!row?.weights.length || factors[k] === 0) return;
    first = Math.min(first, row.first);
    end = Math.max(end, row.first + row.weights.length);
  });
  if (end === 0) return { first: 0, weights: [] };
  const weights = new Array<number>(end - first).fill(0);
  rows.forEach((row, k) => {
    if (factors[k] === 0) return;
    row?.weights.forEach((weight, j) => (weights[row.first - first + j] += factors[k] * weight));
  });
  return { first, weights };
}

/** The product of a row and the values from `offset` on. */
export function applyRow({ first, weights }: Stencil, values: Float64Array, offset = 0): number {
  return weights.reduce((sum, weight, j) => sum + weight * values[offset + first + j], 0);
}

/** Forward differences over the step. */
export function differenceRows(rows: Stencil[], step: number): Stencil[] {
  return rows.slice(1).map((row, i) => combineRows([rows[i], row], [-1 / step, 1 / step]));
}

/** A square matrix whose entry (i, i + d) is at i (2 reach + 1) + reach + d: here A' B. */
export function gram(a: Stencil[], b: Stencil[], size: number, reach: number): Float64Array {
  const band = new Float64Array(size * (2 * reach + 1));
  a.forEach((row, r) => {
    const { first, weights } = b[r];
    row.weights.forEach((weight, k) => {
      const start = (row.first + k) * 2 * reach + reach + first;
      for (let j = 0; j < weights.length; j++) band[start + j] += weight * weights[j];
    });
  });
  return band;
}
