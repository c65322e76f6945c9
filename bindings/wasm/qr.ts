import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { columnOf, createDense, type DenseMatrix } from './matrices.js';

/** |A x - b|² written as |R x - rhs|² + residual², with R square and upper triangular. */
export interface ReducedProblem {
  r: DenseMatrix;
  rhs: Float64Array;
  residual: number;
}

/** Householder's A = Q R, with Q of the shape of A. There must be no more columns than rows. */
export function factorQr({ rows, columns, data }: DenseMatrix): { q: DenseMatrix; r: DenseMatrix } {
  return withArena((arena) => {
    const a = arena.put(data);
    const weights = arena.allocate(columns);
    const q = arena.zeros(rows * columns);
    arena.kernels.qrFactor(rows, columns, a, weights);
    for (let j = columns - 1; j >= 0; j--) {
      const corner = (j * rows + j) * F64;
      const weight = arena.heap[weights / F64 + j];
      arena.heap[(q + corner) / F64] = 1;
      arena.kernels.qrReflect(rows - j, a + corner, weight, columns - j, q + corner, rows);
    }
    const r = takeTriangle(arena, a, rows, columns);
    return { q: { rows, columns, data: arena.take(q, rows * columns) }, r };
  });
}

/** Reduces a least-squares problem of any shape and rank, without forming Q. */
export function reduceLeastSquares(matrix: DenseMatrix, b: Float64Array): ReducedProblem {
  const { rows, columns } = matrix;
  return withArena((arena) => {
    const a = arena.allocate(rows * (columns + 1));
    const last = a + rows * columns * F64;
    arena.write(a, matrix.data);
    arena.write(last, b);
    arena.kernels.qrFactor(rows, columns + 1, a, arena.allocate(columns + 1));
    const rhs = new Float64Array(columns);
    rhs.set(arena.view(last, Math.min(rows, columns)));
    const residual = rows > columns ? Math.abs(arena.heap[last / F64 + columns]) : 0;
    return { r: takeTriangle(arena, a, rows, columns), rhs, residual };
  });
}

/** The x that minimises |A x - b|, or undefined if the columns are dependent. */
export function solveLeastSquares(matrix: DenseMatrix, b: Float64Array): Float64Array | undefined {
  const { r, rhs } = reduceLeastSquares(matrix, b);
  return hasFullRank(r, 4 * Number.EPSILON * matrix.rows) ? solveUpper(r, rhs) : undefined;
}

/** Whether each column of R leaves the span of those before it by `tolerance` of its length. */
export function hasFullRank(r: DenseMatrix, tolerance: number): boolean {
  return columnNorms(r).every((norm, j) => Math.abs(r.data[j * r.rows + j]) > tolerance * norm);
}

/** The Euclidean norm of each column. */
export function columnNorms({ rows, columns, data }: DenseMatrix): Float64Array {
  return withArena((arena) => {
    const a = arena.put(data);
    return new Float64Array(columns).map((_, j) =>
      arena.kernels.vectorNorm(rows, a + j * rows * F64),
    );
  });
}

/** R⁻¹ rhs for an upper triangle, with one right-hand side or several laid end to end. */
export function solveUpper(r: DenseMatrix, rhs: Float64Array): Float64Array {
  return withArena((arena) => {
    const triangle = arena.put(r.data);
    const x = arena.put(rhs);
    for (let first = 0; first < rhs.length; first += r.columns) {
      arena.kernels.solveUpperTriangle(r.columns, triangle, r.rows, x + first * F64);
    }
    return arena.take(x, rhs.length);
  });
}

function takeTriangle(arena: Arena, a: Pointer, rows: number, columns: number): DenseMatrix {
  const r = createDense(columns, columns);
  for (let j = 0; j < columns; j++) {
    columnOf(r, j).set(arena.view(a + j * rows * F64, Math.min(j + 1, rows)));
  }
  return r;
}
