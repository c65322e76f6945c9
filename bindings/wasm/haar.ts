import type { Samples } from '../core/types.js';
import { F64, withArena } from './arena.js';
import { createDense, type DenseMatrix } from './matrices.js';

/** Whether the Haar transform takes this length. */
export function isPowerOfTwo(count: number): boolean {
  return count > 0 && (count & (count - 1)) === 0;
}

/** The orthonormal Haar transform, or its inverse, of each run of `length` values, in place. */
export function transformHaar(
  values: Float64Array,
  inverse = false,
  length = values.length,
): Float64Array {
  return withArena((arena) => {
    const [from, to] = [arena.zeros(length + 4), arena.zeros(length + 4)];
    const transform = inverse ? arena.kernels.haarSynthesize : arena.kernels.haarAnalyze;
    for (let first = 0; first < values.length; first += length) {
      arena.write(from, values.subarray(first, first + length));
      transform(length, from, to);
      values.set(arena.view(to, length), first);
    }
    return values;
  });
}

/** A kernel sampled for a four-point quadrature on each cell. */
export interface CellQuadrature {
  rows: number;
  cells: number;
  weights: Samples;
  /** The kernel at a cell's four nodes: four columns of `rows` values, end to end. */
  sample: (cell: number) => Float64Array;
}

/**
 * The integrals of a kernel against each cell or, if `cells` is a power of two, against each
 * orthonormal Haar function. Cells are merged as they arrive, so the work stays in the cache.
 */
export function assembleCollocation(
  { rows, cells, weights, sample }: CellQuadrature,
  basis: 'haar' | 'cells',
  matrix: DenseMatrix = createDense(rows, cells),
): DenseMatrix {
  return withArena((arena) => {
    const stride = (rows + (rows % 2)) * F64;
    const rule = arena.put(weights);
    const nodes = arena.zeros(4 * rows + 1);
    // A stack of sums that wait for their right neighbour: at most one for each level.
    const bottom = arena.zeros((Math.ceil(Math.log2(cells)) + 1) * (rows + 1));
    let top = bottom;
    const pop = (column: number): void => {
      top -= stride;
      matrix.data.set(arena.view(top, rows), column * rows);
    };
    for (let cell = 0; cell < cells; cell++) {
      arena.write(nodes, sample(cell));
      arena.kernels.integrateCell(rows, nodes, rule, top);
      top += stride;
      if (basis === 'cells') pop(cell);
      // In a binary tree numbered from 1, a node's number is the column of its wavelet.
      for (let node = cells + cell; basis === 'haar' && node > 1 && node % 2 === 1; node >>= 1) {
        arena.kernels.haarButterfly(rows, top - 2 * stride, top - stride);
        pop(node >> 1);
      }
    }
    if (basis === 'haar') pop(0);
    return matrix;
  });
}
