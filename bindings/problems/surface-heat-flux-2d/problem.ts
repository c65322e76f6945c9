import {
  checkBoolean,
  checkChoice,
  checkIncreasing,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkSamples,
} from '../../core/check.js';
import { checkClock, type Clock } from '../../core/clock.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { countPresent, dropMissing } from '../../core/sampling.js';
import type { TimeFunction } from '../../core/signal.js';
import { extent } from '../../core/statistics.js';
import type { Diagnostics, ProgressCallback } from '../../core/types.js';
import { checkBackBoundary, checkBoundary, type Face, radiates } from '../../models/boundary.js';
import { checkInitialProfile } from '../../models/initial-profile.js';
import type { Table } from '../../models/property.js';
import { type Body, checkDepth, checkWall } from '../../models/wall.js';
import { estimateNoise } from '../../regularize/noise.js';
import { screenLog, type ScreenedLog } from '../surface-heat-flux/index.js';
import type { SurfaceHeatFlux2dOptions, SurfaceHeatFlux2dResult } from './types.js';

/** A checked sensor or gauge. */
export interface Log {
  x: number;
  depth: number;
  timeConstant: number;
  readings: Float64Array;
  noise?: number;
  roundingNoise: number;
}

/** The checked input of `surfaceHeatFlux2d`. */
export interface Problem {
  options: SurfaceHeatFlux2dOptions;
  body: Body;
  width: number;
  clock: Clock;
  sensors: (Log & ScreenedLog)[];
  gauges: Log[];
  back: Face;
  sides?: TimeFunction;
  initial?: Table;
  x: Float64Array;
}

/** What a method finds. The driver adds the rest. */
export type Solution = Omit<SurfaceHeatFlux2dResult, 'x' | 'time' | 'diagnostics'> &
  Omit<Diagnostics, 'method' | 'residual'>;

/** A method. It checks the values of its own parameters. */
export interface Solver {
  parameters: readonly string[];
  solve(problem: Problem, given: Record<string, unknown>, progress: ProgressCallback): Solution;
}

const OPTIONS = [
  'wall',
  'width',
  'time',
  'sensors',
  'gauges',
  'back',
  'sides',
  'initialTemperature',
  'x',
  'rejectSpikes',
  'method',
  'noise',
  'onProgress',
];

const FEWEST_READINGS = 5;
const MOST_LOGS = 4096;

/** A position this near a side, as a share of the width, lies on it. */
const ROUNDING = 1e-9;

export function checkProblem(options: SurfaceHeatFlux2dOptions): Problem {
  checkOptions('surfaceHeatFlux2d', options, OPTIONS);
  const body = checkWall(options.wall);
  if (body.dimension === 2) {
    throw invalid('wall.shape cannot be "sphere", which has no straight direction for x.');
  }
  const width = checkNumber('width', options.width, { above: 0, unit: 'm' });
  const clock = checkClock('time', options.time, FEWEST_READINGS);
  const back = checkBackBoundary(options.back, clock, body);
  const frame = { body, width, clock };
  const sensors = checkSensors(options, frame);
  const gauges = checkGauges(options.gauges, frame);
  const initial =
    options.initialTemperature === undefined
      ? undefined
      : checkInitialProfile(options.initialTemperature, body);
  const x = checkOutputs(options.x, [...sensors, ...gauges], width);
  checkSize('x times time', x.length * clock.steps.length, 'ask for fewer positions');
  const sides = checkSides(options.sides, clock);
  const problem = { options, ...frame, sensors, gauges, back, sides, initial, x };
  checkEvidence(problem);
  return problem;
}

type Frame = Pick<Problem, 'body' | 'width' | 'clock'>;

function checkList(name: string, input: unknown, form: string, { steps }: Clock): unknown[] {
  if (input === undefined) return [];
  if (!Array.isArray(input)) {
    throw invalid(`${name} must be an array of ${form}, not ${describe(input)}.`);
  }
  checkSize(`The number of ${name}`, input.length, 'average neighbours', MOST_LOGS);
  checkSize(`${name} x times`, input.length * steps.length, 'split the record');
  return Array.from(input);
}

function checkPosition(name: string, input: unknown, width: number): number {
  const x = checkNumber(name, input, { unit: 'm' });
  if (Math.abs(x / width - 0.5) <= 0.5 + ROUNDING) return Math.min(Math.max(x, 0), width);
  throw invalid(`${name} is ${x} m, outside the wall. Give a position from 0 to ${width} m.`);
}

function checkReadings(name: string, input: unknown, { steps }: Clock): Float64Array {
  return checkSamples(name, input, { missing: true, alignedWith: ['time', steps.length] });
}

