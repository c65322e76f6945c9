import { checkChoice } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import type { Samples } from '../../core/types.js';
import { createFactorizer } from '../../wasm/lu.js';
import { type SquareMatrix, toBand } from '../../wasm/matrices.js';
import { productOperator } from '../../wasm/product.js';
import type { Operator, VectorSpace } from '../../wasm/vectors.js';
import { checkFunction, checkReturnedArray } from '../arguments.js';
import { checkMatrix, type MatrixInput } from '../matrix-input.js';

/** A square matrix, or a function that returns its product with a vector. */
export type OperatorInput = MatrixInput | ((v: Float64Array) => Samples);

/** Reads `matrix`. `entries` is left out for a function. */
export function checkOperator(
  space: VectorSpace,
  value: unknown,
): { multiply: Operator; entries?: SquareMatrix } {
  if (typeof value === 'function') return { multiply: callbackOperator(space, 'matrix', value) };
  const entries = checkMatrix('matrix', value, space.size);
  return { multiply: productOperator(space, entries), entries };
}

/** Reads `preconditioner`: a function, a matrix to factor, or the name of a part of `entries`. */
export function checkPreconditioner(
  space: VectorSpace,
  value: unknown,
  entries?: SquareMatrix,
): Operator | undefined {
  const name = 'preconditioner';
  if (value === undefined) return undefined;
  if (typeof value === 'function') return callbackOperator(space, name, value);
  if (typeof value !== 'string') return invert(space, checkMatrix(name, value, space.size));
  const part = checkChoice(name, value, ['diagonal', 'tridiagonal']);
  if (entries) return invert(space, entries, part === 'diagonal' ? 0 : 1);
  throw invalid(
    `${name} "${part}" needs the entries of the matrix. Give it as a matrix or a function instead.`,
  );
}

function invert(space: VectorSpace, matrix: SquareMatrix, reach?: number): Operator {
  const solve = createFactorizer(space)(toBand(matrix, space.size, reach));
  if (solve) return solve;
  throw invalid('preconditioner is singular. Choose another, or leave it out.');
}

function callbackOperator(space: VectorSpace, name: string, value: unknown): Operator {
  const apply = checkFunction(name, value);
  return (from, to) => {
    space.write(to, checkReturnedArray(`${name}(v)`, apply(space.read(from)), space.size));
  };
}
