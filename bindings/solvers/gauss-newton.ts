// Nonlinear least squares by Gauss-Newton steps with Levenberg's (1944) and Marquardt's (1963)
// damping. The Jacobian is reduced by QR once an iteration; each trial then costs only O(p³).
import { allFinite } from '../core/vectors.js';
import { columnOf, createDense, type DenseMatrix } from '../wasm/matrices.js';
import {
  columnNorms,
  hasFullRank,
  type ReducedProblem,
  reduceLeastSquares,
  solveUpper,
} from '../wasm/qr.js';
import type { VectorFunction } from './arguments.js';
import { denseJacobian, FORWARD_STEP } from './differences.js';
import type { SolverStatus } from './outcome.js';

/** Minimise |residuals(x)|² within optional bounds. Nothing here is checked. */
interface FitProblem {
  /** May return NaN where x is out of its domain. */
  residuals: VectorFunction;
  /** Must lie within the bounds. */
  start: Float64Array;
  /** Default: forward differences. */
  jacobian?: (x: Float64Array) => DenseMatrix;
  /** Typical sizes of the unknowns. Default: those of `start`, and 1 for a zero. */
  scale?: Float64Array;
  /** Relative step of the differences. Raise it for a model with numerical noise. Default 1.5e-8. */
  differenceStep?: number;
  lower?: Float64Array;
  upper?: Float64Array;
  /** Stops when a step could remove only this share of the residual vector. Default 1e-7. */
  tolerance?: number;
  /** Default 200. */
  maxIterations?: number;
}

export interface Fit {
  x: Float64Array;
  status: SolverStatus;
  /** The residuals at x. */
  value: Float64Array;
  /** Their norm, at the start and after each iteration. */
  history: number[];
  jacobians: number;
  /** R of the Jacobian's QR at x, unless the data leave a combination of the unknowns free. */
  triangle?: DenseMatrix;
}

interface Point {
  x: Float64Array;
  value: Float64Array;
  norm: number;
}

/** The linear model at a point, with the unknowns that press against a bound taken out. */
interface Model extends ReducedProblem {
  /** The largest cosine between the residuals and a column, discounted for a feeble column. */
  slope: number;
}

const FIRST_DAMPING = 1e-3;
const LEAST_DAMPING = 1e-24;
const MOST_DAMPING = 1e20;

/** A column that has shrunk is damped as if it were at most this many times its size. */
const WEIGHT_MEMORY = 1e4;

/** A relative step that changes only the last digits. */
const ROUNDING_STEP = 1e-13;

/** Where rounding ends the search, a slope or a relative step below this still marks a minimum. */
const STALLED_SLOPE = 1e-4;
const STALLED_STEP = 1e-7;

/** Fits by damped Gauss-Newton steps. */
export function gaussNewton(problem: FitProblem): Fit {
  return new DampedFit(problem).run();
}

/**
 * The covariance of the fitted unknowns, as rows. `noise` is the standard deviation of one
 * residual, by default estimated from them. Undefined where the data do not determine it.
 */
export function fitCovariance(
  { triangle, value, history }: Fit,
  noise?: number,
): Float64Array[] | undefined {
  if (!triangle) return undefined;
  const size = triangle.columns;
  const deviation = noise ?? history[history.length - 1] / Math.sqrt(value.length - size);
  if (!Number.isFinite(deviation)) return undefined;
  const identity = new Float64Array(size * size).map((_, k) => (k % (size + 1) ? 0 : deviation));
  const root = solveUpper(triangle, identity);
  return Array.from({ length: size }, (_, i) =>
    new Float64Array(size).map((_, j) => {
      let sum = 0;
      for (let k = Math.max(i, j); k < size; k++) sum += root[k * size + i] * root[k * size + j];
      return sum;
    }),
  );
}

class DampedFit {
  private readonly problem: FitProblem;
  private readonly scale: Float64Array;
  /** The largest norm so far of each column: damping by these is free of units (Moré, 1978). */
  private weights: Float64Array;
  private damping = FIRST_DAMPING;
  private point: Point;
  private readonly history: number[];

  constructor(problem: FitProblem) {
    this.problem = problem;
    this.scale = problem.scale ?? problem.start.map((value) => Math.abs(value) || 1);
    this.weights = new Float64Array(problem.start.length);
    this.point = this.evaluate(problem.start.slice());
    this.history = [this.point.norm];
  }

  run(): Fit {
    const { maxIterations = 200, differenceStep = FORWARD_STEP } = this.problem;
    const { history } = this;
    let status: SolverStatus | undefined = Number.isFinite(history[0]) ? undefined : 'non-finite';
    let triangle: DenseMatrix | undefined;
    let jacobians = 0;
    while (!status) {
      const full = reduceLeastSquares(this.jacobian(), this.point.value);
      jacobians++;
      const independence = this.problem.jacobian ? 1e-12 : Math.min(30 * differenceStep, 1e-4);
      triangle = hasFullRank(full.r, independence) ? full.r : undefined;
      status = allFinite(full.r.data)
        ? this.advance(full, history.length > maxIterations)
        : 'non-finite';
      if (!status) history.push(this.point.norm);
    }
    return { x: this.point.x, status, value: this.point.value, history, jacobians, triangle };
  }

