import { checkMethod, checkProgress, isRecord } from '../../core/check.js';
import { stage } from '../../core/progress.js';
import { MARCHING } from '../../models/station-march.js';
import { ALPHA_PARAMETERS } from '../../regularize/fixed-point/rules.js';
import { fitProfile } from './fit.js';
import { marchProfile } from './marching.js';
import { checkProfileProblem } from './problem.js';
import type { InitialTemperatureOptions, InitialTemperatureResult } from './types.js';

export type * from './types.js';

/**
 * The temperature profile that a wall had at the first time, from what its sensors read afterward.
 * Only the smooth part of a profile can be found: see `resolution`. SI units.
 *
 * @example
 * const { depths, temperature } = initialTemperature({
 *   wall: { layers: [{ thickness: 0.01, conductivity: 1, density: 2500, specificHeat: 1000 }] },
 *   time,
 *   sensors: [{ depth: 0, temperature: pyrometer }], // kelvin
 *   radiation: { absorption: 50, ambient: 300 },
 * });
 */
export function initialTemperature(options: InitialTemperatureOptions): InitialTemperatureResult {
  const problem = checkProfileProblem(options);
  const shared = [...ALPHA_PARAMETERS, 'modes', 'cells', 'timeSteps', 'prior', 'maxIterations'];
  const methods = {
    'fixed-point': { parameters: [...shared, 'fallback'] },
    'gauss-newton': { parameters: shared },
    marching: MARCHING,
  };
  const marches = options.behind !== undefined || problem.logs.some(({ flux }) => flux);
  const usual = marches ? 'marching' : 'fixed-point';
  const method: unknown = options.method === undefined ? usual : options.method;
  const named = isRecord(method) ? { ...method, name: method.name ?? usual } : method;
  const { name, parameters } = checkMethod(named, methods);
  const progress = checkProgress(options.onProgress);
  const early = stage(progress, 0, 0.99);
  const result =
    name === 'marching'
      ? marchProfile(problem, parameters, early)
      : fitProfile(problem, name, parameters, early);
  progress(1);
  return result;
}
