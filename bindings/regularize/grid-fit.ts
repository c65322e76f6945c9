// Least squares for the values f on an even grid over [0, 1], read at the samples by linear
// interpolation B, with penalties on the differences of f. Every matrix is banded.
import type { SortedSeries } from '../core/series.js';
import { dot } from '../core/vectors.js';
import { type SymmetricBanded, zeroBanded } from '../wasm/banded.js';

/** The normal equations of the weighted data: B'B, B'y and y'y. */
export interface GridData {
  cells: number;
  gram: SymmetricBanded;
  rhs: Float64Array;
  squares: number;
}

/** Gathers samples on [0, 1] into the normal equations, leaving room for `bandwidth` bands. */
export function gatherOnGrid(series: SortedSeries, cells: number, bandwidth: number): GridData {
  const { x, y, weights } = series;
  const gram = zeroBanded(cells + 1, bandwidth);
  const rhs = new Float64Array(cells + 1);
  const stride = bandwidth + 1;
  let squares = 0;
  for (let i = 0; i < x.length; i++) {
    const weight = weights ? weights[i] * weights[i] : 1;
    const cell = Math.min(Math.floor(x[i] * cells), cells - 1);
    const right = x[i] * cells - cell;
    const left = 1 - right;
    gram.entries[cell * stride] += weight * left * left;
    gram.entries[cell * stride + 1] += weight * left * right;
    gram.entries[(cell + 1) * stride] += weight * right * right;
    rhs[cell] += weight * left * y[i];
    rhs[cell + 1] += weight * right * y[i];
    squares += weight * y[i] * y[i];
  }
  return { cells, gram, rhs, squares };
}

/** B f: grid values at any points. The end cells continue outside [0, 1]. */
export function readGrid(f: Float64Array, at: Float64Array): Float64Array {
  const cells = f.length - 1;
  const values = new Float64Array(at.length);
  for (let i = 0; i < at.length; i++) {
    const cell = Math.max(0, Math.min(Math.floor(at[i] * cells), cells - 1));
    values[i] = f[cell] + (at[i] * cells - cell) * (f[cell + 1] - f[cell]);
  }
  return values;
}

/** |B f - y|² without a pass over the samples. It is accurate to the rounding of y'y. */
export function gridMisfit({ gram, rhs, squares }: GridData, f: Float64Array): number {
  const stride = gram.bandwidth + 1;
  let sum = squares - 2 * dot(rhs, f);
  for (let i = 0; i < f.length; i++) {
    sum += gram.entries[i * stride] * f[i] * f[i];
    if (i > 0) sum += 2 * gram.entries[(i - 1) * stride + 1] * f[i - 1] * f[i];
  }
  return Math.max(sum, 0);
}

/** Adds the matrix of the sum over i of weight(i) × (difference of this order from f[i] on)². */
export function addDifferencePenalty(
  { size, bandwidth, entries }: SymmetricBanded,
  order: number,
  weight: (first: number) => number,
): void {
  const stencil = [1];
  for (let j = 1; j <= order; j++) stencil.push((-stencil[j - 1] * (order - j + 1)) / j);
  for (let first = 0; first + order < size; first++) {
    const factor = weight(first);
    for (let j = 0; j <= order; j++) {
      const row = (first + j) * (bandwidth + 1) - j;
      for (let k = j; k <= order; k++) entries[row + k] += factor * stencil[j] * stencil[k];
    }
  }
}

/** A copy of B'B, to add penalties to. */
export function copyGram({ gram }: GridData): SymmetricBanded {
  return { ...gram, entries: gram.entries.slice() };
}
