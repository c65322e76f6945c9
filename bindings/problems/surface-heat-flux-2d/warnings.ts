// What limits trust in a flux, whichever method found it.
import { brief } from '../../core/describe.js';
import type { OwnedField } from '../../core/field.js';
import { extent, median, rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { boundaryWarnings } from '../../models/boundary.js';
import { tableWarnings } from '../../models/range-warnings.js';
import { delayWarnings, spikeWarnings } from '../surface-heat-flux/index.js';
import { informativeLogs, noiseOf, type Problem, type Solution } from './problem.js';
import { rangeOf } from './weights.js';

/** A misfit below this share of the readings' range may be the model's own. */
const HARMLESS = 2e-3;

export function fluxWarnings(problem: Problem, solution: Solution): Warning[] {
  const { body, back, sides, sensors } = problem;
  const informative = new Set(informativeLogs(problem));
  const depths = sensors.map((sensor) => (informative.has(sensor) ? sensor.depth : Infinity));
  const shallowest = Math.min(...depths);
  const alongDepth = { ...problem, nearest: depths.indexOf(shallowest) };
  const histories = [solution.surfaceTemperature.data, ...solution.fitted.slice(0, sensors.length)];
  return [
    ...boundaryWarnings('back', back),
    ...(sides ? boundaryWarnings('sides', { held: sides }) : []),
    ...spikeWarnings(alongDepth),
    ...deadSensorWarnings(problem),
    ...(shallowest < Infinity ? delayWarnings(alongDepth) : []),
    ...tableWarnings(body, [0, ...sensors.map(({ depth }) => depth)], histories),
    ...startWarnings(problem, solution),
    ...misfitWarnings(problem, solution, 'sensors'),
    ...misfitWarnings(problem, solution, 'gauges'),
  ];
}

function deadSensorWarnings({ sensors }: Problem): Warning[] {
  const dead = [...sensors.keys()].filter((k) => sensors[k].readings.every(Number.isNaN));
  if (dead.length === 0) return [];
  const message = `sensors[${dead[0]}] has no readings (${dead.length} in all have none), so the flux near it rests on its neighbours.`;
  return [{ code: 'sensors-unused', message }];
}

/** Sensors that differ from the start have offsets, which any method reads as a flux. */
function startWarnings({ sensors, clock }: Problem, { fitted, noise }: Solution): Warning[] {
  if (sensors.length === 0) return [];
  const offsets = sensors.map(({ readings }, k) => Math.abs(readings[0] - fitted[k][0]) || 0);
  const worst = offsets.indexOf(extent(offsets)[1]);
  const typical = median(sensors.map((sensor) => noiseOf(sensor, clock)));
  const level = Math.max(noiseOf(sensors[worst], clock), Math.min(noise, 2 * typical));
  if (offsets[worst] <= Math.max(5 * level, HARMLESS * rangeOf(sensors))) return [];
  const message = `sensors[${worst}] starts ${brief(offsets[worst])} K off the initial temperature, which must be the same all along the wall. Remove the sensors' offsets, or start the record before the heating.`;
  return [{ code: 'nonzero-start', message }];
}

function misfitWarnings(
  problem: Problem,
  solution: Solution,
  name: 'sensors' | 'gauges',
): Warning[] {
  const logs = problem[name];
  const fitted = solution.fitted.slice(name === 'sensors' ? 0 : problem.sensors.length);
  const harmless = HARMLESS * rangeOf(logs);
  // Differences understate noise that is correlated.
  const allowance = solution.warnings.some(({ code }) => code === 'correlated-noise') ? 5 : 2;
  const noises = logs.map((log) => noiseOf(log, problem.clock));
  // A short log may understate its own noise by chance.
  const typical = logs.length > 0 ? median(noises) : 0;
  const misses = logs.map(({ readings }, k) => {
    // The first reading precedes the flux, so no fit can mend it.
    const misfit = rmsDifference(readings.subarray(1), fitted[k].subarray(1));
    return {
      k,
      misfit,
      ratio: misfit / Math.max(allowance * Math.max(noises[k], typical), harmless),
    };
  });
  const [worst] = misses.filter(({ ratio }) => ratio > 1).sort((a, b) => b.ratio - a.ratio);
  if (!worst || harmless === 0) return [];
  const message =
    `${name}[${worst.k}] is missed by ${brief(worst.misfit)} rms, against a noise of ` +
    `${brief(noises[worst.k])}. Check its position and offset, the properties and the boundaries; ` +
    'for finite elements, try more vertices.';
  return [{ code: 'poor-fit', message }];
}

/** A zigzag past this share of the flux is suspect. */
const ZIGZAG = 0.05;

/** Takes the flux at about the sensors' spacing, where their calibration errors show most. */
export function zigzagWarnings({ data, width }: OwnedField): Warning[] {
  let squares = 0;
  for (let m = 0; m < data.length; m++) {
    if (m % width < 4) continue;
    const fourth = data[m] + data[m - 4] - 4 * (data[m - 1] + data[m - 3]) + 6 * data[m - 2];
    squares += (fourth / 16) ** 2;
  }
  if (width < 5 || squares / (width - 4) <= (ZIGZAG ** 2 * dot(data, data)) / width) return [];
  const message =
    "The flux changes sharply from one sensor to the next. Check the sensors' depths and calibration; if those are right, finer detail may be missed.";
  return [{ code: 'coarse-grid', message }];
}
