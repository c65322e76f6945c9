import { checkSize } from '../../core/limits.js';
import { stage } from '../../core/progress.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply, multiplyTransposed, multiplyVector } from '../../wasm/multiply.js';
import { reduceLeastSquares } from '../../wasm/qr.js';
import { transformField } from '../../wasm/transforms.js';
import { basesOf, countSignificant } from './axis.js';
import type { Forward } from './forward.js';
import {
  type Iteration,
  lastWavenumber,
  MAX_ITERATIONS,
  misfitTarget,
  notReached,
  splitModes,
  synthesize,
} from './iteration.js';
import type { Problem, Solution } from './problem.js';

const MAX_MODES = 400;
const MAX_ENTRIES = 1e7;
const BATCH = 32;

/** The share of the data's rms below which the forward run's own error passes for signal. */
const MODEL_ERROR = 1e-5;

/** The growth of noise that is suspect, and the multiple of that noise which passes for signal. */
const NOISE_JUMP = 10;
const NOISE_MARGIN = 3;

/** The most modes that are run forward unasked. Half the samples are kept to show the noise. */
export function affordableModes(samples: number): number {
  return Math.floor(Math.min(MAX_MODES, samples / 2, MAX_ENTRIES / samples));
}

/** Adds to the columns, each the modes of one mode run forward, until there are `count`. */
function addResponses(
  problem: Problem,
  order: Uint32Array,
  forward: Forward,
  known: DenseMatrix,
  count: number,
  progress: ProgressCallback,
): DenseMatrix {
  const n = order.length;
  const responses = createDense(n, count);
  responses.data.set(known.data);
  for (let first = known.columns; first < count; first += BATCH) {
    const width = Math.min(BATCH, count - first);
    const batch = new Float64Array(n * width);
    for (let m = 0; m < width; m++) {
      const mode = synthesize(problem, order, new Float64Array(first + m + 1).fill(1, first + m));
      for (let i = 0; i < n; i++) batch[i * width + m] = mode[i];
    }
    const later = forward(batch, width, stage(progress, first / count, (first + width) / count));
    for (let m = 0; m < width; m++) {
      const data = problem.field.data.map((_, i) => later[i * width + m]);
      const modes = transformField({ ...problem.field, data }, basesOf(problem.axes)).data;
      order.forEach((index, i) => (responses.data[(first + m) * n + i] = modes[index]));
    }
  }
  return responses;
}

function norm2(matrix: DenseMatrix): number {
  let vector: Float64Array = new Float64Array(matrix.columns).fill(1);
  let size = 0;
  for (let round = 0; round < 30; round++) {
    const length = Math.sqrt(dot(vector, vector)) || 1;
    const image = multiplyVector(
      matrix,
      vector.map((value) => value / length),
    );
    size = Math.sqrt(dot(image, image));
    vector = multiplyTransposed(matrix, image);
  }
  return size;
}

/** Takes k steps of z ← z + step (c − G z) in O(log k) products, by squaring I − step G. */
class Doubling {
  private readonly powers: DenseMatrix[];
  private readonly step: number;

  constructor(g: DenseMatrix, step: number) {
    const data = g.data.map((entry, i) => (i % (g.rows + 1) === 0 ? 1 : 0) - step * entry);
    this.powers = [{ ...g, data }];
    this.step = step;
  }

  /** The residual after 2^level more steps. */
  private advance(level: number, residual: Float64Array): Float64Array {
    const { powers } = this;
    for (let j = powers.length; j <= level; j++)
      powers.push(multiply(powers[j - 1], powers[j - 1]));
    return multiplyVector(powers[level], residual);
  }

  /** The first count at which the squared residual is at most the target, or stops falling. */
  search(c: Float64Array, target: number): { iterations: number; isReached: boolean } {
    let level = 0;
    for (let least = Infinity; ; level++) {
      const next = this.advance(level, c);
      const misfit = dot(next, next);
      if (misfit <= target) break;
      if (!(misfit < 4 * least))
        return { iterations: 2 ** Math.max(level - 1, 0), isReached: false };
      if (2 ** level === MAX_ITERATIONS) return { iterations: MAX_ITERATIONS, isReached: false };
      least = Math.min(least, misfit);
    }
    let [iterations, residual] = [1, c];
    while (level-- > 0) {
      const next = this.advance(level, residual);
      if (dot(next, next) > target) [iterations, residual] = [iterations + 2 ** level, next];
    }
    return { iterations, isReached: true };
  }

  solve(c: Float64Array, iterations: number): Float64Array {
    // With B = I − step G, the sum of B^i c below k is built from the lowest bit of k upward.
    let sum: Float64Array = new Float64Array(c.length);
    let block = c;
    for (let level = 0; 2 ** level <= iterations; level++) {
      if (Math.floor(iterations / 2 ** level) % 2 === 1) {
        sum = this.advance(level, sum).map((value, i) => value + block[i]);
      }
      block = this.advance(level, block).map((value, i) => value + block[i]);
    }
    return sum.map((value) => this.step * value);
  }
}

