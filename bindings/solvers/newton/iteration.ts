import type { Operator, Vector, VectorSpace } from '../../wasm/vectors.js';
import type { StoppingRule } from '../arguments.js';
import type { SolverStatus } from '../outcome.js';
import { backtrack, type LineSearch } from './line-search.js';
import type { JacobianSolve, Linearizer } from './linearize.js';

export interface NewtonSettings extends StoppingRule {
  /** Steps that one Jacobian serves. Undefined: for as long as each halves the residual. */
  interval: number | undefined;
  lineSearch: LineSearch;
  sufficientDecrease: number;
  stepTolerance: number;
  /** Typical sizes of the unknowns. When a step fails with one set, the next is tried. */
  scales: Float64Array[];
}

/** Below this relative size, a step that does not lower the residual may be lost in rounding. */
const SMALL_STEP = 1e-4;

/** Newton's, the chord and Shamanskii's method: they differ only in how long a Jacobian serves. */
export class NewtonIteration {
  readonly x: Vector;
  readonly residuals: number[] = [];
  jacobians = 0;

  private readonly space: VectorSpace;
  private readonly f: Operator;
  private readonly linearize: Linearizer;
  private readonly settings: NewtonSettings;
  private readonly vectors: Record<
    'value' | 'step' | 'trial' | 'trialValue' | 'scale' | 'nudged' | 'work',
    Vector
  >;
  /** The Jacobian in use, and the steps that it has served. */
  private solve: JacobianSolve | undefined;
  private age = 0;
  /** An estimate of the relative error left in x. */
  private errorLeft = Infinity;

  constructor(
    space: VectorSpace,
    f: Operator,
    linearize: Linearizer,
    start: Float64Array,
    settings: NewtonSettings,
  ) {
    this.space = space;
    this.f = f;
    this.linearize = linearize;
    this.settings = settings;
    this.x = space.create(start);
    this.vectors = {
      value: space.create(),
      step: space.create(),
      trial: space.create(),
      trialValue: space.create(),
      scale: space.create(),
      nudged: space.create(),
      work: space.create(),
    };
  }

  run(): SolverStatus {
    this.f(this.x, this.vectors.value);
    this.residuals.push(this.space.norm(this.vectors.value));
    if (!Number.isFinite(this.residual)) return 'non-finite';
    let status: SolverStatus = 'converged';
    for (const scale of this.settings.scales) {
      this.space.write(this.vectors.scale, scale);
      status = this.iterate();
      if (status === 'converged' || status === 'iteration-limit') return status;
    }
    return status;
  }

  private get residual(): number {
    return this.residuals[this.residuals.length - 1];
  }

  private iterate(): SolverStatus {
    while (!this.meetsTolerance()) {
      if (this.residuals.length > this.settings.maxIterations) return 'iteration-limit';
      const fresh = !this.solve;
      const status = this.advance();
      if (!status) continue;
      this.solve = undefined;
      if (fresh) return status;
    }
    return 'converged';
  }

  private meetsTolerance(): boolean {
    const { tolerance, absoluteTolerance } = this.settings;
    if (this.residual <= absoluteTolerance) return true;
    // From a far start, the residual falls by any factor long before x is near a root.
    const settled = this.errorLeft <= Math.sqrt(tolerance);
    return settled && this.residual <= tolerance * this.residuals[0] + absoluteTolerance;
  }

  /** Takes one step. Returns a status if there should be no more with this Jacobian. */
  private advance(): SolverStatus | undefined {
    const { space, x, settings } = this;
    const { value, step, scale } = this.vectors;
    if (!this.solve) {
      const solve = this.linearize(x, value, scale);
      this.jacobians++;
      if (typeof solve === 'string') return solve;
      this.solve = solve;
      this.age = 0;
    }
    const reliable = this.solve(value, step) && this.age === 0;
    const stepNorm = space.norm(step);
    if (!Number.isFinite(stepNorm)) return 'non-finite';
    if (stepNorm === 0 && !reliable) return 'singular';

    const size = space.relativeSize(step, x, scale);
    const ratio = this.tryStep(1);
    if (reliable && size <= SMALL_STEP && ratio > 0.5 && ratio < Infinity) {
      const finished = size <= settings.stepTolerance && this.isResidualNoise();
      if (finished || this.contracts(this.solve)) {
        this.accept(size);
        return finished ? 'converged' : undefined;
      }
    }
    return this.search(ratio, size);
  }

  private search(fullRatio: number, size: number): SolverStatus | undefined {
    const { lineSearch, sufficientDecrease } = this.settings;
    if (backtrack((length) => this.tryStep(length), fullRatio, lineSearch, sufficientDecrease)) {
      this.accept(size);
      return undefined;
    }
    const defined = Number.isFinite(this.space.norm(this.vectors.trialValue));
    return defined ? 'line-search-failed' : 'non-finite';
  }

  /** Evaluates at x - length step, and returns the residual there relative to the present one. */
  private tryStep(length: number): number {
    const { step, trial, trialValue } = this.vectors;
    this.space.addScaled(trial, this.x, -length, step);
    this.f(trial, trialValue);
    return this.space.norm(trialValue) / this.residual;
  }

  /** Whether a tiny change of x alters f by more than is left of it. A false root fails this. */
  private isResidualNoise(): boolean {
    const { space, settings } = this;
    const { value, nudged, work } = this.vectors;
    const [scale] = settings.scales;
    const share = 0.01 * settings.stepTolerance;
    // Irregular signs and sizes, so that no symmetry of f hides the change.
    const nudge = (entry: number, i: number): number =>
      entry + share * Math.cos(i * i) * Math.max(Math.abs(entry), scale[i]);
    space.write(nudged, space.read(this.x).map(nudge));
    this.f(nudged, work);
    space.addScaled(work, work, -1, value);
    return !(space.norm(work) < this.residual);
  }

  /**
   * Whether the step after the trial would be much shorter (Deuflhard, 1974). On a fine grid this
   * shows progress that the rounding of the residual hides.
   */
  private contracts(solve: JacobianSolve): boolean {
    const { step, trialValue, work } = this.vectors;
    return solve(trialValue, work) && this.space.norm(work) < 0.5 * this.space.norm(step);
  }

  private accept(size: number): void {
    const { value, trial, trialValue } = this.vectors;
    const { interval } = this.settings;
    const ratio = this.space.norm(trialValue) / this.residual;
    this.space.copy(this.x, trial);
    this.space.copy(value, trialValue);
    this.residuals.push(this.space.norm(value));
    this.errorLeft = size * ratio;
    this.age++;
    if (interval ? this.age >= interval : ratio > 0.5) this.solve = undefined;
  }
}
