import { bump, type Ends, type Extension, fitConstant, fittedCount } from './extension.js';

/**
 * The trace of the matrix that `smooth` applies to n samples, which counts its degrees of freedom.
 * No matrix is formed. The weights must reach less than n samples to each side.
 */
export function smoothingTrace(n: number, weights: Float64Array, ends: Ends): number {
  const fitted = Math.min(n, fittedCount(weights, ends));
  const left = endTrace(ends.left, n, weights, fitted);
  const right = ends.right === ends.left ? left : endTrace(ends.right, n, weights, fitted);
  return n * weights[weights.length >> 1] + left + right;
}

/** The sum, over the samples near one end, of what each gives itself through the extension. */
function endTrace(kind: Extension, n: number, weights: Float64Array, fitted: number): number {
  const halfWidth = weights.length >> 1;
  const side = weights.subarray(halfWidth + 1);
  const weightedSum = (factor: (distance: number) => number): number =>
    side.reduce((sum, weight, k) => sum + weight * factor(k + 1), 0);
  switch (kind) {
    case 'parabola':
      return parabolaTrace(side, fitted);
    case 'constant':
      return fitConstant(weightsOutside(side, Math.min(n, weights.length)), weights);
    case 'even':
      return weightedSum((distance) => (distance % 2 === 0 ? 1 : 0));
    case 'odd':
      return weightedSum((distance) => (distance % 2 === 0 ? 1 : 2));
    case 'decay':
      return weightedSum((distance) => bump(distance / halfWidth));
    case 'zero':
      return 0;
  }
}

/** The weight that each of the first `count` outputs puts beyond the end. */
function weightsOutside(side: Float64Array, count: number): Float64Array {
  const outside = new Float64Array(count);
  for (let i = side.length - 1, sum = 0; i >= 0; i--) outside[i] = sum += side[i];
  return outside;
}

/** Term by term in the polynomials that are orthogonal on the fitted samples. */
function parabolaTrace(side: Float64Array, fitted: number): number {
  const centre = (fitted - 1) / 2;
  const meanSquare = (fitted * fitted - 1) / 12;
  const slopeScale = fitted > 1 ? 1 / meanSquare : 0;
  const curvatureScale = fitted > 2 ? 15 / (meanSquare * (fitted * fitted - 4)) : 0;
  // Moments, about sample i, of the weights that it puts beyond the end.
  let [mass, first, second] = [0, 0, 0];
  let trace = 0;
  for (let i = side.length - 1; i >= 0; i--) {
    mass += side[i];
    first += side[i] * (i + 1);
    second += side[i] * (i + 1) ** 2;
    if (i >= fitted) continue;
    const z = i - centre;
    const quadratic = z * z - meanSquare;
    const linearResponse = z * mass - first;
    const quadraticResponse = quadratic * mass - 2 * z * first + second;
    trace += mass;
    trace += slopeScale * z * linearResponse;
    trace += curvatureScale * quadratic * quadraticResponse;
  }
  return trace / fitted;
}
