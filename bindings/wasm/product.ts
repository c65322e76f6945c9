import { type Arena, F64, type Pointer } from './arena.js';
import type { CsrMatrix, DenseMatrix, DiagonalsMatrix, SquareMatrix } from './matrices.js';
import type { Operator, VectorSpace } from './vectors.js';

/** Copies a matrix into the space, and returns v ↦ A v. */
export function productOperator(space: VectorSpace, matrix: SquareMatrix): Operator {
  if ('data' in matrix) return denseProduct(space, matrix);
  return 'bands' in matrix ? diagonalsProduct(space, matrix) : csrProduct(space, matrix);
}

function denseProduct(space: VectorSpace, matrix: DenseMatrix): Operator {
  const { arena, size } = space;
  const data = arena.put(matrix.data);
  return (x, y) => {
    space.clear(y);
    for (let j = 0; j < size; j++) {
      arena.kernels.vectorAddScaled(size, y, y, arena.heap[x / F64 + j], data + j * size * F64);
    }
  };
}

function diagonalsProduct(space: VectorSpace, matrix: DiagonalsMatrix): Operator {
  const { arena, size } = space;
  const bands = matrix.bands.map((band) => arena.put(band));
  return (x, y) => {
    space.clear(y);
    matrix.offsets.forEach((offset, k) => {
      const row = Math.max(0, -offset) * F64;
      const column = Math.max(0, offset) * F64;
      arena.kernels.addBandProduct(size - Math.abs(offset), y + row, bands[k] + row, x + column);
    });
  };
}

function csrProduct({ arena, size }: VectorSpace, matrix: CsrMatrix): Operator {
  const starts = putIntegers(arena, matrix.rowPointers);
  const columns = putIntegers(arena, matrix.columnIndices);
  const values = arena.put(matrix.values);
  return (x, y) => arena.kernels.csrProduct(size, starts, columns, values, x, y);
}

function putIntegers(arena: Arena, values: Int32Array): Pointer {
  const pointer = arena.allocate(Math.ceil(values.length / 2));
  new Int32Array(arena.heap.buffer, pointer, values.length).set(values);
  return pointer;
}
