// Conjugate gradients (Hestenes and Stiefel, 1952) on operators that are plain functions.
import { addScaled, dot } from '../core/vectors.js';

/** Returns the image of a vector in a new array. */
export type LinearMap = (x: Float64Array) => Float64Array;

/** A matrix of any shape, by its action and that of its transpose. */
export interface LinearOperator {
  apply: LinearMap;
  transpose: LinearMap;
}

/** The state after an iteration. The next one overwrites `x`. */
export interface LeastSquaresIterate {
  x: Float64Array;
  iterations: number;
  /** |A x - b|. */
  misfit: number;
  /** The length of the last step over that of x. */
  change: number;
}

/**
 * Solves A x = b from zero, for a symmetric positive definite A and preconditioner. It ends when
 * the preconditioned residual has fallen by `tolerance`.
 */
export function conjugateGradients(
  apply: LinearMap,
  b: Float64Array,
  precondition: LinearMap,
  { tolerance, maxIterations }: { tolerance: number; maxIterations: number },
): { x: Float64Array; iterations: number; converged: boolean } {
  const x = new Float64Array(b.length);
  const residual = b.slice();
  const direction = precondition(residual);
  let size = dot(residual, direction);
  const goal = tolerance * tolerance * size;
  let iterations = 0;
  for (; size > goal && iterations < maxIterations; iterations++) {
    const image = apply(direction);
    const length = size / dot(direction, image);
    addScaled(x, x, length, direction);
    addScaled(residual, residual, -length, image);
    const descent = precondition(residual);
    const previous = size;
    size = dot(residual, descent);
    addScaled(direction, descent, size / previous, direction);
  }
  return { x, iterations, converged: size <= goal };
}

/**
 * CGLS: minimises |A x - b|² + alpha |x|² from zero, until `isDone` accepts an iterate (the start
 * included) or the gradient vanishes. With alpha = 0, stopping early is what regularizes.
 */
export function leastSquaresGradients(
  { apply, transpose }: LinearOperator,
  b: Float64Array,
  alpha: number,
  isDone: (iterate: LeastSquaresIterate) => boolean,
): LeastSquaresIterate {
  const residual = b.slice();
  const direction = transpose(residual);
  const x = new Float64Array(direction.length);
  let size = dot(direction, direction);
  const roundingLevel = Number.EPSILON ** 2 * size;
  let iterate = { x, iterations: 0, misfit: Math.sqrt(dot(b, b)), change: Infinity };
  while (size > roundingLevel && !isDone(iterate)) {
    const image = apply(direction);
    const squares = dot(direction, direction);
    const length = size / (dot(image, image) + alpha * squares);
    addScaled(x, x, length, direction);
    addScaled(residual, residual, -length, image);
    iterate = {
      x,
      iterations: iterate.iterations + 1,
      misfit: Math.sqrt(dot(residual, residual)),
      change: length * Math.sqrt(squares / dot(x, x)),
    };
    const descent = transpose(residual);
    addScaled(descent, descent, -alpha, x);
    const previous = size;
    size = dot(descent, descent);
    addScaled(direction, descent, size / previous, direction);
  }
  return iterate;
}
