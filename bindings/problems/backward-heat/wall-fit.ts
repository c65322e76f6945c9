// Links the amplitudes of a wall's modes to the readings: by their decay, or by forward runs.
import { WellposedError } from '../../core/error.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { chainOf } from '../../models/grid.js';
import { simulate } from '../../models/simulate.js';
import type { FixedScheme } from '../../models/time-marching.js';
import { aitkenShare } from '../../solvers/aitken.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import type { Problem } from './problem.js';
import { decayed, type Fit, fitReadings, type Linearization, superpose } from './readings.js';
import { readerAt, type WallModel } from './wall-model.js';

/** The error of a forward run or of a grid's modes, as a share of the change that they carry. */
const FORWARD_ERROR = 1e-5;

/** Differences between runs need the same steps in each. */
const ITERATED_SCHEME = { substeps: 128, theta: 0.5, dampedStart: true };
const MOST_ITERATIONS = 30;

/** After these the parameter is held, so that the rule cannot cycle. */
const CHOOSING_ITERATIONS = 5;
const TOLERANCE = 1e-5;
const LOOSE_TOLERANCE = 0.01;

function forward(
  problem: Problem,
  { grid }: WallModel,
  start: Float64Array,
  scheme?: FixedScheme,
): Float64Array {
  const initial = { x: grid.depth, value: start };
  return Float64Array.from(simulate({ ...problem, initial }, { grid, scheme }), ([, end]) => end);
}

/** What is left of a mode after `elapsed`. */
function survival(rate: number, elapsed: number, scheme?: FixedScheme): number {
  if (!scheme) return Math.exp(-rate * elapsed);
  const half = (rate * elapsed) / (2 * scheme.substeps);
  const damped = scheme.dampedStart ? 2 : 0;
  return ((1 - half) / (1 + half)) ** (scheme.substeps - damped) / (1 + half) ** (2 * damped);
}

/** For a wall whose modes decay independently. One forward run carries the sources and the faces. */
export function modalLinearization(problem: Problem, model: WallModel): Linearization {
  const { readings, scheme, depths } = problem;
  const base = forward(problem, model, model.guess, scheme);
  const change = rmsDifference(base, readerAt(model.grid, depths)(model.guess));
  const left = model.rates.map((rate) => survival(rate, readings.elapsed, scheme));
  const departure = model.slabs ? 0 : rmsDifference(base, readings.values);
  const error = FORWARD_ERROR * Math.max(change, departure);
  return { base, response: decayed(model.shapes, left), error };
}

/** Regularized Gauss-Newton, for radiation, tables against temperature and varying coefficients. */
export function iteratedFit(problem: Problem, model: WallModel, progress: ProgressCallback): Fit {
  const { readings } = problem;
  const shapes = model.nodalShapes as DenseMatrix;
  const scheme = problem.scheme ?? ITERATED_SCHEME;
  const run = (amplitudes: Float64Array): Float64Array =>
    forward(problem, model, superpose(model.guess, shapes, amplitudes), scheme);
  const [coldest, hottest] = extent([...extent(model.guess), ...extent(readings.values)]);
  const range = Math.max(hottest - coldest, 1e-6 * Math.abs(hottest)) || 1;

  let { method } = problem;
  let amplitudes = projectReadings(model, shapes);
  let previous: Float64Array | undefined;
  let share = 1;
  for (let iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
    const fit = fitReadings(readings, linearize(run, amplitudes, range), method);
    const step = fit.amplitudes.map((next, j) => next - amplitudes[j]);
    const length = Math.hypot(...step);
    if (!Number.isFinite(length)) break;
    const isUnsettled = length > TOLERANCE * range;
    const isNearEnough = iteration === MOST_ITERATIONS && length <= LOOSE_TOLERANCE * range;
    if (!isUnsettled || isNearEnough) return { ...fit, fitted: run(fit.amplitudes), isUnsettled };
    // A step much larger than the temperatures seen would leave the linearization behind.
    const reach = Math.max(range, Math.hypot(...amplitudes)) / length;
    share = Math.min(previous ? relaxation(share, previous, step) : 1, reach);
    amplitudes = amplitudes.map((now, j) => now + share * step[j]);
    previous = step;
    if (iteration >= CHOOSING_ITERATIONS && reach > 1)
      method = { ...method, value: fit.value, modes: fit.searched };
    progress(1 - 0.7 ** iteration);
  }
  throw new WellposedError(
    'no-solution',
    'The iteration for this nonlinear wall does not settle. Use tikhonov with a larger noise or alpha, give a closer prior, or go back a shorter time.',
  );
}

/** Aitken's share of the next step (Irons and Tuck, 1969), which damps an oscillation. */
function relaxation(share: number, previous: Float64Array, step: Float64Array): number {
  const best = aitkenShare(share, previous, step);
  return best > 0 ? Math.max(0.1, Math.min(best, 1)) : 0.5;
}

/** The amplitudes of the later profile, from which the iteration starts. */
function projectReadings({ grid, later, guess }: WallModel, shapes: DenseMatrix): Float64Array {
  const { mass } = chainOf(grid);
  return new Float64Array(shapes.columns).map((_, j) => {
    const shape = columnOf(shapes, j);
    const overlap = mass.reduce((sum, part, i) => sum + part * shape[i] * (later[i] - guess[i]), 0);
    return overlap / mass.reduce((sum, part, i) => sum + part * shape[i] ** 2, 0);
  });
}

function linearize(
  run: (amplitudes: Float64Array) => Float64Array,
  amplitudes: Float64Array,
  range: number,
): Linearization {
  const nudge = 1e-4 * range;
  const centre = run(amplitudes);
  const response = createDense(centre.length, amplitudes.length);
  for (let j = 0; j < amplitudes.length; j++) {
    const moved = run(amplitudes.map((value, k) => (k === j ? value + nudge : value)));
    columnOf(response, j).set(moved.map((value, i) => (value - centre[i]) / nudge));
  }
  const base = superpose(
    centre,
    response,
    amplitudes.map((value) => -value),
  );
  return { base, response, error: FORWARD_ERROR * range };
}
