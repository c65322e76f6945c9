import { F64, withArena } from './arena.js';
import type { DenseMatrix } from './matrices.js';

/**
 * Solves (A + diag(shift)) x = b for a dense symmetric A, of which the lower triangle is read.
 * `b` may be several right-hand sides laid end to end. Undefined unless it is positive definite.
 */
export function solveCholesky(
  { rows: n, data }: DenseMatrix,
  b: Float64Array,
  shift?: Float64Array,
): Float64Array | undefined {
  return withArena((arena) => {
    // A dense matrix is a band of full width.
    const band = arena.zeros(n * n);
    const x = arena.put(b);
    for (let j = 0; j < n; j++) {
      arena.write(band + j * n * F64, data.subarray(j * n + j, (j + 1) * n));
      if (shift) arena.heap[band / F64 + j * n] += shift[j];
    }
    if (Number.isNaN(arena.kernels.factorBanded(n, n - 1, band))) return undefined;
    for (let first = 0; first < b.length; first += n) {
      arena.kernels.solveFactoredBanded(n, n - 1, band, x + first * F64);
    }
    return arena.take(x, b.length);
  });
}
