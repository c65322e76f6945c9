// What limits trust in a flux, whichever method found it.
import { brief } from '../../core/describe.js';
import { dropMissing } from '../../core/sampling.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { boundaryWarnings } from '../../models/boundary.js';
import { tableWarnings } from '../../models/range-warnings.js';
import { diffusionTime } from '../../models/wall.js';
import { estimateNoise } from '../../regularize/noise.js';
import { lateStartWarnings } from './late-start.js';
import type { FluxSolution } from './method.js';
import type { FluxProblem } from './problem.js';
import { noiseOf } from './sensor-noise.js';

/** So many readings may be missing at the start, as spikes may be, without a warning. */
const FEW_MISSING = 3;

/** On fewer readings, the signal itself can pass for scatter. */
const FEWEST_FOR_SCATTER = 100;

/** The warnings about the problem itself, and about how the solution fits it. */
export function fluxWarnings(problem: FluxProblem, solution: FluxSolution): Warning[] {
  const depths = [0, ...problem.sensors.map(({ depth }) => depth)];
  return [
    ...boundaryWarnings('back', problem.back),
    ...spikeWarnings(problem),
    ...startWarnings(problem),
    ...lateStartWarnings(problem),
    ...understatedNoiseWarnings(problem),
    ...delayWarnings(problem),
    ...tableWarnings(problem.body, depths, [solution.surfaceTemperature, ...solution.fitted]),
    ...misfitWarnings(problem, solution),
  ];
}

/** Says which readings were left out. */
export function spikeWarnings({ sensors }: FluxProblem): Warning[] {
  return sensors.flatMap(({ spikes }, k) => {
    if (spikes.length === 0) return [];
    const where = spikes.slice(0, 5).join(', ') + (spikes.length > 5 ? ', ...' : '');
    const count = spikes.length === 1 ? '1 spike was' : `${spikes.length} spikes were`;
    const message = `${count} left out of sensors[${k}] (index ${where}). Set rejectSpikes to false to keep them.`;
    return [{ code: 'outliers', message }];
  });
}

/** Warns if the readings begin well after the clock, where the wall's state is not known. */
function startWarnings({ body, clock, sensors, nearest }: FluxProblem): Warning[] {
  const { depth, temperature } = sensors[nearest];
  const first = temperature.findIndex((value) => !Number.isNaN(value));
  const unseen = clock.elapsed[first];
  if (first <= FEW_MISSING || unseen < 0.2 * diffusionTime(body, depth)) return [];
  const message = `sensors[${nearest}] has no readings in the first ${brief(unseen)} s, so the flux until then, and for a while after, is an extrapolation. Start time at the first reading if the wall was still at rest.`;
  return [{ code: 'uncertain-start', message }];
}

/** Warns of the part of the record that the sensor cannot have seen. */
export function delayWarnings({ body, clock, sensors, nearest }: FluxProblem): Warning[] {
  const { depth, temperature } = sensors[nearest];
  const delay = diffusionTime(body, depth);
  if (clock.duration < 0.5 * delay) {
    const message =
      `Heat needs about ${brief(delay)} s to reach sensors[${nearest}], but the record lasts ` +
      `${brief(clock.duration)} s, so it says little about the flux. Record for longer, or ` +
      'check that depth is in metres and time in seconds.';
    return [{ code: 'sensor-too-deep', message }];
  }
  let last = temperature.length - 1;
  while (Number.isNaN(temperature[last])) last--;
  const unseen = 0.2 * delay + clock.duration - clock.elapsed[last];
  if (unseen < clock.medianStep) return [];
  const message = `The flux of the last ${brief(unseen)} s had not yet reached the sensor, so it is an extrapolation. Record past the time of interest.`;
  return [{ code: 'uncertain-end', message }];
}

/** A smoother can follow one sensor whatever the wall. Only several can contradict the model. */
function misfitWarnings(problem: FluxProblem, { fitted, parameters }: FluxSolution): Warning[] {
  if (problem.sensors.length === 1) return [];
  return problem.sensors.flatMap(({ temperature, noise }, k) => {
    const misfit = rmsDifference(temperature, fitted[k]);
    const level = noiseOf(problem, k);
    // Differences understate noise that is correlated.
    const allowance = noise === undefined && parameters.correlationTime ? 5 : 2;
    const [coldest, hottest] = extent(temperature);
    if (!(misfit > Math.max(allowance * level, 1e-3 * (hottest - coldest)))) return [];
    const message =
      `sensors[${k}] is missed by ${brief(misfit)} K rms, against a noise of ${brief(level)} K: no ` +
      'one flux fits all sensors. Check their depths and offsets, the properties and the back face.';
    return [{ code: 'poor-fit', message }];
  });
}

/** Trusting a noise that is too small makes the flux follow the scatter. */
function understatedNoiseWarnings({ clock, sensors }: FluxProblem): Warning[] {
  return sensors.flatMap(({ temperature, noise }, k) => {
    if (noise === undefined) return [];
    const { x, y } = dropMissing(clock.elapsed, temperature);
    const scatter = y.length < FEWEST_FOR_SCATTER ? 0 : estimateNoise(y, x);
    if (scatter <= 1.5 * noise) return [];
    const message = `sensors[${k}] scatters by about ${brief(scatter)} K, more than its given noise of ${brief(noise)} K, so the flux may be too rough. Leave noise out.`;
    return [{ code: 'noise-mismatch', message }];
  });
}
