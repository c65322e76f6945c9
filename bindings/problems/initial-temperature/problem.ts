import { checkOptions, checkSamples } from '../../core/check.js';
import { checkSize } from '../../core/limits.js';
import { checkBackBoundary, checkBoundary, type Face } from '../../models/boundary.js';
import { evenNodes } from '../../models/nodes.js';
import { checkStationLogs, type StationLog, type Surroundings } from '../../models/station.js';
import { type Body, checkDepth, checkWall } from '../../models/wall.js';
import { checkRecordClock } from '../../regularize/even-histories.js';
import type { InitialTemperatureOptions } from './types.js';

/** The input of `initialTemperature`, with what all methods share checked. */
export interface ProfileProblem extends Surroundings {
  front: Face;
  logs: StationLog[];
  depths: number[];
  options: InitialTemperatureOptions;
}

const OPTIONS = [
  'wall',
  'time',
  'sensors',
  'front',
  'back',
  'radiation',
  'source',
  'behind',
  'depths',
  'contraction',
  'method',
  'noise',
  'onProgress',
];

export function checkProfileProblem(options: InitialTemperatureOptions): ProfileProblem {
  checkOptions('initialTemperature', options, OPTIONS);
  const body = checkWall(options.wall);
  const clock = checkRecordClock(options.time);
  const logs = checkStationLogs(options, body, clock);
  const front = checkBoundary('front', options.front, clock);
  const back = checkBackBoundary(options.back, clock, body);
  const stopsAtSensor = options.behind !== undefined || body.thickness === Infinity;
  const depths =
    options.depths === undefined
      ? [...evenNodes(0, stopsAtSensor ? logs[0].depth : body.thickness, 100)]
      : checkDepths(options.depths, body);
  return { body, clock, logs, front, back, depths, options };
}

function checkDepths(input: unknown, body: Body): number[] {
  const depths = checkSamples('depths', input, { minLength: 1 });
  checkSize('The length of depths', depths.length, 'ask for fewer', 2000);
  return Array.from(depths, (depth, d) => checkDepth(`depths[${d}]`, depth, body));
}
