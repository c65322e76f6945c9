import { withArena } from './arena.js';

/**
 * Three bands of length n. Row i is `lower[i] x[i-1] + diagonal[i] x[i] + upper[i] x[i+1]`,
 * so `lower[0]` and `upper[n-1]` must be zero.
 */
export interface Tridiagonal {
  lower: Float64Array;
  diagonal: Float64Array;
  upper: Float64Array;
}

/**
 * Solves for `width` right-hand sides, interleaved as `rhs[row * width + system]`. It pivots
 * where the matrix needs it, and returns undefined where the matrix is singular.
 */
export function solveTridiagonalSystems(
  matrix: Tridiagonal,
  rhs: Float64Array,
  width = 1,
  out: Float64Array = new Float64Array(rhs.length),
): Float64Array | undefined {
  const n = matrix.diagonal.length;
  return withArena((arena) => {
    const { kernels } = arena;
    const putBands = (): [number, number, number] => [
      arena.put(matrix.lower),
      arena.put(matrix.diagonal),
      arena.put(matrix.upper),
    ];
    const bands = putBands();
    const x = arena.put(rhs);
    let solved: number;
    if (width === 1) {
      solved = kernels.solveDominant(n, ...bands, x, arena.allocate(2 * n));
    } else {
      solved = kernels.factorBatch(n, ...bands);
      if (solved) kernels.solveBatch(n, width, ...bands, x);
    }
    solved ||= kernels.solvePivoted(n, width, ...putBands(), x);
    if (!solved) return undefined;
    out.set(arena.view(x, rhs.length));
    return out;
  });
}
