// A station: one depth at which both the temperature and the heat flux are known.
import { checkOptionalNumber, checkOptions, checkSamples, isSamples } from '../core/check.js';
import type { Clock } from '../core/clock.js';
import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';
import { checkSize } from '../core/limits.js';
import { checkSignal } from '../core/signal.js';
import type { Samples, Signal } from '../core/types.js';
import { type EvenHistories, evenHistories } from '../regularize/even-histories.js';
import { lineSpikeWarnings } from '../regularize/kept-spikes.js';
import { boundaryWarnings, type Face, type OpenFace } from './boundary.js';
import { fluxBehind } from './flux-behind.js';
import { lossAt } from './nonlinear-stepper.js';
import type { Table } from './property.js';
import { type Body, checkDepth } from './wall.js';

/** A temperature log from one depth, and the heat flux there if it is known. */
export interface StationSensor {
  /** In m from the front face. */
  depth: number;
  /** In °C or K, one for each time. `NaN` marks a missing reading. */
  temperature: Samples;
  /** In W/m², positive in the direction of depth. Default: what the boundaries imply. */
  flux?: Signal;
  /** Standard deviation of `temperature`, in K. Default: the common `noise`, or else estimated. */
  noise?: number;
  /** Standard deviation of `flux`, in W/m². Default: estimated. */
  fluxNoise?: number;
}

/** Murio's (1993) march in space from one sensor, on data that are smoothed once. */
export interface MarchingMethod {
  name: 'marching';
  /** Of the Gaussian exp(-t² / radius²), in s. Default: chosen from the data. */
  radius?: number;
  /** Steps in space, from 4 to 200. Default 50. */
  steps?: number;
}

/** A checked `StationSensor`, on the caller's times. */
export interface StationLog {
  depth: number;
  temperature: Float64Array;
  flux?: Float64Array;
  noise?: number;
  fluxNoise?: number;
}

/** What is known of a wall, besides its sensors. */
export interface Surroundings {
  body: Body;
  clock: Clock;
  front?: Face;
  back: Face;
  /** The initial temperature behind the sensor. */
  behind?: Table;
}

export interface Station {
  body: Body;
  clock: Clock;
  log: StationLog;
  /** The temperature, and the flux in the direction of depth. */
  record: EvenHistories;
}

export function checkStationLogs(
  { sensors, noise }: { sensors?: unknown; noise?: unknown },
  body: Body,
  clock: Clock,
): StationLog[] {
  if (!Array.isArray(sensors) || sensors.length === 0) {
    throw invalid(
      `sensors must be an array of at least one { depth, temperature }, not ${describe(sensors)}.`,
    );
  }
  const times = clock.elapsed.length;
  checkSize('sensors x times', sensors.length * times, 'thin the record', 1_000_000);
  const kelvin = { above: 0, unit: 'K' };
  const common = checkOptionalNumber('noise', noise, kelvin);
  const rule = { missing: true, alignedWith: ['time', times] as [string, number] };
  return Array.from(sensors, (input, k) => {
    const name = `sensors[${k}]`;
    const known = ['depth', 'temperature', 'flux', 'noise', 'fluxNoise'];
    const sensor = checkOptions(name, input, known);
    return {
      depth: checkDepth(`${name}.depth`, sensor.depth, body),
      temperature: checkSamples(`${name}.temperature`, sensor.temperature, rule),
      flux: sensor.flux === undefined ? undefined : checkLog(`${name}.flux`, sensor.flux, clock),
      noise: checkOptionalNumber(`${name}.noise`, sensor.noise, kelvin) ?? common,
      fluxNoise: checkOptionalNumber(`${name}.fluxNoise`, sensor.fluxNoise, { min: 0 }),
    };
  });
}

/** Reads a `Signal` at the clock's times, and leaves its gaps as `NaN`. */
export function checkLog(name: string, value: unknown, clock: Clock): Float64Array {
  if (!isSamples(value)) return clock.elapsed.map(checkSignal(name, value, clock).at);
  return checkSamples(name, value, { missing: true, alignedWith: ['time', clock.elapsed.length] });
}

/** The station of the only sensor. `behindName` is the option that gives `behind`. */
export function stationOf(logs: StationLog[], known: Surroundings, behindName: string): Station {
  if (logs.length > 1) {
    throw invalid(`sensors has ${logs.length} entries, but a march starts from one. Keep one.`);
  }
  const [log] = logs;
  const { body, clock, front, back } = known;
  const temperature = { name: 'sensors[0].temperature', values: log.temperature, noise: log.noise };
  const values = log.flux ?? impliedFlux(log, known, behindName);
  const flux = { name: 'sensors[0].flux', values, noise: log.fluxNoise };
  const record = evenHistories(clock, [temperature, flux]);
  record.warnings.push(...lineSpikeWarnings(temperature.name, log.temperature));
  if (!log.flux) {
    record.warnings.push(...boundaryWarnings('back', back));
    if (front) record.warnings.push(...boundaryWarnings('front', front));
  }
  return { body, clock, log, record };
}

function impliedFlux(log: StationLog, known: Surroundings, behindName: string): Float64Array {
  const { body, clock, front, back, behind } = known;
  const entering = (face: OpenFace): Float64Array =>
    log.temperature.map((value, i) => -lossAt(face, clock.elapsed[i], value));
  const isOnBack = log.depth === body.thickness;
  if (isOnBack && !back.held) return entering(back).map((value) => -value);
  if (behind && !isOnBack) return fluxFromBehind(log, known, behind);
  if (log.depth === 0 && front && !front.held) return entering(front);
  const other = isOnBack ? '' : `, or give ${behindName} for the part of the wall behind it`;
  throw invalid(`A march needs the heat flux at the sensor. Give sensors[0].flux${other}.`);
}

function fluxFromBehind(
  { depth, temperature }: StationLog,
  { body, clock, back }: Surroundings,
  initial: Table,
): Float64Array {
  const flux = fluxBehind({ body, clock, back, initial }, depth, temperature);
  // The first reading's noise has had no time to spread, and would make a boundless gradient.
  return flux.fill(Number.isNaN(flux[1]) ? 0 : flux[1], 0, 1);
}
