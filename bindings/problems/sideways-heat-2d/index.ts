import { checkMethod, checkOptions, checkProgress } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { WellposedError } from '../../core/error.js';
import type { OwnedField } from '../../core/field.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import { fieldSpikeWarnings } from '../../regularize/kept-spikes.js';
import type { CauchyData } from '../../wasm/march.js';
import { regrid } from './grid.js';
import { guoMurio } from './guo-murio.js';
import { liu } from './liu.js';
import { polynomial } from './polynomial.js';
import { checkPlaneProblem, OPTIONS } from './problem.js';
import { secondOpinion } from './second-opinion.js';
import type { SidewaysHeat2dOptions, SidewaysHeat2dResult } from './types.js';
import { recordWarnings, stabilityWarnings } from './warnings.js';

export type * from './types.js';

/**
 * The temperature and heat flux along a wall's back face, from both of them measured along its
 * front face. Nothing is needed about the start, the back or the sides. SI units.
 *
 * @example
 * const { temperature, flux } = sidewaysHeat2d({
 *   wall: { layers: [{ thickness: 0.008, conductivity: 16, density: 7900, specificHeat: 500 }] },
 *   x,
 *   time,
 *   temperature: { data: frames, width: x.length, height: time.length },
 *   flux: 0, // insulated
 * });
 */
export function sidewaysHeat2d(options: SidewaysHeat2dOptions): SidewaysHeat2dResult {
  checkOptions('sidewaysHeat2d', options, OPTIONS);
  const methods = { polynomial, 'guo-murio': guoMurio, liu };
  const { name, parameters } = checkMethod(options.method, methods);
  const progress = checkProgress(options.onProgress);
  const problem = checkPlaneProblem(options, name !== 'polynomial');
  const { given, depths, origin } = problem;
  const continuation = methods[name].prepare(problem, parameters, stage(progress, 0, 0.7));
  const { grid, amplification } = continuation;

  const everyDepth = [0, problem.thickness, ...(depths ?? [])];
  const carried = continuation.carry(problem.front, everyDepth);
  if (
    !carried.every(
      (plane) => plane.temperature.every(Number.isFinite) && plane.flow.every(Number.isFinite),
    )
  ) {
    const factor = amplification ? `, with an amplification factor of ${brief(amplification)}` : '';
    throw new WellposedError(
      'no-solution',
      `"${name}" diverged${factor}. Leave its parameters out, and check the units of the wall, of x and of time.`,
    );
  }
  carried.forEach((plane, d) =>
    maskRim(plane, grid.positions.length, continuation.lostAt?.(everyDepth[d]) ?? 0),
  );
  progress(0.8);
  const stability = stabilityWarnings(problem, continuation, carried[1]);
  // The default method knows no `coefficient`, so it is no yardstick for a march that has one.
  if (name !== 'polynomial' && continuation.rule !== 'given' && !parameters.coefficient) {
    stability.push(...secondOpinion(problem, continuation, carried[1]));
  }
  progress(0.9);

  const restore = (values: Float64Array): OwnedField => ({
    data: regrid(values, grid, given),
    width: given.positions.length,
    height: given.times.length,
  });
  const [front, temperature, ...temperatures] = carried.map((plane) =>
    restore(plane.temperature.map((value) => value + origin.temperature)),
  );
  const [flux, ...fluxes] = carried
    .slice(1)
    .map((plane) => restore(plane.flow.map((value) => 0 - value)));
  const residual = rmsDifference(problem.readings, front.data);
  const warnings = [
    ...fieldSpikeWarnings('temperature', { ...front, data: problem.readings }),
    ...recordWarnings(problem, temperature.data, residual),
    ...stability,
  ];
  progress(1);
  return {
    x: Float64Array.from(options.x),
    time: Float64Array.from(options.time),
    temperature,
    flux,
    ...(depths && {
      field: { depths: Float64Array.from(depths), temperature: temperatures, flux: fluxes },
    }),
    ...(amplification !== undefined && { amplification }),
    diagnostics: {
      method: name,
      parameters: continuation.parameters,
      rule: continuation.rule,
      noise: problem.statedNoise,
      residual,
      warnings,
    },
  };
}

function maskRim({ temperature, flow }: CauchyData, width: number, lost: number): void {
  if (lost === 0) return;
  for (const values of [temperature, flow]) {
    values.fill(NaN, 0, lost * width).fill(NaN, values.length - lost * width);
    for (let joint = width; joint < values.length; joint += width)
      values.fill(NaN, joint - lost, joint + lost);
  }
}
