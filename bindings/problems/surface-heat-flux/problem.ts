import { checkBoolean, checkOptionalNumber, checkOptions, checkSamples } from '../../core/check.js';
import { checkClock, type Clock } from '../../core/clock.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { countPresent } from '../../core/sampling.js';
import { checkSignal, type TimeFunction } from '../../core/signal.js';
import { extent } from '../../core/statistics.js';
import { checkBackBoundary, type Face, radiates } from '../../models/boundary.js';
import { checkInitialProfile } from '../../models/initial-profile.js';
import type { Table } from '../../models/property.js';
import { type Body, checkDepth, checkWall, dependsOnTemperature } from '../../models/wall.js';
import { screenLog, type ScreenedLog } from './screening.js';
import type { SurfaceHeatFluxOptions } from './types.js';

/** A checked sensor. */
export interface Log extends ScreenedLog {
  depth: number;
  timeConstant: number;
  noise?: number;
}

/** The checked input of `surfaceHeatFlux`. */
export interface FluxProblem {
  body: Body;
  clock: Clock;
  sensors: Log[];
  back: Face;
  initial?: Table;
  fluid?: TimeFunction;
  /** The shallowest sensor that responds to the flux. */
  nearest: number;
}

const OPTIONS = [
  'wall',
  'time',
  'sensors',
  'back',
  'initialTemperature',
  'fluidTemperature',
  'rejectSpikes',
  'method',
  'noise',
  'onProgress',
];

/** Three starting values may be unknown, and the noise level needs something to go on. */
export const FEWEST_READINGS = 5;

const NOISE = { above: 0, unit: 'K' };

export function checkFluxProblem(options: SurfaceHeatFluxOptions): FluxProblem {
  checkOptions('surfaceHeatFlux', options, OPTIONS);
  const body = checkWall(options.wall);
  const clock = checkClock('time', options.time, FEWEST_READINGS);
  const back = checkBackBoundary(options.back, clock, body);
  const sensors = checkSensors(options, body, clock);
  if (radiates(back) && sensors.some(({ temperature }) => extent(temperature)[0] < 0)) {
    throw invalid(
      'sensors read below zero, but radiation needs kelvin. Add 273.15 to all temperatures.',
    );
  }
  const initial =
    options.initialTemperature === undefined
      ? undefined
      : checkInitialProfile(options.initialTemperature, body);
  const fluid =
    options.fluidTemperature === undefined
      ? undefined
      : checkSignal('fluidTemperature', options.fluidTemperature, clock);
  return { body, clock, sensors, back, initial, fluid, nearest: findNearest(sensors, body, back) };
}

/** Whether the temperatures are linear in the flux. */
export function isLinear({ body, back }: Pick<FluxProblem, 'body' | 'back'>): boolean {
  return !dependsOnTemperature(body) && !radiates(back);
}

function checkSensors(
  { sensors, noise, rejectSpikes }: SurfaceHeatFluxOptions,
  body: Body,
  clock: Clock,
): Log[] {
  if (!Array.isArray(sensors) || sensors.length === 0) {
    throw invalid(
      `sensors must be an array of at least one { depth, temperature }, not ${describe(sensors)}.`,
    );
  }
  const times = clock.elapsed.length;
  checkSize('sensors x times', sensors.length * times, 'split the record');
  const commonNoise = checkOptionalNumber('noise', noise, NOISE);
  const rejects = checkBoolean('rejectSpikes', rejectSpikes, true);
  return Array.from(sensors, (input, k) => {
    const name = `sensors[${k}]`;
    const sensor = checkOptions(name, input, ['depth', 'temperature', 'noise', 'timeConstant']);
    const depth = checkDepth(`${name}.depth`, sensor.depth, body);
    const readings = checkSamples(`${name}.temperature`, sensor.temperature, {
      missing: true,
      alignedWith: ['time', times],
    });
    return {
      depth,
      noise: checkOptionalNumber(`${name}.noise`, sensor.noise, NOISE) ?? commonNoise,
      timeConstant:
        checkOptionalNumber(`${name}.timeConstant`, sensor.timeConstant, { min: 0, unit: 's' }) ??
        0,
      ...screenLog(clock, readings, rejects),
    };
  });
}

function findNearest(sensors: Log[], body: Body, back: Face): number {
  const responds = ({ depth }: Log): boolean => !back.held || depth < body.thickness;
  if (!sensors.some(responds)) {
    throw invalid(
      'sensors lie on the back face, whose temperature is given, so they say nothing about the flux. Add one inside the wall, or change back.',
    );
  }
  const counts = sensors.map((sensor) => (responds(sensor) ? countReadings(sensor) : 0));
  const most = Math.max(...counts);
  if (most < FEWEST_READINGS) {
    throw invalid(
      `sensors[${counts.indexOf(most)}].temperature has too few readings that are not missing (${most}). Give at least ${FEWEST_READINGS}.`,
    );
  }
  const depths = sensors.map(({ depth }, k) => (counts[k] >= FEWEST_READINGS ? depth : Infinity));
  return depths.indexOf(Math.min(...depths));
}

/** The readings that are not missing. */
export function countReadings({ temperature }: Pick<Log, 'temperature'>): number {
  return countPresent(temperature);
}
