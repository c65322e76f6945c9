import { transposeField } from '../core/field.js';
import type { Samples } from '../core/types.js';
import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { columnOf, createDense, type DenseMatrix } from './matrices.js';

/** Entries of the left factor that stay in the cache while the right one passes. */
const BLOCK_ENTRIES = 2 ** 15;

const wholePanels = (lines: number): number => 4 * Math.ceil(lines / 4);

/** A B, with either factor transposed first on request. */
export function multiply(
  a: DenseMatrix,
  b: DenseMatrix,
  { transposeA = false, transposeB = false } = {},
): DenseMatrix {
  const [rows, depth] = transposeA ? [a.columns, a.rows] : [a.rows, a.columns];
  const columns = transposeB ? b.rows : b.columns;
  const product = createDense(rows, columns);
  const [height, width] = [wholePanels(rows), wholePanels(columns)];
  withArena((arena) => {
    const left = putPanels(arena, a, !transposeA);
    const right = putPanels(arena, b, transposeB);
    const out = arena.allocate(height * width);
    const block = wholePanels(BLOCK_ENTRIES / Math.max(depth, 1));
    for (let i = 0; i < height; i += block) {
      const count = Math.min(block, height - i);
      const lines = left + i * depth * F64;
      arena.kernels.multiplyPanels(count, width, depth, lines, right, out + i * F64, height);
    }
    for (let j = 0; j < columns; j++) {
      product.data.set(arena.view(out + j * height * F64, rows), j * rows);
    }
  });
  return product;
}

/** A B' for factors of a few columns. The product leaves Wasm memory while it is in the cache. */
export function multiplyThin(
  a: DenseMatrix,
  b: DenseMatrix,
  product: DenseMatrix = createDense(a.rows, b.rows),
): DenseMatrix {
  const { rows, columns: depth } = a;
  const height = wholePanels(rows);
  return withArena((arena) => {
    const left = putPanels(arena, a, true);
    const right = putPanels(arena, b, true);
    const out = arena.allocate(4 * height);
    for (let first = 0; first < b.rows; first += 4) {
      arena.kernels.multiplyPanels(
        height,
        4,
        depth,
        left,
        right + first * depth * F64,
        out,
        height,
      );
      for (let j = 0; j < Math.min(4, b.rows - first); j++) {
        product.data.set(arena.view(out + j * height * F64, rows), (first + j) * rows);
      }
    }
    return product;
  });
}

function putPanels(arena: Arena, { rows, columns, data }: DenseMatrix, byRows: boolean): Pointer {
  const [lines, depth, stride, step] = byRows ? [rows, columns, 1, rows] : [columns, rows, rows, 1];
  const panels = arena.allocate(wholePanels(lines) * depth);
  withArena((inner) =>
    inner.kernels.packPanels(lines, depth, inner.put(data), stride, step, panels),
  );
  return panels;
}

/** A x. The matrix passes through Wasm memory a column at a time. */
export function multiplyVector(matrix: DenseMatrix, x: Samples): Float64Array {
  return withArena((arena) => {
    const sum = arena.zeros(matrix.rows);
    const column = arena.allocate(matrix.rows);
    for (let j = 0; j < matrix.columns; j++) {
      if (x[j] === 0) continue;
      arena.write(column, columnOf(matrix, j));
      arena.kernels.vectorAddScaled(matrix.rows, sum, sum, x[j], column);
    }
    return arena.take(sum, matrix.rows);
  });
}

/** A' y. */
export function multiplyTransposed(matrix: DenseMatrix, y: Samples): Float64Array {
  return withArena((arena) => {
    const vector = arena.put(y);
    const column = arena.allocate(matrix.rows);
    return new Float64Array(matrix.columns).map((_, j) => {
      arena.write(column, columnOf(matrix, j));
      return arena.kernels.vectorDot(matrix.rows, column, vector);
    });
  });
}

/** A', as a new matrix. */
export function transpose({ rows, columns, data }: DenseMatrix): DenseMatrix {
  const flipped = transposeField({ data, width: rows, height: columns });
  return { rows: columns, columns: rows, data: flipped.data };
}
