import {
  checkBoolean,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkSamples,
  isSamples,
} from '../../../core/check.js';
import { checkClock } from '../../../core/clock.js';
import { describe } from '../../../core/describe.js';
import { invalid } from '../../../core/error.js';
import { checkSize } from '../../../core/limits.js';
import { checkSignal } from '../../../core/signal.js';
import type { Samples } from '../../../core/types.js';
import { checkBackBoundary } from '../../../models/boundary.js';
import { checkDepth, checkWall } from '../../../models/wall.js';
import { FEWEST_READINGS, type FluxProblem, isLinear, type Log } from '../problem.js';
import { screenLog } from '../screening.js';
import type { SurfaceHeatFluxBatchOptions } from './types.js';

/** The checked input of `surfaceHeatFluxBatch`. */
export interface BatchProblem extends Pick<FluxProblem, 'body' | 'clock' | 'back' | 'fluid'> {
  logs: Log[];
  /** Each channel's initial temperature. */
  starts?: Float64Array;
}

const OPTIONS = [
  'wall',
  'time',
  'channels',
  'frames',
  'depth',
  'timeConstant',
  'back',
  'initialTemperature',
  'fluidTemperature',
  'rejectSpikes',
  'method',
  'noise',
  'onProgress',
];

export function checkBatchProblem(options: SurfaceHeatFluxBatchOptions): BatchProblem {
  checkOptions('surfaceHeatFluxBatch', options, OPTIONS);
  const body = checkWall(options.wall);
  const clock = checkClock('time', options.time, FEWEST_READINGS);
  const back = checkBackBoundary(options.back, clock, body);
  if (!isLinear({ body, back }) || (!back.held && back.coefficient.kind !== 'constant')) {
    throw invalid(
      'wall and back must have constant properties, a constant coefficient and no radiation for channels to share their gains. Call surfaceHeatFlux for each channel instead.',
    );
  }
  const sensor = {
    depth: checkDepth('depth', options.depth ?? 0, body),
    noise: checkOptionalNumber('noise', options.noise, { above: 0, unit: 'K' }),
    timeConstant: checkNumber('timeConstant', options.timeConstant ?? 0, { min: 0, unit: 's' }),
  };
  if (back.held && sensor.depth === body.thickness) {
    throw invalid('depth is that of the back face, whose temperature is given. Change back.');
  }
  const rejects = checkBoolean('rejectSpikes', options.rejectSpikes, true);
  const logs = checkReadings(options, clock.steps.length).map((readings) => ({
    ...sensor,
    ...screenLog(clock, readings, rejects),
  }));
  const fluid =
    options.fluidTemperature === undefined
      ? undefined
      : checkSignal('fluidTemperature', options.fluidTemperature, clock);
  const starts = checkStarts(options.initialTemperature, logs.length);
  return { body, clock, back, fluid, logs, starts };
}

/** A log for each channel, from either layout. */
function checkReadings(
  { channels, frames }: SurfaceHeatFluxBatchOptions,
  times: number,
): Float64Array[] {
  if ((channels === undefined) === (frames === undefined)) {
    throw invalid('Give either channels (a log for each) or frames (an array for each time).');
  }
  const [name, lists] = frames === undefined ? ['channels', channels] : ['frames', frames];
  if (!Array.isArray(lists) || !isSamples(lists[0]) || lists[0].length === 0) {
    throw invalid(`${name} must be an array of arrays of numbers, not ${describe(lists)}.`);
  }
  checkSize('channels x times', lists.length * lists[0].length, 'pass fewer channels at a time');
  if (frames && frames.length !== times) {
    throw invalid(`frames has ${frames.length} entries but time has ${times}. Give one for each.`);
  }
  const alignedWith: [string, number] = frames ? ['frames[0]', lists[0].length] : ['time', times];
  const checked = Array.from(lists, (list, k) =>
    checkSamples(`${name}[${k}]`, list, { missing: true, alignedWith }),
  );
  return frames ? transpose(checked) : checked;
}

function checkStarts(input: number | Samples | undefined, count: number): Float64Array | undefined {
  const name = 'initialTemperature';
  if (input === undefined) return undefined;
  if (!isSamples(input)) return new Float64Array(count).fill(checkNumber(name, input));
  return checkSamples(name, input, { alignedWith: ['the list of channels', count] });
}

/** Lists that are read side by side while transposing, so that each write fills a cache line. */
const TILE = 16;

/** Turns logs into frames, or frames into logs. */
export function transpose(lists: Float64Array[]): Float64Array[] {
  const crossed = Array.from(lists[0], () => new Float64Array(lists.length));
  for (let first = 0; first < lists.length; first += TILE) {
    const end = Math.min(first + TILE, lists.length);
    crossed.forEach((list, i) => {
      for (let k = first; k < end; k++) list[k] = lists[k][i];
    });
  }
  return crossed;
}
