// The smoother for live readings. With no record to choose lambda from, it runs a ladder of them
// side by side, and answers from the one that has predicted the recent readings best.
import { FixedLagSmoothers } from '../../wasm/fixed-lag.js';
import {
  type InputProblem,
  type SmootherParameters,
  unknownStarts,
  visibleLambda,
  WIDENING,
  withCorrelatedNoise,
} from './problem.js';

const RUNGS = 12;
const RUNG_RATIO = 20;

/** Scores fade over this many lags, and over at least `LEAST_MEMORY` times. */
const MEMORY = 5;
const LEAST_MEMORY = 100;

/** An estimate for one time. */
interface StreamEstimate {
  input: number;
  /** One standard deviation. */
  error: number;
  output: number;
}

/** Sums over the readings so far, in which the older ones count less. */
interface Tally {
  logVariances: number;
  squares: number;
}

export class InputStream {
  private readonly problem: InputProblem;
  private readonly ladder: SmootherParameters[];
  private readonly smoothers: FixedLagSmoothers;
  private readonly weights: Float64Array;
  private readonly tallies: Tally[];
  private readonly fading: number;
  private count = 0;
  /** The readings that the unknown starts have yet to use up. */
  private unspent = 0;
  private best = 0;

  /** The problem's readings are those of one time, and only their weights are used. */
  constructor(
    problem: InputProblem,
    given: Partial<SmootherParameters>,
    otherRow: Float64Array,
    lag: number,
  ) {
    const { order = 2, correlationTime = 0 } = given;
    const smoothest = visibleLambda(
      problem,
      order,
      5 * Math.max(lag, 10) * problem.step,
      1 / problem.step,
    );
    const lambdas = given.lambda
      ? [given.lambda]
      : Array.from({ length: RUNGS }, (_, rung) => smoothest * RUNG_RATIO ** rung);
    const observed = withCorrelatedNoise(problem, correlationTime);
    this.problem = problem;
    this.ladder = lambdas.map((lambda) => ({ order, lambda, correlationTime }));
    this.smoothers = new FixedLagSmoothers({ ...observed, otherRow, window: lag + 1 }, this.ladder);
    this.weights = observed.readings.weights;
    this.tallies = lambdas.map(() => ({ logVariances: 0, squares: 0 }));
    this.fading = 1 - 1 / Math.max(MEMORY * lag, LEAST_MEMORY);
  }

  /** The parameters that answer at present. */
  get parameters(): SmootherParameters {
    return this.ladder[this.best];
  }

  /** The rms of the recent innovations, whitened. */
  get residual(): number {
    return Math.sqrt(this.tallies[this.best].squares / (this.count || 1));
  }

  get noise(): number {
    return this.problem.noise ?? this.residual;
  }

  /** Sets the modes at the first time. */
  start(modes: Float64Array): void {
    const unknown = unknownStarts(this.problem, this.parameters.order).map((start) => ({
      ...start,
      deviation: start.deviation / WIDENING,
    }));
    this.smoothers.start(modes, unknown);
    this.unspent = unknown.length;
  }

  /** Takes one time's readings, `NaN` where they are missing. */
  push(step: number, readings: Float64Array): void {
    const weights = this.weights.map((weight, k) => (Number.isNaN(readings[k]) ? 0 : weight));
    const present = weights.filter((weight) => weight > 0).length;
    const surprises = this.smoothers.push(step, readings, weights);
    if (present === 0) return;
    const spent = Math.min(this.unspent, present);
    this.unspent -= spent;
    this.count = this.fading * this.count + present - spent;

    const scores = this.tallies.map((tally, k) => {
      tally.logVariances = this.fading * tally.logVariances + surprises[k].logVariances;
      tally.squares = this.fading * tally.squares + surprises[k].squares;
      const { noise } = this.problem;
      const misfit = noise ? tally.squares / noise ** 2 : this.count * Math.log(tally.squares);
      return tally.logVariances + (Number.isFinite(misfit) ? misfit : 0);
    });
    this.best = Math.max(scores.indexOf(Math.min(...scores)), 0);
  }

  /** The estimate for the time that lies `age` pushes back, up to the lag. */
  estimate(age: number): StreamEstimate {
    const { input, variance, output } = this.smoothers.estimate(this.best, age);
    return { input, error: this.noise * Math.sqrt(Math.max(variance, 0)), output };
  }
}
