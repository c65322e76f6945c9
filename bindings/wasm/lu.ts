import { F64 } from './arena.js';
import { type BandMatrix, type DenseMatrix, denseAsBand } from './matrices.js';
import { type Operator, type VectorSpace, withVectors } from './vectors.js';

/** Factors a matrix, and returns b ↦ A⁻¹ b (also in place), or undefined if it is singular. */
type Factorizer = (matrix: BandMatrix) => Operator | undefined;

/** LU with row exchanges. Each factorization takes over the memory of the one before. */
export function createFactorizer(space: VectorSpace): Factorizer {
  const { arena, size } = space;
  const rowSizes = space.create();
  const pivots = space.create();
  let storage = { pointer: 0, count: 0 };
  return ({ lower, upper, origin, stride, data }) => {
    if (data.length > storage.count) {
      storage = { pointer: arena.allocate(data.length), count: data.length };
    }
    arena.write(storage.pointer, data);
    space.clear(rowSizes);
    const first = storage.pointer + origin * F64;
    const factors = [size, lower, lower + upper, first, stride, rowSizes, pivots] as const;
    if (!arena.kernels.luFactor(...factors)) return undefined;
    return (b, x) => arena.kernels.luSolve(...factors, b, x);
  };
}

/**
 * Solves a banded or square dense system, for one right-hand side or several laid end to end.
 * Returns undefined if the matrix is singular to working precision.
 */
export function solveLu(
  matrix: BandMatrix | DenseMatrix,
  rhs: Float64Array,
): Float64Array | undefined {
  const band = 'rows' in matrix ? denseAsBand(matrix) : matrix;
  return withVectors(band.size, (space) => {
    const solve = createFactorizer(space)(band);
    if (!solve) return undefined;
    const solutions = new Float64Array(rhs.length);
    const x = space.create();
    for (let first = 0; first < rhs.length; first += band.size) {
      space.write(x, rhs.subarray(first, first + band.size));
      solve(x, x);
      solutions.set(space.arena.view(x, band.size), first);
    }
    return solutions;
  });
}
