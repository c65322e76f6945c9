import { F64, withArena } from './arena.js';

/** The eigenvalues of a small symmetric matrix, given by rows, each with its unit eigenvector. */
export function symmetricEigen(
  matrix: ArrayLike<number>[],
): { value: number; vector: Float64Array }[] {
  const order = matrix.length;
  const n = order + (order % 2);
  return withArena((arena) => {
    const entries = arena.zeros(n * n);
    const vectors = arena.zeros(n * n);
    matrix.forEach((row, i) => {
      arena.write(entries + i * n * F64, row);
      arena.write(vectors + (i * n + i) * F64, [1]);
    });
    arena.kernels.jacobiEigen(n, entries, vectors);
    return matrix
      .map((_, i) => ({
        value: arena.heap[entries / F64 + i * n + i],
        vector: arena.take(vectors + i * n * F64, order),
      }))
      .sort((a, b) => a.value - b.value);
  });
}

/** Few orthonormal vectors that span the first of these, and the rest to a relative tolerance. */
export function orthonormalBasis(vectors: Float64Array[], tolerance: number): Float64Array[] {
  const { length } = vectors[0];
  const padded = length + (length % 2);
  return withArena((arena) => {
    const rows = arena.zeros(vectors.length * padded);
    const basis = arena.allocate(vectors.length * padded);
    vectors.forEach((vector, i) => arena.write(rows + i * padded * F64, vector));
    const size = arena.kernels.greedyBasis(vectors.length, padded, rows, tolerance, basis);
    return Array.from({ length: size }, (_, i) => arena.take(basis + i * padded * F64, length));
  });
}
