import { checkMethod, checkProgress } from '../../core/check.js';
import { WellposedError } from '../../core/error.js';
import { resample } from '../../core/interpolate.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import { tableWarnings } from '../../models/range-warnings.js';
import { facesOf } from '../../models/wall.js';
import { lineSpikeWarnings } from '../../regularize/kept-spikes.js';
import { mollification } from './mollification.js';
import { checkSidewaysProblem, type SidewaysProblem } from './problem.js';
import { taylor } from './taylor.js';
import { timeDifferences } from './time-differences.js';
import type { SidewaysHeatOptions, SidewaysHeatResult } from './types.js';
import { isMeasured, misfitWarnings, noiseWarnings, recordWarnings } from './warnings.js';

export type * from './types.js';

/**
 * The temperature and heat flux on a wall's back face, from both of them measured on its front
 * face. Neither the starting state nor anything about the back is needed. SI units.
 *
 * @example
 * const { temperature, flux } = sidewaysHeat({
 *   wall: { layers: [{ thickness: 0.008, conductivity: 16, density: 7900, specificHeat: 500 }] },
 *   time,
 *   temperature: outside,
 *   flux: 0, // lagged
 * });
 */
export function sidewaysHeat(options: SidewaysHeatOptions): SidewaysHeatResult {
  const problem = checkSidewaysProblem(options);
  const { body, depths } = problem;
  const methods = { mollification, taylor, 'time-differences': timeDifferences };
  const { name, parameters } = checkMethod(options.method, methods);
  const progress = checkProgress(options.onProgress);
  const continuation = methods[name].prepare(problem, parameters, stage(progress, 0, 0.8));

  const faces = facesOf(body);
  const everyDepth = [...faces, ...(depths ?? [])];
  const histories = continuation.carry(problem.front, everyDepth);
  const temperatures = histories.map(({ temperature }) => temperature);
  const fluxes = histories.map(({ flux }) => flux);
  if (![...temperatures, ...fluxes].every((values) => values.every(Number.isFinite))) {
    throw new WellposedError(
      'no-solution',
      `"${name}" diverged. Leave its parameters out, and check the units of the wall and of time.`,
    );
  }
  progress(0.9);
  const back = histories[faces.length - 1];
  const restore = (values: Float64Array): Float64Array => onCallersTimes(problem, values);
  const residual = rmsDifference(problem.readings, restore(temperatures[0]));
  const warnings = [
    ...lineSpikeWarnings('temperature', problem.readings, options.time),
    ...recordWarnings(problem),
    ...noiseWarnings(problem, continuation, back),
    ...misfitWarnings(problem, residual),
    ...tableWarnings(body, everyDepth, temperatures),
  ];
  progress(1);
  return {
    temperature: restore(back.temperature),
    flux: restore(back.flux),
    ...(depths && {
      field: {
        depths: Float64Array.from(depths),
        temperature: temperatures.slice(faces.length).map(restore),
        flux: fluxes.slice(faces.length).map(restore),
      },
    }),
    diagnostics: {
      method: name,
      parameters: continuation.parameters,
      rule: continuation.rule,
      noise: problem.noise.temperature,
      residual,
      warnings,
    },
  };
}

function onCallersTimes(problem: SidewaysProblem, values: Float64Array): Float64Array {
  if (!problem.isResampled) return values;
  const times = problem.clock.elapsed;
  return resample(problem.elapsed, values, times).map((value, i) =>
    isMeasured(problem, times[i]) ? value : NaN,
  );
}
