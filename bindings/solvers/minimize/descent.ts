import type { Vector, VectorSpace } from '../../wasm/vectors.js';
import type { StoppingRule, VectorFunction } from '../arguments.js';
import type { SolverStatus } from '../outcome.js';
import type { Curvature } from './directions.js';

/** A smooth function of unknowns whose typical size is 1. */
export interface Objective {
  value: (x: Float64Array) => number;
  gradient: VectorFunction;
}

interface Point {
  x: Vector;
  gradient: Vector;
  value: number;
}

const SUFFICIENT_DECREASE = 1e-4;
const SUFFICIENT_FLATTENING = 0.9;
const MAX_CUTS = 40;

/** A relative step this long that still goes downhill is taken to go on for ever. */
const ENDLESS_STEP = 1e20;

/** Where rounding ends the search, the slope must turn within this relative distance. */
const STALLED_STEP = 1e-5;

/** Line-search minimisation along the steps of a curvature model. */
export class Descent {
  point: Point;
  /** The norm of the gradient, at the start and after each iteration. */
  readonly residuals: number[];

  private readonly space: VectorSpace;
  private readonly objective: Objective;
  private readonly curvature: Curvature;
  private readonly step: Vector;
  private readonly ones: Vector;
  private trial: Point;

  constructor(space: VectorSpace, objective: Objective, curvature: Curvature, start: Float64Array) {
    this.space = space;
    this.objective = objective;
    this.curvature = curvature;
    this.step = space.create();
    this.ones = space.create(start.map(() => 1));
    const value = objective.value(start.slice());
    const gradient = Number.isFinite(value)
      ? objective.gradient(start.slice())
      : start.map(() => NaN);
    this.point = { x: space.create(start), gradient: space.create(gradient), value };
    this.trial = { x: space.create(), gradient: space.create(), value };
    this.residuals = [space.norm(this.point.gradient)];
  }

  run({ tolerance, maxIterations }: StoppingRule): SolverStatus {
    const { residuals } = this;
    if (!Number.isFinite(residuals[0])) return 'non-finite';
    for (let smallMoves = 0; ;) {
      const slope = residuals[residuals.length - 1];
      // A small gradient alone may only mean that the start was steep.
      if (slope === 0 || (slope <= tolerance * residuals[0] && smallMoves >= 2)) return 'converged';
      if (residuals.length > maxIterations) return 'iteration-limit';
      const failure = this.findTrial();
      if (failure)
        return failure === 'line-search-failed' && this.isAtMinimum() ? 'converged' : failure;
      smallMoves = this.accept() <= tolerance ? smallMoves + 1 : 0;
    }
  }

  /** Searches along the model's step and, if that fails, straight downhill. */
  private findTrial(): SolverStatus | undefined {
    const { space, step, point } = this;
    if (this.curvature.solve(point.x, point.gradient, step)) {
      const failure = this.search();
      if (!failure || failure === 'unbounded') return failure;
    }
    this.curvature.forget();
    space.scale(step, 0.1 / space.relativeSize(point.gradient, point.x, this.ones), point.gradient);
    return this.search();
  }

  /** Brackets and bisects for a point x - length step that meets Wolfe's (1969) conditions. */
  private search(): SolverStatus | undefined {
    const { space, step, point, trial } = this;
    const fall = space.dot(point.gradient, step);
    const size = space.relativeSize(step, point.x, this.ones);
    if (!(fall > 0)) return 'line-search-failed';
    let [short, long, length] = [0, Infinity, 1];
    for (let cuts = 0; cuts < MAX_CUTS;) {
      this.tryStep(length);
      if (trial.value === -Infinity) return 'unbounded';
      const lower = trial.value - point.value < -SUFFICIENT_DECREASE * length * fall;
      const fallThere = lower ? this.fallAtTrial() : NaN;
      if (!Number.isFinite(fallThere)) long = length;
      else if (fallThere > SUFFICIENT_FLATTENING * fall) short = length;
      else return undefined;
      if (short * size > ENDLESS_STEP) return 'unbounded';
      if (long < Infinity) cuts++;
      length = short === 0 ? long / 4 : Math.min((short + long) / 2, 4 * short);
      if (short === 0 && length * size < Number.EPSILON) break;
    }
    if (short === 0) return Number.isFinite(trial.value) ? 'line-search-failed' : 'non-finite';
    this.tryStep(short);
    this.fallAtTrial();
    return undefined;
  }

  private tryStep(length: number): void {
    const { space, trial } = this;
    space.addScaled(trial.x, this.point.x, -length, this.step);
    trial.value = this.objective.value(space.read(trial.x));
  }

  /** Finds the gradient at the trial, and returns the rate of descent there along the step. */
  private fallAtTrial(): number {
    const { space, trial } = this;
    space.write(trial.gradient, this.objective.gradient(space.read(trial.x)));
    return space.dot(trial.gradient, this.step);
  }

  /** Tells a minimum, to the rounding of the objective, from a wrong gradient or an edge. */
  private isAtMinimum(): boolean {
    const { space, point } = this;
    if (space.norm(point.gradient) * STALLED_STEP <= 100 * Number.EPSILON * Math.abs(point.value))
      return true;
    this.tryStep(STALLED_STEP / space.relativeSize(this.step, point.x, this.ones));
    return this.fallAtTrial() <= 0;
  }

  /** Moves to the trial, and returns the relative size of the move. */
  private accept(): number {
    const { space, point: old, trial } = this;
    space.addScaled(old.x, trial.x, -1, old.x);
    space.addScaled(old.gradient, trial.gradient, -1, old.gradient);
    this.curvature.update(old.x, old.gradient);
    [this.point, this.trial] = [trial, old];
    this.residuals.push(space.norm(trial.gradient));
    return space.relativeSize(old.x, trial.x, this.ones);
  }
}
