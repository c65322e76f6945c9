import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import { type Axis, countSignificant } from './axis.js';
import { integrate } from './diffusivity.js';
import { sampleFaces } from './forward.js';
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

/** The square of mode k, or of its slope over its wavenumber, at a position in samples. */
function waveSquared(
  { basis, size, spacing, wavenumbers }: Axis,
  k: number,
  position: number,
  isSlope: boolean,
): number {
  const shift = {
    'cosine-nodes': 0,
    'sine-interior': 1,
    'cosine-cells': 0.5,
    'sine-cells': 0.5,
    periodic: 0,
  }[basis];
  let phase = wavenumbers[k] * spacing * (position + shift);
  if (basis === 'periodic' && k > 0) phase += (2 * k > size ? 1 : -1) * (Math.PI / 4);
  return (basis.startsWith('sine') === isSlope ? Math.cos(phase) : Math.sin(phase)) ** 2;
}

/** The integral over time and space of the diffusivity times each mode's squared gradient. */
function decayExponents(problem: Problem, indices: Uint32Array): Float64Array {
  const { diffusivity, spectrum, axes, field, elapsed } = problem;
  const { spread } = diffusivity;
  if (spread !== undefined) return Float64Array.from(indices, (i) => spread * spectrum.squares[i]);
  const cure = 'leave method.form out';
  checkSize('The number of modes times samples', indices.length * field.data.length, cure, 1e9);
  const exponents = new Float64Array(indices.length);
  axes.forEach((axis, d) => {
    const spreads = sampleFaces(problem, d, (x, y) =>
      integrate((t) => diffusivity.at(x, y, t), elapsed, 8),
    );
    indices.forEach((index, m) => {
      const own = [index % field.width, Math.floor(index / field.width)];
      const slopes = new Float64Array(axis.size + 1).map((_, i) =>
        waveSquared(axis, own[d], i - 0.5, true),
      );
      let [sum, weights] = [0, 0];
      for (let line = 0; line * slopes.length < spreads.length; line++) {
        const across = axes.length > 1 ? waveSquared(axes[1 - d], own[1 - d], line, false) : 1;
        for (let i = 0; i < slopes.length; i++) {
          sum += across * slopes[i] * spreads[line * slopes.length + i];
          weights += across * slopes[i];
        }
      }
      if (weights > 0) exponents[m] += (axis.wavenumbers[own[d]] ** 2 * sum) / weights;
    });
  });
  return exponents;
}

function chooseModes(problem: Problem, order: Uint32Array): number {
  const { modes, squares, noise, cutoff } = problem.spectrum;
  const powers = Float64Array.from(order, (i) =>
    squares[i] <= cutoff ** 2 * (1 + 1e-9) ? modes[i] ** 2 : 0,
  );
  const count = countSignificant(powers, 2 * Math.log(order.length) * noise ** 2);
  return Math.max(count, squares[order[0]] === 0 ? 1 : 0);
}

/** The least count at which a falling function is at most the target, up to the cap. */
function firstBelow(misfit: (iterations: number) => number, target: number): number {
  let [low, high] = [0, 1];
  while (high < MAX_ITERATIONS && misfit(high) > target) [low, high] = [high, 2 * high];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (misfit(middle) > target) low = middle;
    else high = middle;
  }
  return high;
}

/** The iteration in closed form (Zhang and Zhang, 2015), for modes that decay independently. */
export function solveDiagonal(problem: Problem, settings: Iteration): Solution {
  const { order } = settings;
  const { noise } = problem.spectrum;
  const count = settings.modes ?? chooseModes(problem, order);
  const { kept, remainder } = splitModes(problem, order, count);
  const decays = decayExponents(problem, order.subarray(0, count)).map((e) => Math.exp(-e));
  const longest = 1 / Math.max(extent(decays)[1], 1e-16);
  const step = settings.step ?? longest;
  if (step > longest * (1 + 1e-12)) {
    throw invalid(`method.step must be at most ${longest} here, not ${step}. Leave it out.`);
  }
  const rates = decays.map((decay) => Math.log1p(-Math.min(step * decay, 1 - 1e-16)));
  const misfit = (k: number): number =>
    kept.reduce((sum, mode, i) => sum + (mode * Math.exp(k * rates[i])) ** 2, 0);

  let { iterations } = settings;
  if (iterations === undefined) {
    const target = misfitTarget(settings, noise, remainder);
    // A target that the kept modes cannot reach gives way to the noise of one mode.
    iterations = firstBelow(misfit, target > 0 ? target : noise ** 2);
    if (misfit(iterations) > target) problem.warnings.push(notReached(iterations));
  }
  const passed = rates.map((rate) => -Math.expm1(iterations * rate));
  const gains = passed.map((share, i) =>
    decays[i] > 1e-300 ? share / decays[i] : iterations * step,
  );
  const modes = passed.filter((share) => share >= 0.5).length;
  return {
    data: synthesize(
      problem,
      order,
      kept.map((mode, i) => gains[i] * mode),
    ),
    modes,
    wavenumber: lastWavenumber(problem, order, modes),
    parameters: { form: 'diagonal', modes: count, iterations, step },
    rule: settings.rule,
    noise,
    residual: Math.sqrt((misfit(iterations) + remainder) / order.length),
    amplifiedNoise:
      noise * Math.sqrt(gains.reduce((sum, gain) => sum + gain * gain, 0) / order.length),
  };
}
