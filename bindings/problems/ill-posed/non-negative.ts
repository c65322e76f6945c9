// The non-negative x nearest to a regularized solution in the norm |A x|² + alpha |D x|².
// If that solution is Tikhonov's, this is the constrained minimum of his functional.
import type { ProgressCallback } from '../../core/types.js';
import { addScaled, dot } from '../../core/vectors.js';
import { probeVector } from '../../regularize/spectral/krylov.js';
import { conjugateGradients, type LinearMap } from '../../solvers/conjugate-gradients.js';
import { solveCholesky } from '../../wasm/cholesky.js';
import { columnOf } from '../../wasm/matrices.js';
import { multiply } from '../../wasm/multiply.js';
import type { Estimate } from './inverter.js';
import type { Model } from './model.js';

const MOST_FACTORED = 1024;
const MOST_STEPS = 100;
const INNER_SOLVE = { tolerance: 1e-3, maxIterations: 500 };
/** The share of the way to the boundary that a step may go. */
const REACH = 0.99;

/** The matrix H of the norm. */
interface Metric {
  apply: LinearMap;
  /** (H + diag(shift))⁻¹ b. */
  solve: (b: Float64Array, shift: Float64Array) => Float64Array;
  /** The size of a diagonal entry. */
  typical: number;
  /** The relative step at which the iteration ends. */
  tolerance: number;
}

/** D'D x, for differences of an order. */
function roughness(x: Float64Array, order: number): Float64Array {
  if (order === 0) return x;
  const inner = roughness(
    x.subarray(1).map((entry, i) => entry - x[i]),
    order - 1,
  );
  return x.map((_, i) => (i > 0 ? inner[i - 1] : 0) - (i < inner.length ? inner[i] : 0));
}

function createMetric(model: Model, alpha: number, order: number): Metric {
  const { columns, matrix } = model;
  const apply: LinearMap = (x) => {
    const image = model.transpose(model.apply(x));
    return addScaled(image, image, alpha, roughness(x, order));
  };
  const probe = probeVector(columns);
  const typical = dot(probe, apply(probe)) / columns;
  const iterate: Metric['solve'] = (b, shift) => {
    const shifted: LinearMap = (x) => apply(x).map((entry, i) => entry + shift[i] * x[i]);
    const precondition: LinearMap = (r) => r.map((entry, i) => entry / (typical + shift[i]));
    return conjugateGradients(shifted, b, precondition, INNER_SOLVE).x;
  };
  if (!matrix || columns > MOST_FACTORED)
    return { apply, solve: iterate, typical, tolerance: 1e-5 };

  const gram = multiply(matrix, matrix, { transposeA: true });
  for (let j = 0; j < columns; j++) {
    const column = columnOf(gram, j);
    addScaled(column, column, alpha, roughness(new Float64Array(columns).fill(1, j, j + 1), order));
  }
  // Forming A'A loses the least eigenvalues to rounding, which this keeps positive.
  const ridge = 4 * columns * Number.EPSILON * typical;
  const solve: Metric['solve'] = (b, shift) =>
    solveCholesky(
      gram,
      b,
      shift.map((entry) => entry + ridge),
    ) ?? iterate(b, shift);
  return { apply, solve, typical, tolerance: 1e-7 };
}

function longestStep(values: Float64Array, change: Float64Array): number {
  return values.reduce(
    (step, value, i) => (change[i] < 0 ? Math.min(step, (-REACH * value) / change[i]) : step),
    1,
  );
}

/** A primal-dual interior point method, with a multiplier z for each bound. */
export function nearestNonNegative(
  model: Model,
  free: Float64Array,
  alpha: number,
  order: number,
  progress: ProgressCallback,
): Estimate {
  if (free.every((entry) => entry >= 0)) return { x: free };
  const n = free.length;
  const metric = createMetric(model, alpha, order);
  const size = Math.sqrt(dot(free, free) / n);
  const x = new Float64Array(n).fill(size);
  const gradientAt = (): Float64Array => metric.apply(x.map((entry, i) => entry - free[i]));
  const first = gradientAt();
  const z = x.map(() => Math.sqrt(dot(first, first) / n) + size * metric.typical);
  let centring = 0.1;
  let stalled = true;
  for (let steps = 0; steps < MOST_STEPS && stalled; steps++) {
    const barrier = (centring * dot(x, z)) / n;
    const descent = gradientAt().map((slope, i) => barrier / x[i] - slope);
    const dx = metric.solve(
      descent,
      z.map((entry, i) => entry / x[i]),
    );
    const dz = z.map((entry, i) => (barrier - entry * dx[i]) / x[i] - entry);
    const step = Math.min(longestStep(x, dx), longestStep(z, dz));
    addScaled(x, x, step, dx);
    addScaled(z, z, step, dz);
    centring = Math.max((1 - step) ** 2, 0.05);
    const reference = Math.max(Math.sqrt(dot(x, x)), metric.tolerance * size);
    stalled = centring > 0.5 || !(Math.sqrt(dot(dx, dx)) <= metric.tolerance * reference);
    progress(steps / MOST_STEPS);
  }
  const least = metric.tolerance * Math.max(Math.sqrt(dot(x, x) / n), metric.tolerance * size);
  return { x: x.map((entry) => (entry < least ? 0 : entry)), stalled };
}
