// A wall at rest needs time to pass heat to a buried sensor, so its log must begin flat.
import type { Warning } from '../../core/types.js';
import { isInsulated } from '../../models/boundary.js';
import { diffusionTime } from '../../models/wall.js';
import type { FluxProblem } from './problem.js';
import { noiseOf } from './sensor-noise.js';

/** In diffusion times: the end of the quiet spell, and of the steepest rise after a step of flux. */
const QUIET = 0.1;
const RISING = 0.6;

/** After a step in the surface's temperature, the first slope is 0.37 of the second. */
const STEEPEST_FROM_REST = 0.7;

/** Warns if the log slopes from its first reading, as when the heating began before it. */
export function lateStartWarnings(problem: FluxProblem): Warning[] {
  const { body, clock, sensors, nearest, initial } = problem;
  const isProfileGiven = initial?.value.some((value) => value !== initial.value[0]);
  if (isProfileGiven || body.layers.some(({ source }) => source !== 0)) return [];
  const { temperature } = sensors[nearest];
  const delay = delayToSensor(problem);
  const lastBy = (limit: number): number => {
    let last = 0;
    for (let i = 1; clock.elapsed[i] <= limit; i++) if (!Number.isNaN(temperature[i])) last = i;
    return last;
  };
  const [quiet, rising] = [lastBy(QUIET * delay), lastBy(RISING * delay)];
  const early = temperature[quiet] - temperature[0];
  if (!(Math.abs(early) > 0 && Math.abs(early) > 6 * noiseOf(problem, nearest))) return [];
  const later = temperature[rising] - temperature[quiet];
  const laterSlope = later / (clock.elapsed[rising] - clock.elapsed[quiet]);
  if (!(Math.abs(early / clock.elapsed[quiet]) > STEEPEST_FROM_REST * Math.abs(laterSlope)))
    return [];
  const message = `sensors[${nearest}] changes from its first reading, sooner than heat could reach it, so the wall was not at rest and the early flux is wrong. Start the record before the heating, or give initialTemperature as a profile.`;
  return [{ code: 'nonzero-start', message }];
}

/** The diffusion time from the nearer of the faces that can pass heat. */
function delayToSensor({ body, sensors, nearest, back }: FluxProblem): number {
  const fromFront = diffusionTime(body, sensors[nearest].depth);
  if (isInsulated(back)) return fromFront;
  const fromBack = (Math.sqrt(diffusionTime(body, body.thickness)) - Math.sqrt(fromFront)) ** 2;
  return Math.min(fromFront, fromBack);
}
