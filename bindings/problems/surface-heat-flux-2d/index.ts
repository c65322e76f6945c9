import { checkMethod, checkProgress } from '../../core/check.js';
import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import { cosineModes } from './cosine-modes.js';
import { finiteElements } from './finite-elements.js';
import { checkProblem, countReadings, type Problem, type Solution } from './problem.js';
import { suitsModes } from './row.js';
import type { SurfaceHeatFlux2dOptions, SurfaceHeatFlux2dResult } from './types.js';
import { fluxWarnings } from './warnings.js';

export type * from './types.js';

/**
 * The heat flux into a wall's front face, and that face's temperature, along the wall and over
 * time, from sensors inside it. SI units. Nothing needs tuning.
 *
 * @example
 * const { x, flux } = surfaceHeatFlux2d({
 *   wall: { layers: [{ thickness: 0.012, conductivity: 16, density: 7900, specificHeat: 500 }] },
 *   width: 0.08,
 *   time,
 *   sensors: logs.map((temperature, k) => ({ x: 0.005 + 0.01 * k, depth: 0.003, temperature })),
 * });
 * flux.data[i * flux.width + j]; // at time[i] and x[j]
 */
export function surfaceHeatFlux2d(options: SurfaceHeatFlux2dOptions): SurfaceHeatFlux2dResult {
  const problem = checkProblem(options);
  const methods = { 'cosine-modes': cosineModes, 'finite-elements': finiteElements };
  const method = checkMethod(
    options.method ?? (suitsModes(problem) ? 'cosine-modes' : 'finite-elements'),
    methods,
  );
  const progress = checkProgress(options.onProgress);
  const solution = methods[method.name].solve(problem, method.parameters, stage(progress, 0, 0.99));
  const { parameters, rule, noise, warnings, ...answer } = solution;
  const fields = [answer.flux, answer.surfaceTemperature, answer.fluxError];
  if (fields.some((field) => field && !field.data.every(Number.isFinite))) {
    throw new WellposedError(
      'no-solution',
      `"${method.name}" diverged. Leave its parameters out, and check the units of the wall and of time.`,
    );
  }
  progress(1);
  return {
    x: problem.x,
    time: Float64Array.from(options.time),
    ...answer,
    diagnostics: {
      method: method.name,
      parameters,
      rule,
      noise,
      residual: residualOf(problem, solution),
      warnings: [...warnings, ...fluxWarnings(problem, solution)],
    },
  };
}

/** The rms misfit of the sensors or, without any, of the gauges. */
function residualOf({ sensors, gauges }: Problem, { fitted }: Solution): number {
  let [squares, count] = [0, 0];
  (sensors.length > 0 ? sensors : gauges).forEach((log, k) => {
    squares += countReadings(log) * rmsDifference(log.readings, fitted[k]) ** 2;
    count += countReadings(log);
  });
  return Math.sqrt(squares / Math.max(count, 1));
}
