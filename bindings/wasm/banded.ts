import { F64, withArena } from './arena.js';

/**
 * A symmetric matrix by its upper bands: A[i][i + j] is `entries[i * (bandwidth + 1) + j]`, for j
 * from 0 to `bandwidth`. Entries past the last column must be zero.
 */
export interface SymmetricBanded {
  size: number;
  bandwidth: number;
  entries: Float64Array;
}

/** A band matrix of zeros. */
export function zeroBanded(size: number, bandwidth: number): SymmetricBanded {
  return { size, bandwidth, entries: new Float64Array(size * (bandwidth + 1)) };
}

/**
 * Solves by Cholesky's method, for one right-hand side or several laid end to end. Returns
 * undefined if the matrix is not positive definite.
 */
export function solveBanded(
  { size, bandwidth, entries }: SymmetricBanded,
  rhs: Float64Array,
): { solution: Float64Array; logDeterminant: number } | undefined {
  return withArena((arena) => {
    const factors = arena.put(entries);
    const logDeterminant = arena.kernels.factorBanded(size, bandwidth, factors);
    if (Number.isNaN(logDeterminant)) return undefined;
    const x = arena.put(rhs);
    for (let first = 0; first < rhs.length; first += size) {
      arena.kernels.solveFactoredBanded(size, bandwidth, factors, x + first * F64);
    }
    return { solution: arena.take(x, rhs.length), logDeterminant };
  });
}

/** The part of the inverse within the band, or undefined if the matrix is not positive definite. */
export function bandOfInverse(matrix: SymmetricBanded): SymmetricBanded | undefined {
  const { size, bandwidth, entries } = matrix;
  return withArena((arena) => {
    const factors = arena.put(entries);
    if (Number.isNaN(arena.kernels.factorBanded(size, bandwidth, factors))) return undefined;
    const inverse = arena.zeros(entries.length);
    arena.kernels.invertFactoredBanded(size, bandwidth, factors, inverse);
    return { size, bandwidth, entries: arena.take(inverse, entries.length) };
  });
}
