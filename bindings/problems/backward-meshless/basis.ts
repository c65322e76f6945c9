// The functions exp(ξ · p) of Iijima and Onishi, with ξ = rho times a centre. A differential
// operator with constant coefficients multiplies each by its symbol at ξ.
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiplyVector } from '../../wasm/multiply.js';
import { reduceLeastSquares, solveUpper } from '../../wasm/qr.js';
import type { Point } from './outline.js';

/** A point, with the symbol of the operator applied there. Without one, it is the value itself. */
export interface Condition extends Point {
  symbol?: (frequency: Point) => number;
}

const POINTS_PER_BLOCK = 1024;

export function frequenciesOf(centres: Point[], rho: number): Point[] {
  return centres.map(({ x, y, t }) => ({ x: rho * x, y: rho * y, t: rho * t }));
}

/** The heat equation at the points, scaled to be of order 1 at any Fourier number. */
export function heatEquation(points: Point[], fourier: number): Condition[] {
  const symbol = ({ x, y, t }: Point): number => (t - fourier * (x * x + y * y)) / (1 + fourier);
  return points.map((point) => ({ ...point, symbol }));
}

/** A row for each condition, and a column for each function. */
export function basisRows(conditions: Condition[], frequencies: Point[]): DenseMatrix {
  const matrix = createDense(conditions.length, frequencies.length);
  frequencies.forEach((frequency, j) => {
    const column = columnOf(matrix, j);
    for (let i = 0; i < column.length; i++) {
      const { x, y, t, symbol } = conditions[i];
      const value = Math.exp(frequency.x * x + frequency.y * y + frequency.t * t);
      column[i] = symbol ? value * symbol(frequency) : value;
    }
  });
  return matrix;
}

/** A sum of the functions. */
export interface Expansion {
  frequencies: Point[];
  weights: Float64Array;
}

export function evaluate({ frequencies, weights }: Expansion, at: Condition[]): Float64Array {
  const values = new Float64Array(at.length);
  for (let first = 0; first < at.length; first += POINTS_PER_BLOCK) {
    const rows = basisRows(at.slice(first, first + POINTS_PER_BLOCK), frequencies);
    values.set(multiplyVector(rows, weights), first);
  }
  return values;
}

/**
 * The expansion that meets one condition at each centre. The matrix is singular to working
 * precision, which our LU refuses. QR is as stable, and the sum is accurate though the weights are not.
 */
export function collocate(conditions: Condition[], values: Float64Array, rho: number): Expansion {
  const frequencies = frequenciesOf(conditions, rho);
  const matrix = basisRows(conditions, frequencies);
  const { rows, data } = matrix;
  const sizes = new Float64Array(rows).fill(Number.MIN_VALUE);
  data.forEach((entry, k) => (sizes[k % rows] = Math.max(sizes[k % rows], Math.abs(entry))));
  const { r, rhs } = reduceLeastSquares(
    { ...matrix, data: data.map((entry, k) => entry / sizes[k % rows]) },
    values.map((value, i) => value / sizes[i]),
  );
  return { frequencies, weights: solveUpper(r, rhs) };
}
