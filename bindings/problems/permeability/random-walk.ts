// Minimises |J m - y|² + weight Σ (m[j + 1] - m[j])² in the space of the data, in O(n d²).
// m is a free level plus a sum of steps z, so that J m = b level + A z.
import { dot } from '../../core/vectors.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { factorQr, reduceLeastSquares } from '../../wasm/qr.js';

export interface WalkFit {
  m: Float64Array;
  /** ln det H - n ln weight, where H is half the Hessian and n the number of steps. */
  logDeterminant: number;
  /** The trace of the matrix that takes y to J m. */
  freedom(): number;
  /** The diagonal of H⁻¹. */
  variance(): Float64Array;
}

export function fitRandomWalk(jacobian: DenseMatrix, y: Float64Array, weight: number): WalkFit {
  if (jacobian.rows > jacobian.columns) {
    const { r, rhs } = reduceLeastSquares(jacobian, y);
    return fitRandomWalk(r, rhs, weight);
  }
  const count = jacobian.rows;
  const steps = jacobian.columns - 1;
  const root = Math.sqrt(weight);

  // With [A'; root I] = [upper; lower] R, the data are whitened by R⁻¹ = lower / root.
  const stacked = createDense(steps + count, count);
  const b = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const column = columnOf(stacked, i);
    for (let j = steps; j >= 0; j--) {
      b[i] += jacobian.data[j * count + i];
      if (j > 0) column[j - 1] = b[i];
    }
    column[steps + i] = root;
  }
  const { q, r } = factorQr(stacked);
  const lower = Array.from(b, (_, i) => columnOf(q, i).subarray(steps));
  const whiten = (v: Float64Array): Float64Array => v.map((_, i) => dot(lower[i], v) / root);
  const combine = (shares: Float64Array): Float64Array => {
    const sum = new Float64Array(q.rows);
    shares.forEach((share, i) => {
      const column = columnOf(q, i);
      for (let k = 0; k < sum.length; k++) sum[k] += share * column[k];
    });
    return sum;
  };
  const walk = (z: Float64Array): Float64Array => {
    const sums = new Float64Array(steps + 1);
    for (let j = 0; j < steps; j++) sums[j + 1] = sums[j] + z[j];
    return sums;
  };

  const [whiteB, whiteY] = [whiten(b), whiten(y)];
  const precision = dot(whiteB, whiteB);
  const level = dot(whiteB, whiteY) / precision;
  const z = combine(whiteY.map((value, i) => value - level * whiteB[i]));
  let logDeterminant = Math.log(precision * weight);
  for (let i = 0; i < count; i++) logDeterminant += Math.log(r.data[i * count + i] ** 2 / weight);
  return {
    m: walk(z).map((sum) => level + sum),
    logDeterminant,
    freedom() {
      const ofLevel = combine(whiteB).subarray(steps);
      const unexplained = lower.reduce((sum, column) => sum + dot(column, column), 0);
      return count - unexplained + dot(ofLevel, ofLevel) / precision;
    },
    variance() {
      const left = new Float64Array(steps + 1).map((_, j) => j);
      for (let i = 0; i < count; i++)
        walk(columnOf(q, i)).forEach((sum, j) => (left[j] -= sum ** 2));
      return walk(combine(whiteB)).map(
        (sum, j) => (Math.max(left[j], 0) + (1 - sum) ** 2 / precision) / weight,
      );
    },
  };
}
