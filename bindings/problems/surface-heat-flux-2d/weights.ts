import type { Clock } from '../../core/clock.js';
import { extent, median } from '../../core/statistics.js';
import { countReadings, type Log, noiseOf, type Problem } from './problem.js';

/** A log counts as typical unless its estimated noise is this many times the typical one. */
const DISTINCT = 2;

/** Fewer readings than this say too little about one log's noise to weigh it apart. */
const FEWEST_TO_COMPARE = 30;

/** The mesh is no closer than this share of the logs' range. */
export const MESH_ERROR = 1e-4;

/** The greatest change that any of the logs shows. */
export function rangeOf(logs: Log[]): number {
  const ranges = logs.map(({ readings }) => extent(readings)).map(([low, high]) => high - low);
  return Math.max(0, ...ranges);
}

/** The noise of each of some logs of one kind. */
function levelsOf(logs: Log[], clock: Clock): number[] {
  const own = logs.map((log) => noiseOf(log, clock));
  const known = own.filter((_, k) => countReadings(logs[k]) > 1);
  const typical = Math.max(known.length > 0 ? median(known) : 0, MESH_ERROR * rangeOf(logs)) || 1;
  return logs.map((log, k) => {
    const isNoisy = countReadings(log) >= FEWEST_TO_COMPARE && own[k] > DISTINCT * typical;
    return log.noise ?? (isNoisy ? own[k] : typical);
  });
}

/** For each reading, the first log's noise over its own; 0 if it is missing or at the start. */
export function weightsOf({ sensors, gauges, clock }: Problem): Float64Array {
  const logs = [...sensors, ...gauges];
  const levels = [...levelsOf(sensors, clock), ...levelsOf(gauges, clock)];
  return new Float64Array(logs.length * clock.steps.length).map((_, m) => {
    const [i, k] = [Math.floor(m / logs.length), m % logs.length];
    return i === 0 || Number.isNaN(logs[k].readings[i]) ? 0 : levels[0] / levels[k];
  });
}
