import { checkMethod, checkNumber, checkOptions, checkProgress } from '../../core/check.js';
import type { Clock } from '../../core/clock.js';
import { invalid } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { checkBackBoundary } from '../../models/boundary.js';
import { checkInitialProfile } from '../../models/initial-profile.js';
import type { Histories } from '../../models/kirchhoff-march.js';
import { checkMarchSteps, MARCHING, StationMarch } from '../../models/station-march.js';
import { checkStationLogs, type Station, stationOf } from '../../models/station.js';
import { checkDepth, checkWall } from '../../models/wall.js';
import { checkRecordClock } from '../../regularize/even-histories.js';
import type { TrackFrontOptions, TrackFrontResult } from './types.js';

const OPTIONS = [
  'wall',
  'time',
  'sensors',
  'isotherm',
  'searchTo',
  'back',
  'initialTemperature',
  'method',
  'noise',
  'onProgress',
];

/**
 * The depth of a melting or freezing front, or of any isotherm, from one sensor on one side of it
 * (Murio, 1993). Neither the latent heat nor the other phase is needed. SI units.
 *
 * @example
 * const { position } = trackFront({
 *   wall: { layers: [{ thickness: 0.02, conductivity: 2.2, density: 917, specificHeat: 2050 }] },
 *   time,
 *   sensors: [{ depth: 0, temperature, flux }],
 *   isotherm: 0,
 * });
 */
export function trackFront(options: TrackFrontOptions): TrackFrontResult {
  checkOptions('trackFront', options, OPTIONS);
  const body = checkWall(options.wall);
  const clock = checkRecordClock(options.time);
  const isotherm = checkNumber('isotherm', options.isotherm);
  const { parameters } = checkMethod(options.method, { marching: MARCHING });
  const progress = checkProgress(options.onProgress);
  const back = checkBackBoundary(options.back, clock, body);
  const start = options.initialTemperature;
  const behind = start === undefined ? undefined : checkInitialProfile(start, body);
  const logs = checkStationLogs(options, body, clock);
  const station = stationOf(logs, { body, clock, back, behind }, 'initialTemperature');

  const to = checkSearchEnd(options.searchTo, station);
  const march = new StationMarch(station, to, checkMarchSteps(parameters.steps));
  const { nodes } = march;
  const { histories, diagnostics } = march.solve(parameters, nodes, stage(progress, 0, 0.9));
  const { position, flux } = searchDepths(histories, nodes, isotherm);
  const lost = position.filter(Number.isNaN).length;
  if (lost > 0) {
    const message = `At ${lost} of ${position.length} times no temperature from the sensor to a depth of ${to} m is ${isotherm}, so position is NaN. If there is a front then, move searchTo.`;
    diagnostics.warnings.push({ code: 'masked', message });
  }
  const crossings = searchTimes(histories, nodes, isotherm, clock);
  progress(1);
  return { position, flux, crossings, diagnostics };
}

function checkSearchEnd(input: unknown, { body, log }: Station): number {
  const usual = log.depth > 0 ? 0 : body.thickness;
  const to = input === undefined ? usual : checkDepth('searchTo', input, body);
  if (to < Infinity && to !== log.depth) return to;
  throw invalid(
    "searchTo must be a depth other than the sensor's. Put it a little beyond the farthest front.",
  );
}

/** How far from a to b the level lies, or `NaN` if it is not between them. */
function crossing(a: number, b: number, level: number): number {
  return a < level !== b < level ? (level - a) / (b - a) : NaN;
}

/** At each time, the first crossing from the sensor. */
function searchDepths(
  field: Histories[],
  nodes: number[],
  level: number,
): Pick<TrackFrontResult, 'position' | 'flux'> {
  const position = new Float64Array(field[0].flux.length).fill(NaN);
  const flux = position.slice();
  for (let j = 1; j < nodes.length; j++) {
    const [near, far] = [field[j - 1], field[j]];
    for (let i = 0; i < position.length; i++) {
      if (!Number.isNaN(position[i])) continue;
      const share = crossing(near.temperature[i], far.temperature[i], level);
      position[i] = nodes[j - 1] + share * (nodes[j] - nodes[j - 1]);
      flux[i] = near.flux[i] + share * (far.flux[i] - near.flux[i]);
    }
  }
  return { position, flux };
}

/** At each depth, the crossings in time. Those beyond the front are artefacts, and are left out. */
function searchTimes(
  field: Histories[],
  nodes: number[],
  level: number,
  { origin, elapsed }: Clock,
): TrackFrontResult['crossings'] {
  const found: [time: number, position: number][] = [];
  for (let i = 1; i < elapsed.length; i++) {
    let side: boolean | undefined;
    for (const [j, { temperature }] of field.entries()) {
      const share = crossing(temperature[i - 1], temperature[i], level);
      if (Number.isNaN(share)) {
        side ??= temperature[i] < level;
        if (side !== temperature[i] < level) break;
      } else {
        found.push([origin + elapsed[i - 1] + share * (elapsed[i] - elapsed[i - 1]), nodes[j]]);
      }
    }
  }
  found.sort((a, b) => a[0] - b[0]);
  return {
    time: Float64Array.from(found, ([time]) => time),
    position: Float64Array.from(found, ([, position]) => position),
  };
}
