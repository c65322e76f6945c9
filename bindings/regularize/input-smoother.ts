// Estimates the input of a modal system from noisy readings of its outputs. This is Tikhonov
// regularization of order 1 or 2, with the strength that makes the readings most likely.
import { stage } from '../core/progress.js';
import type { ProgressCallback } from '../core/types.js';
import { descendToMinimum, type Minimum, scanMinimum } from '../solvers/search.js';
import {
  type Filtered,
  type InputPrior,
  type KalmanSmoother,
  type Readings,
  type UnknownStart,
  withKalmanSmoother,
} from '../wasm/kalman.js';
import type { ModalSystem } from '../wasm/modal.js';

/** A problem for `estimateInput`. */
export interface InputProblem {
  system: ModalSystem;
  readings: Readings;
  /** Modes of which an unknown multiple is present at the start. Otherwise it starts at rest. */
  unknownModes?: Float64Array;
  /** The deviation of a reading of weight 1, if it is known. */
  noise?: number;
  /** The shortest time over which the input may vary, and the length of the record. */
  shortest: number;
  longest: number;
  /** The size of the system's response to a unit input that has lasted this long. */
  responseAfter(time: number): number;
}

/** The result of `estimateInput`. */
export interface InputEstimate {
  input: Float64Array;
  /** One standard deviation. */
  error: Float64Array;
  /** The multiple of `unknownModes`. */
  multiple: number;
  noise: number;
  prior: InputPrior;
}

/** Order 1 must score this much better to be chosen: on smooth inputs it wins too easily. */
const ORDER_MARGIN = 40;

/** The unknown starts are fitted under priors this much wider than those that score the orders. */
const WIDENING = 1e8;

/** Past this many readings a scan costs too much, and the score is too steep to need one. */
const LONGEST_SCAN = 6000;

/** Passes that a search usually takes for one order. Only the progress report depends on it. */
const USUAL_PASSES = 30;

/** Smooths with the given order and lambda, and chooses what is not given. */
export function estimateInput(
  problem: InputProblem,
  given: Partial<InputPrior>,
  progress: ProgressCallback,
): InputEstimate {
  const count = problem.readings.weights.reduce((sum, weight) => sum + (weight > 0 ? 1 : 0), 0);
  return withKalmanSmoother(problem.system, problem.readings, (smoother) => {
    const prior =
      given.lambda === undefined
        ? choosePrior(problem, smoother, count, given.order, stage(progress, 0, 0.9))
        : { order: given.order ?? 2, lambda: given.lambda };
    const starts = unknownStarts(problem, prior.order);
    let multiple = 0;
    let noise = 0;
    const { input, variance } = smoother.smooth(prior, starts, (filtered) => {
      const columns = invertTriangle(filtered.triangle);
      const estimate = columns[starts.length];
      multiple = problem.unknownModes ? estimate[starts.length - 1] : 0;
      noise = problem.noise ?? Math.sqrt(misfitOf(filtered) / Math.max(count - starts.length, 1));
      return { estimate, errors: columns.slice(0, -1) };
    });
    progress(1);
    return {
      input,
      error: variance.map((value) => noise * Math.sqrt(value)),
      multiple,
      noise,
      prior,
    };
  });
}

function unknownStarts(problem: InputProblem, order: number): UnknownStart[] {
  const { shortest, unknownModes } = problem;
  const unit = WIDENING / problem.responseAfter(shortest);
  const starts: UnknownStart[] = [{ level: 1, deviation: 1e4 * unit }];
  if (order === 2) starts.push({ slope: 1, deviation: (1e3 * unit) / shortest });
  if (unknownModes) starts.push({ modes: unknownModes, deviation: 1e4 * WIDENING });
  return starts;
}

function choosePrior(
  problem: InputProblem,
  smoother: KalmanSmoother,
  count: number,
  givenOrder: number | undefined,
  progress: ProgressCallback,
): InputPrior {
  const orders = givenOrder ? [givenOrder] : [2, 1];
  let passes = 0;
  const best = orders.map((order): Minimum => {
    const starts = unknownStarts(problem, order);
    const objective = (logLambda: number): number => {
      progress(1 - Math.exp(-passes++ / (USUAL_PASSES * orders.length)));
      const filtered = smoother.filter({ order, lambda: Math.exp(logLambda) }, starts);
      return scoreOf(filtered, starts, count, problem.noise);
    };
    // The lambda at which the input's wander over a time just shows above the averaged noise.
    const visibleAfter = (time: number): number => {
      const density = count / problem.longest;
      return -Math.log(density * problem.responseAfter(time) ** 2 * time ** (2 * order));
    };
    const low = visibleAfter(problem.longest) - Math.log(1e3);
    const high = visibleAfter(problem.shortest) + Math.log(1e8);
    const steps = { step: 3, tolerance: 0.05 };
    if (count <= LONGEST_SCAN) return scanMinimum(objective, low, high, steps);
    return descendToMinimum(objective, visibleAfter(10 * problem.shortest), low, high, steps);
  });
  const chosen = best.length === 2 && best[1].value < best[0].value - ORDER_MARGIN ? 1 : 0;
  return { order: orders[chosen], lambda: Math.exp(best[chosen].x) };
}

function misfitOf({ triangle }: Filtered): number {
  return triangle[triangle.length - 1][triangle.length - 1] ** 2;
}

/** Minus twice the log likelihood, up to a constant. An unknown noise level is profiled out. */
function scoreOf(
  filtered: Filtered,
  starts: UnknownStart[],
  count: number,
  noise?: number,
): number {
  let determinant = filtered.logVariances;
  starts.forEach(({ deviation }, j) => {
    determinant += 2 * Math.log((filtered.triangle[j][j] * deviation) / WIDENING);
  });
  const misfit = misfitOf(filtered);
  if (noise !== undefined) return determinant + misfit / noise ** 2;
  return determinant + count * Math.log(Math.max(misfit, Number.MIN_VALUE));
}

/**
 * The columns of the inverse of an upper triangle whose last diagonal entry is taken as 1. The
 * last is the least-squares solution, and the others are a square root of its covariance.
 */
function invertTriangle(triangle: Float64Array[]): number[][] {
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