function checkSensors(
  options: SurfaceHeatFlux2dOptions,
  { body, width, clock }: Frame,
): Problem['sensors'] {
  const rule = { above: 0, unit: 'K' };
  const noise = checkOptionalNumber('noise', options.noise, rule);
  const rejects = checkBoolean('rejectSpikes', options.rejectSpikes, true);
  const list = checkList('sensors', options.sensors, '{ x, depth, temperature }', clock);
  return list.map((input, k) => {
    const name = `sensors[${k}]`;
    const given = checkOptions(name, input, ['x', 'depth', 'temperature', 'noise', 'timeConstant']);
    const readings = checkReadings(`${name}.temperature`, given.temperature, clock);
    const lag = checkOptionalNumber(`${name}.timeConstant`, given.timeConstant, {
      min: 0,
      unit: 's',
    });
    const screened = screenLog(clock, readings, rejects);
    return {
      ...screened,
      x: checkPosition(`${name}.x`, given.x, width),
      depth: checkDepth(`${name}.depth`, given.depth, body),
      timeConstant: lag ?? 0,
      noise: checkOptionalNumber(`${name}.noise`, given.noise, rule) ?? noise,
      readings: screened.temperature,
    };
  });
}

function checkGauges(inputs: unknown, { body, width, clock }: Frame): Log[] {
  return checkList('gauges', inputs, '{ x, flux }', clock).map((input, k) => {
    const name = `gauges[${k}]`;
    const given = checkOptions(name, input, ['x', 'flux', 'noise']);
    return {
      x: checkPosition(`${name}.x`, given.x, width),
      depth: body.thickness,
      timeConstant: 0,
      readings: checkReadings(`${name}.flux`, given.flux, clock),
      noise: checkOptionalNumber(`${name}.noise`, given.noise, { above: 0, unit: 'W/m²' }),
      roundingNoise: 0,
    };
  });
}

function checkSides(input: SurfaceHeatFlux2dOptions['sides'], clock: Clock): Problem['sides'] {
  if (input === undefined) return undefined;
  checkChoice('sides.type', input?.type ?? null, ['insulated', 'temperature']);
  return checkBoundary('sides', input, clock).held;
}

function checkOutputs(input: unknown, logs: Log[], width: number): Float64Array {
  if (input === undefined) return positionsOf(logs);
  const x = checkSamples('x', input, { minLength: 1 });
  checkIncreasing('x', x);
  return x.map((position, i) => checkPosition(`x[${i}]`, position, width));
}

/** Refuses logs that cannot determine a flux. */
function checkEvidence(problem: Problem): void {
  const { sensors, gauges, back, initial, options } = problem;
  if (sensors.length + gauges.length === 0) {
    throw invalid('sensors is missing or empty. Give at least one { x, depth, temperature }.');
  }
  if (gauges.length > 0 && !back.held) {
    throw invalid('gauges need the temperature of their face. Give a back of type "temperature".');
  }
  if (sensors.length === 0 && options.noise !== undefined) {
    throw invalid('noise is that of the sensors, but there are none. Give each gauge its noise.');
  }
  if (!initial && !sensors.some((sensor) => countReadings(sensor) > 0)) {
    throw invalid('initialTemperature cannot be estimated without readings of sensors. Give it.');
  }
  if (radiates(back) && sensors.some(({ readings }) => extent(readings)[0] < 0)) {
    throw invalid('sensors read below zero, but radiation needs kelvin. Add 273.15 to them all.');
  }
  if (informativeLogs(problem).length === 0) {
    throw invalid(
      `sensors say nothing about the flux: each lies on a face whose temperature is given, or has fewer than ${FEWEST_READINGS} readings. Add one inside the wall.`,
    );
  }
}

/** The logs that respond to the flux, and have enough readings. */
export function informativeLogs({ sensors, gauges, back, sides, body, width }: Problem): Log[] {
  const isHeld = ({ x, depth }: Log): boolean =>
    (!!back.held && depth === body.thickness) || (!!sides && (x === 0 || x === width));
  const free = [...sensors.filter((sensor) => !isHeld(sensor)), ...gauges];
  return free.filter((log) => countReadings(log) >= FEWEST_READINGS);
}

/** The distinct positions, in order. */
export function positionsOf(logs: Log[]): Float64Array {
  return Float64Array.from(new Set(logs.map(({ x }) => x))).sort();
}

export function countReadings({ readings }: Log): number {
  return countPresent(readings);
}

/** A log's noise, given or estimated from differences. */
export function noiseOf({ readings, noise, roundingNoise }: Log, { elapsed }: Clock): number {
  if (noise !== undefined) return noise;
  const { x, y } = dropMissing(elapsed, readings);
  return Math.max(estimateNoise(y, x), roundingNoise);
}
