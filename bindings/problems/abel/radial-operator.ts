// The Abel transform and its inverse on pixels 0, 1, 2, ... from the axis. In t = R² − r² both are
// convolutions, and the values are taken to be linear in t between pixels.
import { type OwnedField, rowsOf } from '../../core/field.js';
import type { ProgressCallback } from '../../core/types.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiplyUpper } from '../../wasm/triangular.js';
import { integrate } from '../fractional/index.js';
import { kernelIntegral } from './choice.js';

/** Pixels from the axis to the edge, up to which a square matrix is formed: 128 MiB. */
export const MOST_DENSE = 4096;

/** With more pixels than this for each line, forming the matrix costs more than it saves. */
const PIXELS_PER_LINE = 64;

/** A kernel's integral from 0 to t. */
type Integral = (t: number) => number;

/** The weights that convolve the slope in t with a kernel, at pixel i, in a row of zeros. */
export function fillRow(row: Float64Array, i: number, integral: Integral): Float64Array {
  let inner = 0;
  for (let k = i; k < row.length - 1; k++) {
    const outer = integral((k + 1 - i) * (k + 1 + i));
    const weight = (outer - inner) / (2 * k + 1);
    row[k] += weight;
    row[k + 1] = -weight;
    inner = outer;
  }
  return row;
}

/** The transpose of the operator: column i holds the weights of pixel i. */
export function weightsMatrix(size: number, integral: Integral): DenseMatrix {
  const matrix = createDense(size, size);
  for (let i = 0; i < size; i++) fillRow(columnOf(matrix, i), i, integral);
  return matrix;
}

export const inverseIntegral = (cutoff: number): Integral => {
  return (t) => kernelIntegral(t, cutoff) / Math.PI;
};

/** Takes a profile that vanishes at the edge to its projection. */
export function projectionWeights(size: number): DenseMatrix {
  return weightsMatrix(size, (t) => (4 / 3) * t * Math.sqrt(t));
}

/** Replaces each line by its inverse. A constant background has no effect. */
export function invertLines(lines: OwnedField, cutoff: number, progress: ProgressCallback): void {
  const { width, height, data } = lines;
  if (cutoff > 0 || (width <= MOST_DENSE && width < PIXELS_PER_LINE * height)) {
    return multiplyUpper(weightsMatrix(width, inverseIntegral(cutoff)), data, progress);
  }
  const edge = width - 1;
  const widths = new Float64Array(edge).map((_, j) => (2 * (edge - j) - 1) / edge ** 2);
  rowsOf(lines).forEach((line, row) => {
    const slopes = widths.map((cell, j) => (line[edge - j - 1] - line[edge - j]) / cell);
    const coefficients = [slopes, new Float64Array(edge)];
    const halfIntegral = integrate({ widths, coefficients }, 0.5).reverse();
    line.set(halfIntegral.map((value) => value / (Math.sqrt(Math.PI) * edge)));
    progress((row + 1) / height);
  });
}
