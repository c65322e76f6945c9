import { checkSize } from '../core/limits.js';

/** A dense matrix, column by column: entry (i, j) is `data[j * rows + i]`. */
export interface DenseMatrix {
  rows: number;
  columns: number;
  data: Float64Array;
}

/** A square matrix by diagonals: entry (i, i + offsets[k]) is `bands[k][i]`. */
export interface DiagonalsMatrix {
  offsets: number[];
  bands: Float64Array[];
}

/** A square matrix in compressed sparse rows. */
export interface CsrMatrix {
  rowPointers: Int32Array;
  columnIndices: Int32Array;
  values: Float64Array;
}

export type SquareMatrix = DenseMatrix | DiagonalsMatrix | CsrMatrix;

/**
 * A square matrix laid out for LU, with `lower` diagonals below the main one and `upper` above.
 * Entry (i, j) is `data[origin + j * stride + i]`. The rest of `data` is zeros, room for fill-in.
 */
export interface BandMatrix {
  size: number;
  lower: number;
  upper: number;
  origin: number;
  stride: number;
  data: Float64Array;
}

/** A dense matrix of zeros. */
export function createDense(rows: number, columns: number): DenseMatrix {
  checkSize('The number of matrix entries', rows * columns, 'use fewer unknowns');
  return { rows, columns, data: new Float64Array(rows * columns) };
}

/** Column j, as a window on the matrix. */
export function columnOf({ rows, data }: DenseMatrix, j: number): Float64Array {
  return data.subarray(j * rows, (j + 1) * rows);
}

/** A copy of the first `size` rows and columns. */
export function leadingBlock(matrix: DenseMatrix, size: number): DenseMatrix {
  const block = createDense(size, size);
  for (let j = 0; j < size; j++) columnOf(block, j).set(columnOf(matrix, j).subarray(0, size));
  return block;
}

/** A band of zeros. One too wide to save memory is stored as a dense matrix. */
export function createBand(size: number, lower: number, upper: number): BandMatrix {
  const height = Math.min(2 * lower + upper + 1, size);
  const cure = 'use a narrower band or a matrix-free method';
  checkSize('The number of matrix entries to factor', height * size, cure);
  const layout =
    height === size ? { origin: 0, stride: size } : { origin: lower + upper, stride: height - 1 };
  return { size, lower, upper, ...layout, data: new Float64Array(height * size) };
}

/** Where entry (row, column) lies in `band.data`. */
export function bandIndex(band: BandMatrix, row: number, column: number): number {
  return band.origin + column * band.stride + row;
}

/** A square dense matrix as a full band, on the same data. */
export function denseAsBand({ rows: size, data }: DenseMatrix): BandMatrix {
  return { size, lower: size - 1, upper: size - 1, origin: 0, stride: size, data };
}

/** The narrowest band that holds the matrix, or its part within `reach` of the main diagonal. */
export function toBand(matrix: SquareMatrix, size: number, reach = size): BandMatrix {
  let lower = 0;
  let upper = 0;
  forEachEntry(matrix, size, (row, column, value) => {
    if (value === 0 || Math.abs(row - column) > reach) return;
    lower = Math.max(lower, row - column);
    upper = Math.max(upper, column - row);
  });
  const band = createBand(size, lower, upper);
  forEachEntry(matrix, size, (row, column, value) => {
    if (row - column > lower || column - row > upper) return;
    band.data[bandIndex(band, row, column)] += value;
  });
  return band;
}

function forEachEntry(
  matrix: SquareMatrix,
  size: number,
  visit: (row: number, column: number, value: number) => void,
): void {
  if ('data' in matrix) {
    matrix.data.forEach((value, k) => visit(k % size, Math.floor(k / size), value));
  } else if ('bands' in matrix) {
    matrix.offsets.forEach((offset, k) => {
      const end = Math.min(size, size - offset);
      for (let i = Math.max(0, -offset); i < end; i++) visit(i, i + offset, matrix.bands[k][i]);
    });
  } else {
    const { rowPointers, columnIndices, values } = matrix;
    for (let i = 0; i < size; i++) {
      for (let k = rowPointers[i]; k < rowPointers[i + 1]; k++)
        visit(i, columnIndices[k], values[k]);
    }
  }
}
