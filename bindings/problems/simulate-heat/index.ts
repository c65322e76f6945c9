import { checkOptions, checkProgress, checkSamples } from '../../core/check.js';
import { checkClock } from '../../core/clock.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import {
  boundaryWarnings,
  checkBackBoundary,
  checkBoundary,
  radiates,
} from '../../models/boundary.js';
import { checkInitialProfile } from '../../models/initial-profile.js';
import { kelvinWarnings } from '../../models/kelvin-warnings.js';
import { tableWarnings } from '../../models/range-warnings.js';
import { simulate, type Simulation } from '../../models/simulate.js';
import { checkDepth, checkWall, dependsOnTemperature, facesOf } from '../../models/wall.js';
import { chooseGrid, chooseScheme } from './discretization.js';
import type { SimulateHeatOptions, SimulateHeatResult } from './types.js';

export type { SimulateHeatOptions, SimulateHeatResult };

const OPTIONS = [
  'wall',
  'time',
  'initialTemperature',
  'front',
  'back',
  'depths',
  'cells',
  'substeps',
  'theta',
  'dampedStart',
  'conductivityMean',
  'onProgress',
];

/**
 * Transient conduction through a layered plane, cylindrical or spherical wall, in SI units.
 * By default the grid and the steps are chosen for an error under 0.1% of the temperature range.
 *
 * @example
 * const { temperature } = simulateHeat({
 *   wall: { layers: [{ thickness: 0.01, conductivity: 16, density: 7900, specificHeat: 500 }] },
 *   time: [0, 5, 10, 20],
 *   initialTemperature: 20,
 *   front: { type: 'flux', value: 50e3 },
 *   depths: [0, 0.003],
 * });
 */
export function simulateHeat(options: SimulateHeatOptions): SimulateHeatResult {
  const simulation = checkSimulation(options);
  const { body, clock, front, back } = simulation;
  const depths = Float64Array.from(simulation.depths);
  const progress = checkProgress(options.onProgress);
  const grid = clock.duration > 0 ? chooseGrid(options, simulation) : undefined;
  const scheme = grid && chooseScheme(options, simulation, grid);

  // The faces see the extremes of temperature, which the tables have to cover.
  const watched = [...depths, ...(dependsOnTemperature(body) ? facesOf(body) : [])];
  const histories = simulate({ ...simulation, depths: watched }, { grid, scheme, progress });
  progress(1);
  return {
    depths,
    temperature: histories.slice(0, depths.length),
    warnings: [
      ...boundaryWarnings('front', front),
      ...boundaryWarnings('back', back),
      ...(radiates(front) || radiates(back)
        ? kelvinWarnings('initialTemperature', simulation.initial.value[0])
        : []),
      ...tableWarnings(body, watched, histories),
    ],
  };
}

function checkSimulation(options: SimulateHeatOptions): Simulation {
  checkOptions('simulateHeat', options, OPTIONS);
  const body = checkWall(options.wall);
  const clock = checkClock('time', options.time, 1);
  const front = checkBoundary('front', options.front, clock);
  const back = checkBackBoundary(options.back, clock, body);
  const initial = checkInitialProfile(options.initialTemperature, body);
  if ((radiates(front) || radiates(back)) && extent(initial.value)[0] < 0) {
    throw invalid(
      'initialTemperature is below zero, but radiation needs kelvin. Add 273.15 to all temperatures.',
    );
  }
  const depths = checkSamples('depths', options.depths ?? facesOf(body), { minLength: 1 }).map(
    (depth, d) => checkDepth(`depths[${d}]`, depth, body),
  );
  checkSize('depths x times', depths.length * clock.elapsed.length, 'ask for fewer of either');
  return { body, clock, front, back, initial, depths };
}
