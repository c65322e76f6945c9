import type { Filtered, UnknownStart } from '../../wasm/kalman.js';
import { type InputProblem, WIDENING } from './problem.js';

/** The deviation of a reading of weight 1: given, or from the misfit over its degrees of freedom. */
export function noiseFrom(problem: InputProblem, { triangle }: Filtered, freedom: number): number {
  const last = triangle.length - 1;
  const estimate = triangle[last][last] / Math.sqrt(Math.max(freedom, 1));
  return problem.noise ?? Math.max(estimate, problem.leastNoise ?? 0);
}

/** Minus twice the log likelihood of `count` readings, up to a constant. */
export function scoreOf(
  problem: InputProblem,
  filtered: Filtered,
  starts: UnknownStart[],
  count: number,
): number {
  const { triangle, logVariances } = filtered;
  let determinant = logVariances;
  starts.forEach(({ deviation }, j) => {
    determinant += 2 * Math.log((triangle[j][j] * deviation) / WIDENING);
  });
  const noise = Math.max(noiseFrom(problem, filtered, count), Number.MIN_VALUE);
  const misfit = (triangle[starts.length][starts.length] / noise) ** 2;
  return determinant + 2 * count * Math.log(noise) + misfit;
}

/**
 * The columns of the inverse of an upper triangle whose last diagonal entry is taken as 1. The
 * last is the least-squares solution, and the others are a square root of its covariance.
 */
export function invertTriangle(triangle: Float64Array[]): number[][] {
  const last = triangle.length - 1;
  return triangle.map((_, column) => {
    const x = triangle.map(() => 0);
    x[column] = column === last ? 1 : 1 / triangle[column][column];
    for (let i = column - 1; i >= 0; i--) {
      for (let j = i + 1; j <= column; j++) x[i] -= (triangle[i][j] * x[j]) / triangle[i][i];
    }
    return x;
  });
}
