// The front face's temperature and flux, from a march or from any method of `surfaceHeatFlux`.
import { checkMethod, checkOptions, isRecord } from '../../core/check.js';
import { checkClock, type Clock } from '../../core/clock.js';
import { invalid } from '../../core/error.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { checkBackBoundary, STEFAN_BOLTZMANN } from '../../models/boundary.js';
import { checkInitialProfile } from '../../models/initial-profile.js';
import { kelvinWarnings } from '../../models/kelvin-warnings.js';
import { checkMarchSteps, MARCHING, StationMarch } from '../../models/station-march.js';
import { checkStationLogs, stationOf } from '../../models/station.js';
import { checkWall, diffusionTime } from '../../models/wall.js';
import { checkRecordClock } from '../../regularize/even-histories.js';
import { refuseOptions } from '../../solvers/arguments.js';
import { surfaceHeatFlux, type SurfaceHeatFluxOptions } from '../surface-heat-flux/index.js';
import type { SurfaceBalanceOptions, SurfaceSourceResult } from './types.js';

export interface Surface {
  temperature: Float64Array;
  flux: Float64Array;
  fluxError?: Float64Array;
  /** The time over which a jump of the flux is spread, in s. */
  blur: number;
  diagnostics: SurfaceSourceResult['diagnostics'];
}

const SHARED = [
  'wall',
  'time',
  'sensors',
  'back',
  'initialTemperature',
  'rejectSpikes',
  'method',
  'noise',
];

/** Checks the names of a driver's options, and reads its clock. */
export function checkBalance(driver: string, options: unknown, own: string[]): Clock {
  const { time } = checkOptions(driver, options, [...SHARED, ...own, 'onProgress']);
  return checkClock('time', time, 5);
}

export function findSurface(
  options: SurfaceBalanceOptions,
  clock: Clock,
  progress: ProgressCallback,
): Surface {
  const { method, sensors } = options;
  const name = isRecord(method) ? method.name : method;
  const hasFlux =
    Array.isArray(sensors) &&
    sensors.some((sensor) => isRecord(sensor) && sensor.flux !== undefined);
  if (name === 'marching' || (hasFlux && name === undefined)) return march(options, progress);
  if (hasFlux) {
    throw invalid(
      'A flux in sensors is used only by the method "marching". Leave one of them out.',
    );
  }
  const shared = Object.entries(options).filter(([key]) => SHARED.includes(key));
  const passed = { ...Object.fromEntries(shared), onProgress: progress } as SurfaceHeatFluxOptions;
  const { surfaceTemperature: temperature, flux, fluxError, diagnostics } = surfaceHeatFlux(passed);
  const delay = diffusionTime(
    checkWall(options.wall),
    Math.min(...sensors.map(({ depth }) => depth)),
  );
  const { radius } = diagnostics.parameters;
  const blur = Math.max(typeof radius === 'number' ? radius : 0.1 * delay, 2 * clock.medianStep);
  return { temperature, flux, fluxError, blur, diagnostics };
}

function march(options: SurfaceBalanceOptions, progress: ProgressCallback): Surface {
  refuseOptions({ ...options }, ['rejectSpikes'], 'does not apply to the method "marching"');
  const { parameters } = checkMethod(options.method, { marching: MARCHING });
  const body = checkWall(options.wall);
  const clock = checkRecordClock(options.time);
  const back = checkBackBoundary(options.back, clock, body);
  const start = options.initialTemperature;
  const behind = start === undefined ? undefined : checkInitialProfile(start, body);
  const logs = checkStationLogs(options, body, clock);
  const station = stationOf(logs, { body, clock, back, behind }, 'initialTemperature');
  if (station.log.depth === 0) {
    throw invalid(
      'sensors[0] lies on the front face, so there is nothing to march across. Leave out its flux and the method.',
    );
  }
  const path = new StationMarch(station, 0, checkMarchSteps(parameters.steps));
  const { histories, radius, diagnostics } = path.solve(parameters, [0], progress);
  return { ...histories[0], blur: radius, diagnostics };
}

/** What a black surface radiates to its surroundings, in W/m². */
export function blackLoss(temperature: number, ambient: number): number {
  return STEFAN_BOLTZMANN * (temperature ** 4 - ambient ** 4);
}

/** Refuses temperatures that cannot be kelvin, and warns of those that hardly are. */
export function checkKelvin(surface: Float64Array, ambient: Float64Array): Warning[] {
  const [coldestSurface, coldestAmbient] = [extent(surface)[0], extent(ambient)[0]];
  if (coldestSurface >= 0 && coldestAmbient >= 0) {
    return [
      ...kelvinWarnings('ambient', coldestAmbient),
      ...kelvinWarnings('The surface', coldestSurface),
    ].slice(0, 1);
  }
  throw invalid(
    'The surface or ambient is below zero, but radiation needs kelvin. Add 273.15 to all temperatures, or set emissivity to 0.',
  );
}
