import type { Operator, Vector, VectorSpace } from '../../wasm/vectors.js';
import type { StoppingRule } from '../arguments.js';
import type { SolverStatus } from '../outcome.js';
import { BREAKDOWN, KrylovBasis, type Orthogonalization } from './basis.js';
import { ProjectedSystem } from './projected.js';

export interface KrylovSettings extends StoppingRule {
  /** FOM instead of GMRES. */
  galerkin: boolean;
  restart: number;
  orthogonalization: Orthogonalization;
}

/** A x = b. `precondition` approximates the inverse of A, and is applied on the right. */
interface LinearSystem {
  multiply: Operator;
  precondition?: Operator;
  b: Vector;
}

/** One solve in progress. */
interface Run extends LinearSystem {
  target: number;
  residuals: number[];
  /** A lower bound on the norm of the operator, against which a pivot counts as zero. */
  operatorNorm: number;
}

/** A cycle that keeps more of the residual than this will only be repeated. */
const STAGNATION = 1 - 1e-9;

/** Restarted GMRES (Saad and Schultz, 1986) and FOM (Saad, 1981). It can be used many times. */
export class KrylovSolver {
  private readonly space: VectorSpace;
  private readonly settings: KrylovSettings;
  private readonly basis: KrylovBasis;
  private readonly residual: Vector;
  private readonly work: Vector;

  constructor(space: VectorSpace, settings: KrylovSettings) {
    this.space = space;
    this.settings = settings;
    this.basis = new KrylovBasis(space, settings.orthogonalization);
    this.residual = space.create();
    this.work = space.create();
  }

  /** Improves `x` in place. The last of the residuals is the true one of `x`. */
  solve(system: LinearSystem, x: Vector): { status: SolverStatus; residuals: number[] } {
    const { tolerance, absoluteTolerance, maxIterations } = this.settings;
    const size = this.space.norm(system.b);
    if (size === 0) this.space.clear(x);
    const residuals = [this.measure(system, x)];
    const target = tolerance * size + absoluteTolerance;
    const run = { ...system, target, residuals, operatorNorm: 0 };
    let status: SolverStatus | undefined = Number.isFinite(residuals[0]) ? undefined : 'non-finite';
    while (!status) {
      if (residuals[residuals.length - 1] <= target) status = 'converged';
      else if (residuals.length > maxIterations) status = 'iteration-limit';
      else status = this.cycle(run, x);
    }
    return { status, residuals };
  }

  /** Leaves b - A x in `residual`, and returns its norm. */
  private measure({ multiply, b }: LinearSystem, x: Vector): number {
    const { space, residual } = this;
    if (space.norm(x) === 0) space.clear(residual);
    else multiply(x, residual);
    space.addScaled(residual, b, -1, residual);
    return space.norm(residual);
  }

  /** Runs up to the next restart. Returns a status if another cycle would not help. */
  private cycle(run: Run, x: Vector): SolverStatus | undefined {
    const { residuals } = run;
    const { galerkin, maxIterations } = this.settings;
    const before = residuals[residuals.length - 1];
    const projected = new ProjectedSystem(before);
    const failure = this.project(run, projected);
    if (projected.steps === 0) return failure;

    const candidate = this.correct(run, x, projected.solve(galerkin));
    const after = this.measure(run, candidate);
    // FOM's residual may rise from one cycle to the next, but only as its own estimate says.
    const mayRise = galerkin && !failure && after < 2 * residuals[residuals.length - 1];
    const accepted = after <= before || mayRise;
    if (accepted) this.space.copy(x, candidate);
    residuals[residuals.length - 1] = accepted ? after : before;

    if (failure === 'non-finite' || !Number.isFinite(after)) return 'non-finite';
    const progress = mayRise ? projected.leastResidual : after;
    if (progress < STAGNATION * before || after <= run.target) return undefined;
    return failure ?? (residuals.length > maxIterations ? 'iteration-limit' : 'stagnated');
  }

  /** Arnoldi steps from the current residual, until the estimate meets the target. */
  private project(run: Run, projected: ProjectedSystem): SolverStatus | undefined {
    const { galerkin, restart, maxIterations } = this.settings;
    const operator: Operator = (from, to) => run.multiply(this.precondition(run, from), to);
    const steps = Math.min(restart, this.space.size, maxIterations + 1 - run.residuals.length);
    this.basis.begin(this.residual);
    for (let j = 0; j < steps; j++) {
      const column = this.basis.extend(operator, j);
      if (!Number.isFinite(column[j + 1])) return 'non-finite';
      for (const entry of column) run.operatorNorm = Math.max(run.operatorNorm, Math.abs(entry));
      if (!projected.append(column, BREAKDOWN * run.operatorNorm)) return 'singular';
      const estimate = galerkin ? projected.galerkinResidual : projected.leastResidual;
      run.residuals.push(estimate);
      if (estimate <= run.target) break;
    }
    return undefined;
  }

  /** x + M⁻¹ Q weights, in `work`. */
  private correct(run: Run, x: Vector, weights: Float64Array): Vector {
    this.basis.combine(this.residual, weights);
    this.space.addScaled(this.work, x, 1, this.precondition(run, this.residual));
    return this.work;
  }

  private precondition({ precondition }: Run, vector: Vector): Vector {
    if (!precondition) return vector;
    precondition(vector, this.work);
    return this.work;
  }
}