const noiseLike = (c: Float64Array, noise: number): Float64Array =>
  c.map((_, i) => (i % 3 === 0 ? -noise : noise));

/**
 * In a medium of strong contrasts, the kept modes mix into shapes that have decayed far below the
 * noise. If fitting those multiplies the noise and adds nothing more, the iteration ends at the
 * misfit that noise in all kept modes would leave.
 */
function stopBeforeNoise(
  doubling: Doubling,
  c: Float64Array,
  noise: number,
  iterations: number,
): number {
  const early = doubling.search(c, c.length * noise ** 2).iterations;
  const [before, after] = [early, iterations].map((k) => doubling.solve(noiseLike(c, noise), k));
  if (dot(after, after) < NOISE_JUMP ** 2 * dot(before, before)) return iterations;
  const first = doubling.solve(c, early);
  const added = doubling.solve(c, iterations).map((value, i) => value - first[i]);
  return dot(added, added) < NOISE_MARGIN ** 2 * dot(after, after) ? early : iterations;
}

/**
 * The truncated iteration with the exchange between modes that a varying diffusivity causes.
 * If `mayDecline`, it returns undefined where the data hold more modes than it can afford.
 */
export function solveCoupled(
  problem: Problem,
  settings: Iteration,
  forward: Forward,
  mayDecline: boolean,
): Solution | undefined {
  const { order, timeSteps } = settings;
  const n = order.length;
  const data = splitModes(problem, order, n).kept;
  const most = affordableModes(n);
  let trial = Math.max(settings.modes ?? 1, Math.min(problem.axes.length === 1 ? 24 : 100, most));
  const cure = 'use method.form "matrix-free"';
  checkSize('method.modes', trial, cure, 2 * MAX_MODES);
  checkSize('The number of modes times samples', trial * n, cure, 4 * MAX_ENTRIES);

  let responses = createDense(n, 0);
  let { noise } = problem.spectrum;
  let modes: number;
  for (let done = 0; ; done = (done + 0.6) / 2, trial = Math.min(2 * trial, most)) {
    const progress = stage(problem.progress, done, (done + 0.6) / 2);
    responses = addResponses(problem, order, forward, responses, trial, progress);
    const { rhs, residual } = reduceLeastSquares(responses, data);
    if (!problem.isNoiseGiven && trial < n)
      noise = residual / Math.sqrt((n - trial) * problem.spectrum.present);
    noise = Math.max(noise, MODEL_ERROR * Math.sqrt(dot(data, data) / n));
    modes =
      settings.modes ??
      countSignificant(
        rhs.map((g) => g * g),
        2 * Math.log(n) * noise ** 2,
      );
    if (settings.modes !== undefined || modes <= 0.75 * trial) break;
    if (trial < most) continue;
    if (mayDecline) return undefined;
    break;
  }
  if (settings.modes === undefined) {
    // A mode that rounding has erased can only fit errors.
    const size = (m: number): number => dot(columnOf(responses, m), columnOf(responses, m));
    while (modes > 0 && size(modes - 1) < 1e-28) modes--;
    if (problem.spectrum.squares[order[0]] === 0) modes = Math.max(modes, 1);
  }

  const g = createDense(modes, modes);
  for (let m = 0; m < modes; m++) columnOf(g, m).set(columnOf(responses, m).subarray(0, modes));
  const c = data.slice(0, modes);
  const step = settings.step ?? 1 / (norm2(g) || 1);
  const doubling = new Doubling(g, step);
  const misfitOf = (z: Float64Array): number => {
    const fit = multiplyVector(
      { ...responses, columns: modes, data: responses.data.subarray(0, n * modes) },
      z,
    );
    return data.reduce((sum, value, i) => sum + (value - fit[i]) ** 2, 0);
  };
  let { iterations } = settings;
  if (iterations === undefined) {
    // What the modes cannot fit even in the limit is set aside.
    const limit = doubling.search(c, noise ** 2);
    const target = misfitTarget(settings, noise, misfitOf(doubling.solve(c, limit.iterations)));
    const found = target > 0 ? doubling.search(c, target) : { ...limit, isReached: false };
    iterations = found.iterations;
    if (found.isReached && settings.discrepancy === undefined) {
      iterations = stopBeforeNoise(doubling, c, noise, iterations);
    }
    if (!found.isReached) problem.warnings.push(notReached(iterations));
  }
  const amplitudes = doubling.solve(c, iterations);
  const probe = doubling.solve(noiseLike(c, noise), iterations);
  return {
    data: synthesize(problem, order, amplitudes),
    modes,
    wavenumber: lastWavenumber(problem, order, modes),
    parameters: { form: 'coupled', modes, iterations, step, timeSteps },
    rule: settings.rule,
    noise,
    residual: Math.sqrt(misfitOf(amplitudes) / n),
    amplifiedNoise: Math.sqrt(dot(probe, probe) / n),
  };
}
