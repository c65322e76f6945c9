// Iterations for an ill-posed F(u) = y. Each step solves a regularized linear problem for the
// whole of u - prior, so the count of steps is not what regularizes.
import { checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { addScaled, allFinite } from '../../core/vectors.js';
import type { VectorFunction } from '../../solvers/arguments.js';
import { multiplyVector } from '../../wasm/multiply.js';
import { filterFactors, parameterAtCutoff, type Spectrum } from '../spectral/index.js';
import { type WeightedInverse, weightedNorm } from './inverse.js';
import type { AlphaRule } from './rules.js';

export interface Iteration {
  /** F. It may return `NaN` where u is out of its domain. */
  forward: VectorFunction;
  data: Float64Array;
  prior: Float64Array;
  start: Float64Array;
  rule: AlphaRule;
  filter: 'tikhonov' | 'truncation';
  tolerance: number;
  maxIterations: number;
  progress: ProgressCallback;
}

export interface Iterated {
  status: 'converged' | 'iteration-limit' | 'diverged';
  solution: Float64Array;
  /** F of the solution. */
  fitted: Float64Array;
  /** Of each step. */
  alphas: number[];
  changes: number[];
  /** The sum of the last step's filter factors: the count of components that the data support. */
  components: number;
}

/** Changes that grow this many times in a row mark divergence. */
const MOST_RISES = 4;

/** So do changes that have not halved in this many steps, when the steps run out. */
const STALLED_STEPS = 10;

const MOST_HALVINGS = 8;

/** Reads `method.tolerance`. */
export function checkTolerance(value: unknown): number {
  return checkOptionalNumber('method.tolerance', value, { min: 0, below: 1 }) ?? 1e-4;
}

/** Pereverzyev, Pinnau and Siedow (2005): u ← prior + A⁺ (y - G(u) - A prior), G = F - A. */
export function iterateFixedPoint(iteration: Iteration, inverse: WeightedInverse): Iterated {
  return iterate(iteration, () => inverse, false);
}

/** The same with the Jacobian for A, and with steps halved until the Tikhonov functional falls. */
export function iterateGaussNewton(
  iteration: Iteration,
  linearize: (u: Float64Array, value: Float64Array) => WeightedInverse,
): Iterated {
  return iterate(iteration, linearize, true);
}

/** Warns of an iteration that ran out of steps. */
export function iterationWarnings({ status, changes }: Iterated): Warning[] {
  if (status === 'converged') return [];
  const message = `The iteration had not settled after ${changes.length} steps: the last was ${brief(changes[changes.length - 1] / changes[0])} times the first. Raise maxIterations.`;
  return [{ code: 'not-converged', message }];
}

/** Warns of a misfit that is well above the noise, and that matters beside the data's range. */
export function misfitWarnings(data: Float64Array, residual: number, noise: number): Warning[] {
  const [least, greatest] = extent(data);
  const rounding = 1e-9 * Math.abs(least);
  if (residual <= Math.max(3 * noise, 0.005 * (greatest - least), rounding)) return [];
  const message = `The fit misses the data by ${brief(residual)} (rms), but their noise is ${brief(noise)}. Check the model, or give a smaller method.alpha.`;
  return [{ code: 'poor-fit', message }];
}

const difference = (a: Float64Array, b: Float64Array): Float64Array =>
  a.map((value, i) => value - b[i]);

function iterate(
  iteration: Iteration,
  linearize: (u: Float64Array, value: Float64Array) => WeightedInverse,
  halves: boolean,
): Iterated {
  const { forward, data, prior, rule, filter, tolerance, maxIterations } = iteration;
  const alphas: number[] = [];
  const changes: number[] = [];
  let solution = iteration.start;
  let fitted = forward(solution);
  let components = 0;
  const end = (status: Iterated['status']): Iterated => ({
    status,
    solution,
    fitted,
    alphas,
    changes,
    components,
  });
  let rises = 0;
  while (allFinite(fitted) && rises < MOST_RISES) {
    const count = changes.length;
    if (count === maxIterations) {
      const hasStalled = !halves && changes[count - 1] > 0.5 * changes[count - 1 - STALLED_STEPS];
      return end(hasStalled ? 'diverged' : 'iteration-limit');
    }
    const inverse = linearize(solution, fitted);
    const { norms } = inverse;
    const explained = multiplyVector(inverse.matrix, difference(solution, prior));
    const spectrum = inverse.project(data.map((value, i) => value - fitted[i] + explained[i]));
    const alpha = rule.choose(spectrum, alphas);
    const target = addScaled(
      new Float64Array(solution.length),
      prior,
      1,
      inverse.solve(spectrum, alpha, filter),
    );
    if (!Number.isFinite(alpha) || !allFinite(target)) break;
    alphas.push(alpha);
    components = countComponents(spectrum, alpha, filter);

    const previous = solution;
    const distance = (u: Float64Array): number =>
      weightedNorm(difference(u, prior), norms.solution);
    const cost = (): number =>
      weightedNorm(difference(fitted, data), norms.data) ** 2 + alpha * distance(solution) ** 2;
    const before = cost();
    [solution, fitted] = [target, forward(target)];
    for (let k = 0; halves && k < MOST_HALVINGS && !(cost() <= before); k++) {
      solution = solution.map((value, j) => (value + previous[j]) / 2);
      fitted = forward(solution);
    }
    const change = weightedNorm(difference(solution, previous), norms.solution);
    // Halved steps cannot run away, and may well grow as they are halved less.
    rises = !halves && change > changes[count - 1] ? rises + 1 : 0;
    changes.push(change);
    const rounding = 1e-10 * weightedNorm(solution, norms.solution);
    if (allFinite(fitted) && change <= tolerance * distance(solution) + rounding)
      return end('converged');
    iteration.progress(1 - 0.8 ** changes.length);
  }
  return end('diverged');
}

function countComponents({ values }: Spectrum, alpha: number, filter: Iteration['filter']): number {
  const { passed } = filterFactors(
    values,
    filter,
    parameterAtCutoff(values, filter, Math.sqrt(alpha)),
  );
  return passed.reduce((sum, factor) => sum + factor, 0);
}
