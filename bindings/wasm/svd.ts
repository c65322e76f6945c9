import { WellposedError } from '../core/error.js';
import { stage } from '../core/progress.js';
import { largestSize } from '../core/statistics.js';
import type { ProgressCallback } from '../core/types.js';
import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { columnOf, createDense, type DenseMatrix } from './matrices.js';
import { multiply, transpose } from './multiply.js';
import { factorQr } from './qr.js';

/** A = U diag(values) V'. U and V have min(rows, columns) orthonormal columns. */
export interface Svd {
  u: DenseMatrix;
  /** In falling order, each accurate to rounding of the first. */
  values: Float64Array;
  v: DenseMatrix;
}

/** Past this many rows for each column, it pays to rotate only the triangle of a QR. */
const TALL = 3;

/** The thin singular value decomposition of a finite matrix of any shape and rank. */
export function factorSvd(matrix: DenseMatrix, progress: ProgressCallback = () => {}): Svd {
  const { rows, columns: n } = matrix;
  if (rows < n) {
    const { u, values, v } = factorSvd(transpose(matrix), progress);
    return { u: v, values, v: u };
  }
  if (n > 0 && rows > TALL * n) {
    const { q, r } = factorQr(matrix);
    const { u, values, v } = factorSvd(r, stage(progress, 0.5, 1));
    return { u: multiply(q, u), values, v };
  }
  return withArena((arena) => {
    const { kernels } = arena;
    const unit = unitOf(matrix.data);
    const u = arena.put(matrix.data);
    const v = arena.zeros(n * n);
    const [d, e, work] = [arena.zeros(n), arena.zeros(n), arena.allocate(rows)];
    kernels.vectorScale(rows * n, u, 1 / unit, u);
    for (let j = 0; j < n; j++) {
      kernels.bidiagonalStep(rows, n, j, u, v, d, e, work);
      progress(0.3 * (1 - (1 - j / n) ** 3));
    }
    for (let j = n - 1; j >= 0; j--) {
      kernels.expandReflector(rows, n, j, u);
      kernels.expandReflector(n, n, j, v);
      progress(0.3 + 0.25 * (1 - j / n) ** 3);
    }
    return diagonalize(
      arena,
      { n, d, e, unit, uRows: rows, u, vRows: n, v },
      stage(progress, 0.55, 1),
    );
  });
}

/**
 * The singular values of an upper bidiagonal matrix with entries of order 1, and the first entry
 * of each right singular vector, in O(n²). `above` is one shorter than `diagonal`.
 */
export function bidiagonalSpectrum(
  diagonal: number[],
  above: number[],
): { values: Float64Array; firstEntries: Float64Array } {
  return withArena((arena) => {
    const n = diagonal.length;
    const [d, e, v] = [arena.put(diagonal), arena.put([...above, 0]), arena.zeros(n)];
    arena.write(v, [1]);
    const svd = diagonalize(arena, { n, d, e, unit: 1, uRows: 0, u: v, vRows: 1, v }, () => {});
    return { values: svd.values, firstEntries: svd.v.data };
  });
}

/** A bidiagonal matrix over `unit`, between factors u and v of n columns each. */
interface Bidiagonal {
  n: number;
  d: Pointer;
  e: Pointer;
  unit: number;
  uRows: number;
  u: Pointer;
  vRows: number;
  v: Pointer;
}

function diagonalize(arena: Arena, form: Bidiagonal, progress: ProgressCallback): Svd {
  const { n, d, e, unit, uRows, u, vRows, v } = form;
  const largest = Math.max(largestSize(arena.view(d, n)), largestSize(arena.view(e, n)));
  const negligible = (Number.EPSILON / 2) * largest;
  for (let last = n - 1; last >= 0; last--) {
    const converged = arena.kernels.deflateBidiagonal(last, d, e, negligible, uRows, u, vRows, v);
    if (!converged || !Number.isFinite(arena.heap[d / F64 + last])) {
      const message = 'The singular values cannot be found. Check the matrix for overflow.';
      throw new WellposedError('no-solution', message);
    }
    progress(1 - (last / n) ** 2);
  }
  const signed = arena.take(d, n);
  const order = [...signed.keys()].sort((i, j) => Math.abs(signed[j]) - Math.abs(signed[i]));
  const result = {
    u: createDense(uRows, n),
    values: new Float64Array(n),
    v: createDense(vRows, n),
  };
  order.forEach((from, to) => {
    const right = v + from * vRows * F64;
    if (signed[from] < 0) arena.kernels.vectorScale(vRows, right, -1, right);
    result.values[to] = unit * Math.abs(signed[from]);
    columnOf(result.u, to).set(arena.view(u + from * uRows * F64, uRows));
    columnOf(result.v, to).set(arena.view(right, vRows));
  });
  return result;
}

/** A power of two near the largest entry: dividing by it is exact, and keeps squares in range. */
export function unitOf(values: Float64Array): number {
  const largest = largestSize(values);
  return largest > 1e-300 ? 2 ** Math.floor(Math.log2(largest)) : 1;
}
