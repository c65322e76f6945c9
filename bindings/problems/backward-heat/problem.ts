import {
  checkBoolean,
  checkOptionalNumber,
  checkOptions,
  checkSamples,
  isRecord,
  isSamples,
} from '../../core/check.js';
import { clockOf } from '../../core/clock.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import { checkBackBoundary, checkBoundary, radiates } from '../../models/boundary.js';
import { checkInitialProfile } from '../../models/initial-profile.js';
import type { Table } from '../../models/property.js';
import type { Simulation } from '../../models/simulate.js';
import type { FixedScheme } from '../../models/time-marching.js';
import { checkDepth, checkWall } from '../../models/wall.js';
import { type Method, readMethod } from './method.js';
import { checkReadings, type Readings } from './readings.js';
import type { BackwardHeatOptions } from './types.js';

const OPTIONS = [
  'wall',
  'depths',
  'temperature',
  'elapsed',
  'front',
  'back',
  'prior',
  'method',
  'noise',
  'cells',
  'timeSteps',
  'dampedStart',
  'onProgress',
];

const MAX_CELLS = 20_000;
const MAX_STEPS = 100_000;

/** Without a damped start no mode is negligible, so all are needed. */
const MAX_UNDAMPED_CELLS = 500;

/** A checked call of `backwardHeat`. */
export interface Problem extends Omit<Simulation, 'initial'> {
  depths: Float64Array;
  readings: Readings;
  method: Method;
  guess?: Table;
  cells?: number;
  scheme?: FixedScheme;
}

export function checkProblem(options: BackwardHeatOptions): Problem {
  checkOptions('backwardHeat', options, OPTIONS);
  const body = checkWall(options.wall);
  const readings = checkReadings(options);
  const alignedWith: [string, number] = ['temperature', readings.values.length];
  const depths = checkSamples('depths', options.depths, { alignedWith }).map((depth, i) =>
    checkDepth(`depths[${i}]`, depth, body),
  );
  if (readings.present.every((i) => depths[i] === depths[readings.present[0]])) {
    throw invalid('All readings are at one depth. Give depths that span the wall.');
  }
  const clock = clockOf(Float64Array.of(0, readings.elapsed));
  refuseSamples('front', options.front);
  refuseSamples('back', options.back);
  const front = checkBoundary('front', options.front, clock);
  const back = checkBackBoundary(options.back, clock, body);
  if ((radiates(front) || radiates(back)) && extent(readings.values)[0] < 0) {
    throw invalid(
      'temperature is below zero, but radiation needs kelvin. Add 273.15 to all temperatures.',
    );
  }
  const guess =
    options.prior === undefined ? undefined : checkInitialProfile(options.prior, body, 'prior');
  const method = readMethod(options.method, 'tikhonov');
  const discretization = checkDiscretization(options, body.layers.length);
  return { body, clock, front, back, depths, readings, method, guess, ...discretization };
}

function refuseSamples(name: string, boundary: unknown): void {
  const key = isRecord(boundary) && Object.keys(boundary).find((each) => isSamples(boundary[each]));
  if (!key) return;
  throw invalid(
    `${name}.${key} is an array, but there are no times to align it with. Give a number, or a function of the time since the start.`,
  );
}

function checkDiscretization(
  options: BackwardHeatOptions,
  layers: number,
): Pick<Problem, 'cells' | 'scheme'> {
  const cells = checkOptionalNumber('cells', options.cells, { integer: true, min: layers + 2 });
  const substeps = checkOptionalNumber('timeSteps', options.timeSteps, { integer: true, min: 2 });
  const dampedStart = checkBoolean('dampedStart', options.dampedStart, true);
  if (!dampedStart && !(cells && substeps)) {
    throw invalid('dampedStart: false applies to a fixed scheme. Give cells and timeSteps too.');
  }
  checkSize('cells', cells ?? 0, 'use fewer', dampedStart ? MAX_CELLS : MAX_UNDAMPED_CELLS);
  checkSize('timeSteps', substeps ?? 0, 'use fewer', MAX_STEPS);
  return { cells, scheme: substeps ? { substeps, theta: 0.5, dampedStart } : undefined };
}
