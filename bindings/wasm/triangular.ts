import type { ProgressCallback } from '../core/types.js';
import { F64, withArena } from './arena.js';
import type { DenseMatrix } from './matrices.js';

/** Vectors that stay in the cache while the matrix passes. A multiple of 4. */
const BATCH = 32;

/**
 * Replaces each of the vectors, laid end to end, by its product with an upper triangular matrix.
 * `transposed` holds a row of that matrix in each column. The zeros are skipped.
 */
export function multiplyUpper(
  transposed: DenseMatrix,
  vectors: Float64Array,
  progress: ProgressCallback = () => {},
): void {
  const size = transposed.rows;
  const height = 4 * Math.ceil(size / 4);
  const total = vectors.length / size;
  withArena((arena) => {
    const { packPanels, multiplyPanels } = arena.kernels;
    const matrix = arena.allocate(height * size);
    const [plain, packed, out] = [0, 1, 2].map(() => arena.allocate(BATCH * height));
    const pack = (source: Float64Array, first: number, count: number, panels: number): void => {
      arena.write(plain, source.subarray(first * size, (first + count) * size));
      packPanels(count, size, plain, size, 1, panels);
    };
    for (let i = 0; i < size; i += BATCH) {
      pack(transposed.data, i, Math.min(BATCH, size - i), matrix + i * size * F64);
    }
    for (let first = 0; first < total; first += BATCH) {
      const count = Math.min(BATCH, total - first);
      pack(vectors, first, count, packed);
      for (let i = 0; i < size; i += 4) {
        const left = matrix + (i * size + 4 * i) * F64;
        for (let j = 0; j < count; j += 4) {
          const right = packed + (j * size + 4 * i) * F64;
          multiplyPanels(4, 4, size - i, left, right, out + (j * height + i) * F64, height);
        }
      }
      for (let j = 0; j < count; j++) {
        vectors.set(arena.view(out + j * height * F64, size), (first + j) * size);
      }
      progress((first + count) / total);
    }
  });
}
