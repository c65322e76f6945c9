import { WellposedError } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { dot } from '../../core/vectors.js';
import { transformField } from '../../wasm/transforms.js';
import { basesOf } from './axis.js';
import type { Forward } from './forward.js';
import { type Iteration, lastWavenumber, notReached, synthesize } from './iteration.js';
import type { Problem, Solution } from './problem.js';

/** Node updates, some ten seconds' worth, after which the search for the noise level gives up. */
const WORK = 5e8;

/** The factor by which the slowest mode of the medium decays, by the power method. */
function slowestDecay(problem: Problem, order: Uint32Array, forward: Forward): number {
  if (problem.spectrum.squares[order[0]] === 0) return 1;
  let mode = synthesize(problem, order, Float64Array.of(1));
  let decay = 1;
  for (let round = 0; round < 8 && decay > 1e-16; round++) {
    const later = forward(mode);
    decay = Math.sqrt(dot(later, later));
    mode = later.map((value) => value / decay);
  }
  return Math.max(decay, 1e-16);
}

/**
 * One forward run for each iteration. Without truncation it is the method of Kozlov and Maz'ya
 * (1989). With it, Nesterov's momentum cuts the number of runs to about its square root.
 */
export function solveMatrixFree(
  problem: Problem,
  settings: Iteration,
  forward: Forward,
  isTruncated: boolean,
): Solution {
  const { field, axes, spectrum, progress } = problem;
  const { order, timeSteps, discrepancy } = settings;
  const { noise } = spectrum;
  const n = order.length;
  const modes = isTruncated ? (settings.modes ?? modesAboveNoise(problem)) : n;
  const step = settings.step ?? 1 / slowestDecay(problem, order, forward);
  const affordable = Math.min(Math.max(Math.round(WORK / (n * timeSteps * axes.length)), 40), 5000);
  const limit = settings.iterations ?? affordable;
  checkSize('method.iterations', limit, 'use the coupled form of "truncated-iteration"', 1e6);

  let [current, previous]: Float64Array[] = [new Float64Array(n), new Float64Array(n)];
  let misfit = field.data;
  let iterations = 0;
  for (; ; iterations++) {
    const squares = dot(misfit, misfit);
    if (!(squares <= 100 * dot(field.data, field.data))) {
      throw new WellposedError(
        'no-solution',
        'The iteration diverges. Lower method.step, or leave it out.',
      );
    }
    const update = isTruncated ? truncate(problem, order, modes, misfit) : misfit;
    const isReached =
      discrepancy === undefined
        ? dot(update, update) <= modes * noise ** 2
        : squares <= n * (discrepancy * noise) ** 2;
    if (settings.iterations === undefined && isReached) break;
    if (iterations === limit) {
      if (settings.iterations === undefined) problem.warnings.push(notReached(limit));
      break;
    }
    const next = current.map((value, i) => value + step * update[i]);
    const momentum = isTruncated ? iterations / (iterations + 3) : 0;
    current = next.map((value, i) => value + momentum * (value - previous[i]));
    previous = next;
    misfit = forward(current).map((value, i) => field.data[i] - value);
    progress(0.6 + (0.39 * iterations) / (iterations + Math.min(limit, 20)));
  }
  const resolved = Math.min(modes, modesAboveNoise(problem));
  return {
    data: current,
    modes: resolved,
    wavenumber: lastWavenumber(problem, order, resolved),
    parameters: { form: 'matrix-free', modes, iterations, step, timeSteps },
    rule: settings.rule,
    noise,
    residual: Math.sqrt(dot(misfit, misfit) / n),
    amplifiedNoise: isTruncated ? undefined : noise * step * iterations,
  };
}

/** The number of modes up to the wavenumber at which the data sink into the noise. */
export function modesAboveNoise({ spectrum }: Problem): number {
  return spectrum.squares.filter((square) => square <= spectrum.cutoff ** 2 * (1 + 1e-9)).length;
}

function truncate(
  { field, axes }: Problem,
  order: Uint32Array,
  modes: number,
  data: Float64Array,
): Float64Array {
  const spectrum = transformField({ ...field, data }, basesOf(axes));
  for (const index of order.subarray(modes)) spectrum.data[index] = 0;
  return transformField(spectrum, basesOf(axes), true).data;
}
