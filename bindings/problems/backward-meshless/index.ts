import { checkMethod, checkOptionalNumber, checkProgress } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { evaluate } from './basis.js';
import { fitCollocation } from './collocation.js';
import { fitLeastSquares, LOWEST_CUTOFF, type Solution } from './least-squares.js';
import { checkProblem, type Problem } from './problem.js';
import type { BackwardMeshlessOptions, BackwardMeshlessResult } from './types.js';

export type * from './types.js';

const METHODS = {
  'least-squares': { parameters: ['rho', 'alpha'] },
  collocation: { parameters: ['rho'] },
};

const DEFAULT_RHO = 4;

/** The basis holds about this many half waves across the plate. */
const HALF_WAVES = 5;

/**
 * Earlier temperatures on a uniform plate of any shape, from scattered readings at the end and on
 * the edge. There is no mesh: one smooth field in space and time is fitted to the readings and to
 * the heat equation (Iijima and Onishi).
 *
 * @example
 * const { temperature, resolution } = backwardMeshless({
 *   outline: { x: [0, 0.1, 0.1, 0], y: [0, 0, 0.05, 0.05] },
 *   diffusivity: 4e-6,
 *   elapsed: 60,
 *   final: { x, y, temperature: measured },
 *   gradient: { ...edgePointsAndTimes, value: 0 },
 * });
 */
export function backwardMeshless(options: BackwardMeshlessOptions): BackwardMeshlessResult {
  const problem = checkProblem(options);
  const { name, parameters } = checkMethod(options.method, METHODS);
  const rho =
    checkOptionalNumber('method.rho', parameters.rho, { min: 0.1, max: 50 }) ?? DEFAULT_RHO;
  const givenAlpha = checkOptionalNumber('method.alpha', parameters.alpha, { above: 0 });
  const progress = checkProgress(options.onProgress);
  const solution =
    name === 'collocation'
      ? fitCollocation(problem, rho)
      : fitLeastSquares(problem, options.outline, rho, givenAlpha, stage(progress, 0, 0.95));

  const { temperatures, level, unit, size } = problem;
  const field = evaluate(solution, problem.at);
  const temperature = field.map((value) => level + unit * value);
  const residual = rmsDifference(
    evaluate(solution, temperatures),
    temperatures.map(({ value }) => value),
  );
  if (!temperature.every(Number.isFinite) || !Number.isFinite(residual)) {
    const message =
      'The fit overflows. Check the units, and use "least-squares" with its default rho.';
    throw new WellposedError('no-solution', message);
  }
  const halfWaves = survivingHalfWaves(problem, solution);
  const { alpha, modes, noise } = solution;
  progress(1);
  return {
    ...problem.reported,
    temperature,
    resolution: size / Math.max(1, Math.min(halfWaves, HALF_WAVES)),
    modes,
    diagnostics: {
      method: name,
      parameters: alpha === undefined ? { rho } : { rho, alpha },
      rule: alpha === givenAlpha ? 'given' : 'likelihood',
      noise: unit * noise,
      residual: unit * residual,
      warnings: judge(problem, solution, { field, residual, halfWaves }),
    },
  };
}

/** The half waves across the plate of a pattern as large as the readings that decays to their noise. */
function survivingHalfWaves({ temperatures, fourier }: Problem, { noise }: Solution): number {
  const faintest = Math.max(noise / Math.sqrt(temperatures.length), LOWEST_CUTOFF);
  return Math.sqrt(Math.max(0, -Math.log(faintest)) / fourier) / Math.PI;
}

/** Sizes here are shares of the readings' largest departure from their mean. */
function judge(
  problem: Problem,
  { alpha }: Solution,
  { field, residual, halfWaves }: { field: Float64Array; residual: number; halfWaves: number },
): Warning[] {
  const warnings: Warning[] = [];
  if (halfWaves < 1) {
    const message =
      'After this long the final readings hold no trace of the earlier pattern, so the result rests on the edge readings alone. Check the units of elapsed and diffusivity, or go back a shorter time.';
    warnings.push({ code: 'nothing-to-recover', message });
  }
  if (residual > (problem.noise === undefined ? 0.1 : Math.max(2 * problem.noise, 1e-3))) {
    const message = `The fit misses the temperatures by ${brief(problem.unit * residual)} rms. It is smooth, and cannot follow sharp fronts or layers. Check the readings and the diffusivity.`;
    warnings.push({ code: 'poor-fit', message });
  }
  if (alpha === undefined && (problem.noise || field.some((value) => Math.abs(value) > 3))) {
    const message =
      'Collocation amplifies noise and rounding without bound, and this result is probably spoiled. Use "least-squares".';
    warnings.push({ code: 'noise-amplified', message });
  }
  if (!problem.temperatures.some(({ t }) => t < 0.5) && problem.gradients.length === 0) {
    const message =
      'Nothing is known of the edge, so the result is a guess near it. Give edge or gradient readings.';
    warnings.push({ code: 'extrapolated', message });
  }
  return warnings;
}
