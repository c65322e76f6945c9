import { checkOptionalNumber } from '../../core/check.js';
import { extent } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { transformField } from '../../wasm/transforms.js';
import { basesOf } from './axis.js';
import { sampleFaces } from './forward.js';
import type { Problem } from './problem.js';
import { sortModes } from './spectrum.js';

/** The most iterations that are taken in closed form or by doubling. */
export const MAX_ITERATIONS = 2 ** 44;

/** What the forms of the iteration share. Parameters that are undefined are theirs to choose. */
export interface Iteration {
  modes?: number;
  iterations?: number;
  step?: number;
  discrepancy?: number;
  timeSteps: number;
  rule: string;
  /** The indices of the modes, slowest first. */
  order: Uint32Array;
}

export function readIteration(problem: Problem, given: Record<string, unknown>): Iteration {
  const count = (name: string, min: number, max: number): number | undefined =>
    checkOptionalNumber(`method.${name}`, given[name], { integer: true, min, max });
  const settings: Iteration = {
    modes: count('modes', 0, problem.field.data.length),
    iterations: count('iterations', 0, MAX_ITERATIONS),
    step: checkOptionalNumber('method.step', given.step, { above: 0 }),
    discrepancy: checkOptionalNumber('method.discrepancy', given.discrepancy, { above: 0 }),
    timeSteps: count('timeSteps', 1, 1e5) ?? (problem.axes.length === 1 ? 200 : 40),
    rule: given.iterations === undefined ? 'discrepancy' : 'given',
    order: sortModes(problem.spectrum),
  };
  const bound = checkOptionalNumber('method.bound', given.bound, { above: 0 });
  const smoothness = checkOptionalNumber('method.smoothness', given.smoothness, { min: 0 }) ?? 0;
  if (bound !== undefined) applyBound(problem, settings, bound, smoothness);
  return settings;
}

/** The a priori rules of Zhang and Zhang (2015). */
function applyBound(
  problem: Problem,
  settings: Iteration,
  bound: number,
  smoothness: number,
): void {
  const { spectrum, diffusivity, elapsed, scale } = problem;
  const ratio = Math.max(bound / (scale * spectrum.noise), Math.E);
  const largestAt = (t: number): number =>
    extent(sampleFaces(problem, 0, (x, y) => diffusivity.at(x, y, t)))[1];
  const spread = elapsed * Math.max(...[0, elapsed / 2, elapsed].map(largestAt));
  const decay = Math.log(ratio) - smoothness * Math.log(Math.log(ratio));
  settings.modes ??= Math.max(
    1,
    spectrum.squares.filter((square) => spread * square <= decay).length,
  );
  if (settings.discrepancy !== undefined || settings.iterations !== undefined) return;
  settings.iterations = Math.min(Math.round(ratio), MAX_ITERATIONS);
  settings.rule = 'a-priori';
}

/** The slowest modes of the data, and the sum of squares of the others. */
export function splitModes(
  { spectrum }: Problem,
  order: Uint32Array,
  modes: number,
): { kept: Float64Array; remainder: number } {
  const sorted = Float64Array.from(order, (index) => spectrum.modes[index]);
  const remainder = sorted.subarray(modes).reduce((sum, mode) => sum + mode * mode, 0);
  return { kept: sorted.slice(0, modes), remainder };
}

/** The field that has these amplitudes in its slowest modes. */
export function synthesize(
  { field, axes }: Problem,
  order: Uint32Array,
  amplitudes: Float64Array,
): Float64Array {
  const data = new Float64Array(order.length);
  amplitudes.forEach((amplitude, i) => (data[order[i]] = amplitude));
  return transformField({ ...field, data }, basesOf(axes), true).data;
}

/** The wavenumber of the last of so many modes. */
export function lastWavenumber({ spectrum }: Problem, order: Uint32Array, modes: number): number {
  return modes > 0 ? Math.sqrt(spectrum.squares[order[modes - 1]]) : 0;
}

/** The squared misfit in the kept modes at which to stop. */
export function misfitTarget(
  { discrepancy, order }: Iteration,
  noise: number,
  remainder: number,
): number {
  return discrepancy === undefined
    ? noise ** 2
    : (discrepancy * noise) ** 2 * order.length - remainder;
}

export function notReached(iterations: number): Warning {
  const message = `The misfit is still above the noise after ${iterations} iterations. Check noise, edges and diffusivity, or set method.iterations.`;
  return { code: 'noise-mismatch', message };
}
