import { checkMethod, checkProgress } from '../../core/check.js';
import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { allFinite } from '../../core/vectors.js';
import { CLASSICAL_METHODS } from './classical-methods.js';
import { heatTransfer } from './heat-transfer.js';
import { checkFluxProblem, type Log } from './problem.js';
import { smoother } from './smoother.js';
import type { SurfaceHeatFluxOptions, SurfaceHeatFluxResult } from './types.js';
import { fluxWarnings } from './warnings.js';

export { surfaceHeatFluxBatch } from './batch/index.js';
export type * from './batch/types.js';
export { screenLog, type ScreenedLog } from './screening.js';
export { surfaceHeatFluxStream } from './stream/index.js';
export type * from './stream/types.js';
export type * from './types.js';
export { delayWarnings, spikeWarnings } from './warnings.js';

/**
 * The heat flux into a wall's front face, and that face's temperature, from sensors inside it.
 * SI units. Nothing needs tuning: the noise level and the smoothing come from the data.
 *
 * @example
 * const { flux, fluxError } = surfaceHeatFlux({
 *   wall: { layers: [{ thickness: 0.012, conductivity: 16, density: 7900, specificHeat: 500 }] },
 *   time,
 *   sensors: [{ depth: 0.003, temperature }],
 * });
 */
export function surfaceHeatFlux(options: SurfaceHeatFluxOptions): SurfaceHeatFluxResult {
  const problem = checkFluxProblem(options);
  const methods = { smoother, ...CLASSICAL_METHODS };
  const method = checkMethod(options.method, methods);
  const progress = checkProgress(options.onProgress);
  const solution = methods[method.name].solve(problem, method.parameters, stage(progress, 0, 0.99));
  const { parameters, rule, noise, warnings, ...answer } = solution;
  const residual = residualOf(problem.sensors, answer.fitted);
  const outputs = [answer.flux, answer.surfaceTemperature, answer.fluxError ?? [], [residual]];
  if (!outputs.every(allFinite)) {
    throw new WellposedError(
      'no-solution',
      `"${method.name}" diverged. Leave its parameters out, and check the units of the wall and of time.`,
    );
  }
  const transfer = problem.fluid && heatTransfer(problem.fluid, problem.clock, solution);
  progress(1);
  return {
    ...answer,
    ...(transfer && { heatTransferCoefficient: transfer.coefficient }),
    diagnostics: {
      method: method.name,
      parameters,
      rule,
      noise,
      residual,
      warnings: [...warnings, ...fluxWarnings(problem, solution), ...(transfer?.warnings ?? [])],
    },
  };
}

/** The rms misfit over all readings. */
function residualOf(sensors: Log[], fitted: Float64Array[]): number {
  let squares = 0;
  let count = 0;
  sensors.forEach(({ temperature }, k) => {
    for (let i = 0; i < temperature.length; i++) {
      if (Number.isNaN(temperature[i])) continue;
      squares += (temperature[i] - fitted[k][i]) ** 2;
      count++;
    }
  });
  return Math.sqrt(squares / count);
}
