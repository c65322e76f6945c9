import {
  checkChoice,
  checkMethod,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
  isRecord,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { resampleCubic } from '../../core/interpolate.js';
import { stage } from '../../core/progress.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import { type Factors, propertyAt } from '../../models/property.js';
import { checkMarched, checkMarchSteps, MARCHING } from '../../models/station-march.js';
import { checkLog } from '../../models/station.js';
import { type Body, checkWall } from '../../models/wall.js';
import { centredDerivative } from '../../regularize/centred-differences.js';
import {
  checkRecordClock,
  type EvenHistories,
  evenHistories,
} from '../../regularize/even-histories.js';
import {
  checkMarchRadius,
  chooseMarchRadius,
  type MarchAnswer,
  marchWarnings,
  mollifyAndThin,
} from '../../regularize/march-radius.js';
import { refuseOptions } from '../../solvers/arguments.js';
import { marchFromFront, type Phase } from './front-march.js';
import type { InverseStefanOptions, InverseStefanResult } from './types.js';

const OPTIONS = [
  'wall',
  'time',
  'position',
  'meltingTemperature',
  'volumetricLatentHeat',
  'process',
  'flux',
  'method',
  'noise',
  'onProgress',
];

/**
 * The temperature and heat flux at a wall's front face that make a melting or freezing front move
 * as wanted, or as observed (Murio, 1993). SI units.
 *
 * @example
 * const { surfaceTemperature, flux } = inverseStefan({
 *   wall: { layers: [{ thickness: Infinity, conductivity: 2.2, density: 917, specificHeat: 2050 }] },
 *   time,
 *   position: (t) => 0.001 + 5e-6 * t, // ice that grows at a steady rate
 *   meltingTemperature: 0,
 *   volumetricLatentHeat: 917 * 334e3,
 *   process: 'freezing',
 * });
 */
export function inverseStefan(options: InverseStefanOptions): InverseStefanResult {
  checkOptions('inverseStefan', options, OPTIONS);
  const body = checkWall(options.wall);
  const phase = checkPhase(body);
  const clock = checkRecordClock(options.time);
  const melting = checkNumber('meltingTemperature', options.meltingTemperature);
  const latentHeat = checkLatentHeat(options);
  const noise = checkNoise(options.noise);
  const { parameters } = checkMethod(options.method, { marching: MARCHING });
  const steps = checkMarchSteps(parameters.steps);
  const progress = checkProgress(options.onProgress);
  const names =
    options.flux === undefined ? (['position'] as const) : (['position', 'flux'] as const);
  const logs = names.map((name) => ({
    name,
    values: checkLog(name, options[name], clock),
    noise: noise[name],
  }));
  const record = evenHistories(clock, logs);
  const delay = (checkDeepest(record, body) ** 2 * phase.capacity) / phase.conductivity;

  const march = (data: Float64Array[], radius: number, at: Float64Array): Float64Array[] => {
    const { elapsed, step, histories } = mollifyAndThin(record, data, radius, 1);
    const inner = (values: Float64Array): Float64Array => values.subarray(1, -1);
    const position = inner(histories[0]).map((depth) => Math.max(depth, 0));
    const speed = inner(centredDerivative(histories[0], step));
    const arriving = histories[1] ? inner(histories[1]) : speed.map((rate) => latentHeat * rate);
    const wall = marchFromFront({ step, position, speed, flux: arriving }, phase, steps);
    return [wall.flux, wall.temperature, position].map((values) =>
      resampleCubic(inner(elapsed), values, at),
    );
  };
  const wallFlux: MarchAnswer = (data, radius, at) => march(data, radius, at)[0];
  const given = checkMarchRadius(parameters.radius, record);
  const radius = given ?? chooseMarchRadius(record, delay, wallFlux, stage(progress, 0, 0.9));
  const marched = march(record.histories, radius, clock.elapsed);
  checkMarched(marched);
  const [flux, rise, position] = marched.map(record.mask);
  const warnings = marchWarnings(record, delay, radius, wallFlux, 'the flux, in W/m²');
  progress(1);
  return {
    surfaceTemperature: rise.map((value) => melting + value),
    flux,
    position,
    diagnostics: {
      method: 'marching',
      parameters: { radius, steps },
      rule: given === undefined ? 'discrepancy' : 'given',
      noise: record.noise[0],
      residual: rmsDifference(position, logs[0].values),
      warnings,
    },
  };
}

function checkPhase({ layers, dimension }: Body): Phase {
  const [{ conductivity, capacity, source }] = layers;
  const isConstant = ({ byDepth, byTemperature }: Factors): boolean =>
    byTemperature.length === 0 && byDepth.every(({ x }) => x.length === 1);
  const isPlain = layers.length === 1 && dimension === 0 && source === 0;
  if (isPlain && isConstant(conductivity) && isConstant(capacity)) {
    return { conductivity: propertyAt(conductivity, 0, 0), capacity: propertyAt(capacity, 0, 0) };
  }
  throw invalid(
    'wall must be one plane layer of constant properties, without a source. Describe only the phase between the face and the front, by its mean properties.',
  );
}

/** The heat that the front takes for each metre that it goes deeper, in J/m³. */
function checkLatentHeat(options: InverseStefanOptions): number {
  if (options.flux !== undefined) {
    refuseOptions({ ...options }, ['volumetricLatentHeat', 'process'], 'has no use beside flux');
    return 0;
  }
  const heat = checkNumber('volumetricLatentHeat', options.volumetricLatentHeat, {
    above: 0,
    unit: 'J/m³',
  });
  return checkChoice('process', options.process, ['melting', 'freezing']) === 'melting'
    ? heat
    : -heat;
}

function checkNoise(input: unknown): { position?: number; flux?: number } {
  const rule = { min: 0 };
  if (!isRecord(input)) return { position: checkOptionalNumber('noise', input, rule) };
  const { position, flux } = checkOptions('noise', input, ['position', 'flux']);
  return {
    position: checkOptionalNumber('noise.position', position, rule),
    flux: checkOptionalNumber('noise.flux', flux, rule),
  };
}

/** The greatest depth of the front. Only noise may take it out of the wall. */
function checkDeepest({ histories, noise }: EvenHistories, { thickness }: Body): number {
  const [least, deepest] = extent(histories[0]);
  const slack = 6 * noise[0] + 1e-9 * deepest;
  if (deepest > 0 && least >= -slack && deepest <= thickness + slack) return deepest;
  throw invalid(
    `position goes from ${least} to ${deepest} m, but the front must lie inside the wall. Give depths from 0 to ${thickness} m.`,
  );
}
