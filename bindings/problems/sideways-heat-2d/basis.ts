import { evenSamples } from '../../core/sampling.js';
import { basisOf, fitPolynomial } from '../../regularize/orthogonal-polynomials.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply } from '../../wasm/multiply.js';
import { transformLine } from '../../wasm/transforms.js';
import { spanOf } from './method.js';

/** Polynomials that are orthonormal on the positions, with their span as the unit of length. */
export interface FaceBasis {
  /** That span, in m. */
  length: number;
  /** A column for each degree, at each position. */
  values: DenseMatrix;
  /** The same for their second derivatives, as coefficients in the basis. */
  bend: DenseMatrix;
}

export function faceBasis(positions: Float64Array, degree: number): FaceBasis {
  const x = positions.map((position) => (position - positions[0]) / spanOf(positions) - 0.5);
  const family = fitPolynomial({ x, y: evenSamples(0, 0, x.length) }, degree);
  const [values, curvatures] = [0, 2].map((order) => {
    const table = createDense(x.length, degree + 1);
    const basisAt = basisOf(family, order);
    x.forEach((at, j) => basisAt(at).forEach((value, k) => (table.data[k * x.length + j] = value)));
    return table;
  });
  const bend = multiply(values, curvatures, { transposeA: true });
  // Two derivatives lower the degree by two: the rest is rounding.
  for (let k = 0; k <= degree; k++) columnOf(bend, k).fill(0, Math.max(k - 1, 0));
  return { length: spanOf(positions), values, bend };
}

/** The history of each coefficient of a plane, as a column. */
export function project(plane: Float64Array, { values }: FaceBasis): DenseMatrix {
  const matrix = { rows: values.rows, columns: plane.length / values.rows, data: plane };
  return multiply(matrix, values, { transposeA: true });
}

/** The plane whose coefficients have these histories, laid end to end. */
export function assemble(histories: Float64Array, { values }: FaceBasis): Float64Array {
  const matrix = {
    rows: histories.length / values.columns,
    columns: values.columns,
    data: histories,
  };
  return multiply(values, matrix, { transposeB: true }).data;
}

/** The highest degree whose history stands out of white noise of this deviation, or 0. */
export function highestDegree(histories: DenseMatrix, most: number, noise: number): number {
  for (let degree = most; degree > 0; degree--) {
    if (standsOut(columnOf(histories, degree), noise)) return degree;
  }
  return 0;
}

/** Whether the slowest 8, 32, 128... cosines hold six deviations more energy than noise gives them. */
function standsOut(history: Float64Array, noise: number): boolean {
  const cosines = transformLine(history, 'cosine-cells');
  let energy = 0;
  for (let count = 8, i = 0; count <= Math.max(8, history.length / 4); count *= 4) {
    for (; i < count; i++) energy += (cosines[i] / noise) ** 2;
    if (energy > count + 6 * Math.sqrt(2 * count)) return true;
  }
  return false;
}