  private evaluate(x: Float64Array): Point {
    const value = this.problem.residuals(x.slice());
    return { x, value, norm: euclidean(value) };
  }

  private jacobian(): DenseMatrix {
    const { jacobian, residuals, differenceStep } = this.problem;
    const { x, value } = this.point;
    if (jacobian) return jacobian(x.slice());
    const withinBounds: VectorFunction = (shifted) =>
      shifted.every((entry, j) => entry === this.clamp(entry, j))
        ? residuals(shifted)
        : value.map(() => NaN);
    return denseJacobian(withinBounds, { x, value, scale: this.scale }, differenceStep);
  }

  private clamp(value: number, j: number): number {
    const { lower, upper } = this.problem;
    return Math.min(Math.max(value, lower?.[j] ?? -Infinity), upper?.[j] ?? Infinity);
  }

  /** Moves to a better point, or returns why the fit ends here. */
  private advance(full: ReducedProblem, exhausted: boolean): SolverStatus | undefined {
    const { x, norm } = this.point;
    if (norm === 0) return 'converged';
    const norms = columnNorms(full.r);
    if (norms.every((value) => value === 0)) return 'singular';
    this.weights = this.weights.map((weight, j) =>
      Math.min(Math.max(weight, norms[j]), WEIGHT_MEMORY * norms[j]),
    );
    const model = this.holdAtBounds(full, norms);
    const undamped = this.dampedStep(model, LEAST_DAMPING);
    const isWithin = (share: number, floor: number): boolean =>
      undamped.every(
        (step, j) => Math.abs(step) <= share * Math.max(Math.abs(x[j]), floor * this.scale[j]),
      );
    const removable = euclidean(multiply(model.r, undamped));
    if (removable <= (this.problem.tolerance ?? 1e-7) * norm) return 'converged';
    if (isWithin(ROUNDING_STEP, STALLED_STEP)) return 'converged';
    if (norm <= ROUNDING_STEP * this.history[0] && isWithin(STALLED_STEP, 1)) return 'converged';
    if (exhausted) return 'iteration-limit';
    const failure = this.search(model);
    return failure && (model.slope <= STALLED_SLOPE || isWithin(STALLED_STEP, 1))
      ? 'converged'
      : failure;
  }

  private holdAtBounds(full: ReducedProblem, norms: Float64Array): Model {
    const { lower, upper } = this.problem;
    const { x, norm } = this.point;
    const r = { ...full.r, data: full.r.data.slice() };
    let slope = 0;
    for (let j = 0; j < r.columns; j++) {
      const column = columnOf(r, j);
      const cosine = column.reduce(
        (sum, entry, i) => sum + (entry / norms[j]) * (full.rhs[i] / norm),
        0,
      );
      const reach = (norms[j] * Math.max(Math.abs(x[j]), this.scale[j])) / norm;
      if (x[j] === (cosine > 0 ? lower : upper)?.[j]) column.fill(0);
      else slope = Math.max(slope, Math.abs(cosine) * Math.min(reach, 1) || 0);
    }
    return { ...full, r, slope };
  }

  /** The d that minimises |R d - rhs|² + damping |weights d|². The new point is x - d. */
  private dampedStep({ r, rhs }: Model, damping: number): Float64Array {
    const size = r.columns;
    const stacked = createDense(2 * size, size);
    for (let j = 0; j < size; j++) {
      const column = columnOf(stacked, j);
      column.set(columnOf(r, j));
      column[size + j] = Math.sqrt(damping) * (this.weights[j] || 1);
    }
    const padded = new Float64Array(2 * size);
    padded.set(rhs);
    const reduced = reduceLeastSquares(stacked, padded);
    return solveUpper(reduced.r, reduced.rhs);
  }

  /** Raises the damping until a step lowers the residuals, then adapts it (Nielsen, 1999). */
  private search(model: Model): SolverStatus | undefined {
    const { x, norm } = this.point;
    let trial = this.point;
    for (let growth = 2; this.damping < MOST_DAMPING; growth *= 2) {
      const step = this.dampedStep(model, this.damping);
      trial = this.evaluate(x.map((value, j) => this.clamp(value - step[j], j)));
      if (trial.norm < norm) {
        const left = multiply(model.r, step).map((value, i) => model.rhs[i] - value);
        const predicted = (euclidean(model.rhs) / norm) ** 2 - (euclidean(left) / norm) ** 2;
        const gain = predicted > 0 ? (1 - (trial.norm / norm) ** 2) / predicted : 1;
        const factor = Math.max(0.1, 1 - (2 * gain - 1) ** 3);
        this.damping = Math.max(this.damping * factor, LEAST_DAMPING);
        this.point = trial;
        return undefined;
      }
      this.damping *= growth;
    }
    return Number.isFinite(trial.norm) ? 'line-search-failed' : 'non-finite';
  }
}

function euclidean(data: Float64Array): number {
  return columnNorms({ rows: data.length, columns: 1, data })[0];
}

function multiply({ rows, data }: DenseMatrix, x: Float64Array): Float64Array {
  return x.map((_, i) => x.reduce((sum, value, j) => sum + data[j * rows + i] * value, 0));
}
