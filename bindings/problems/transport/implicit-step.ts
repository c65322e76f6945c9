import { WellposedError } from '../../core/error.js';
import type { VectorSpace } from '../../wasm/vectors.js';
import type { Balance } from './balance.js';
import { chooseFactor, type Factor, type Solve, type StepWeights } from './factor.js';
import { hasFixedMatrix, heldValue } from './problem.js';
import { fullStiffness, largestMagnitude } from './stiffness.js';

/** Corrections below this share of |u| end the iteration. */
const TOLERANCE = 1e-11;
/** A correction that cannot be improved counts as rounding below this share of |u|. */
const ROUNDING = 1e-8;
/** An old Jacobian is kept while each correction is at most this share of the one before. */
const CONTRACTION = 0.05;
const MAX_ITERATIONS = 60;
const SHORTEST_STRIDE = 2 ** -12;

type Correct = (z: Float64Array) => Float64Array | undefined;

const moved = (z: Float64Array, by: Float64Array, stride = 1): Float64Array => {
  const result = new Float64Array(z.length);
  for (let i = 0; i < z.length; i++) result[i] = z[i] + stride * by[i];
  return result;
};

/** θ steps of any problem, by Newton's method with a Jacobian that lasts from step to step. */
export class ImplicitStep {
  /** What a coefficient said if it refused a state in the last search. */
  refusal?: WellposedError;
  private readonly balance: Balance;
  private readonly factor: Factor;
  private readonly isLinear: boolean;
  private factored?: { solve: Solve; dt: number; theta: number };

  constructor(balance: Balance, space: VectorSpace) {
    this.balance = balance;
    this.factor = chooseFactor(balance, space);
    this.isLinear = hasFixedMatrix(balance.problem);
  }

  /** The state at `end`, after a step from u at `start`; undefined if none is found. */
  take(
    u: Float64Array,
    start: number,
    end: number,
    weights: StepWeights,
  ): Float64Array | undefined {
    const { balance, factored } = this;
    const { isSplit } = balance.problem;
    const { dt, theta, reactionTheta } = weights;
    const known = new Float64Array(u.length);
    balance.addInflow(known, start, u, 1 - theta, 1 - reactionTheta);
    const refresh = (z: Float64Array): void => {
      this.factored = { solve: this.factor(fullStiffness(balance, end, z), weights), dt, theta };
    };
    const correct: Correct = (z) => {
      const residual = new Float64Array(z.length);
      for (let i = 0; i < z.length; i++)
        residual[i] = known[i] - (balance.mass[i] / dt) * (z[i] - u[i]);
      balance.addInflow(residual, end, z, theta, reactionTheta);
      for (const face of balance.held) residual[face.from] = heldValue(face, end) - z[face.from];
      return this.factored?.solve(residual);
    };

    const isUsable = factored?.dt === dt && factored.theta === theta && (this.isLinear || !isSplit);
    if (!isUsable) refresh(u);
    const first = correct(u);
    // A split step is linearly implicit: one correction gives it second order.
    const isDirect = this.isLinear || isSplit || theta + reactionTheta === 0;
    const result = isDirect
      ? first && moved(u, first)
      : this.iterate(u, first, !isUsable, correct, refresh);
    if (!result) this.factored = undefined;
    // Row exchanges leave rounding in the held nodes.
    else for (const face of balance.held) result[face.from] = heldValue(face, end);
    return result;
  }

  private iterate(
    z: Float64Array,
    correction: Float64Array | undefined,
    isFresh: boolean,
    correct: Correct,
    refresh: (z: Float64Array) => void,
  ): Float64Array | undefined {
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const size = correction ? largestMagnitude(correction) : NaN;
      const scale = largestMagnitude(z);
      if (correction && size <= TOLERANCE * scale) return moved(z, correction);
      const found =
        correction && this.search(z, correction, isFresh ? SHORTEST_STRIDE : 1, correct);
      // A state that is stuck against a refusal is no solution, however short the step.
      if (!found && isFresh) return size <= ROUNDING * scale && !this.refusal ? z : undefined;
      z = found?.z ?? z;
      isFresh = !found || found.size > CONTRACTION * size;
      if (isFresh) refresh(z);
      correction = isFresh ? correct(z) : found?.correction;
    }
    return undefined;
  }

  /** Halves the stride until the next correction is smaller, a test free of the rows' units. */
  private search(
    from: Float64Array,
    direction: Float64Array,
    shortest: number,
    correct: Correct,
  ): { z: Float64Array; correction: Float64Array; size: number } | undefined {
    const limit = largestMagnitude(direction);
    this.refusal = undefined;
    for (let stride = 1; stride >= shortest; stride /= 2) {
      const z = moved(from, direction, stride);
      try {
        const correction = correct(z);
        const size = correction ? largestMagnitude(correction) : NaN;
        if (correction && size < limit * (1 - stride / 4)) return { z, correction, size };
      } catch (error) {
        if (!(error instanceof WellposedError)) throw error;
        this.refusal = error;
      }
    }
    return undefined;
  }
}
