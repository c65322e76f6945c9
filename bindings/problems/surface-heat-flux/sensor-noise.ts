import { countPresent, dropMissing } from '../../core/sampling.js';
import { estimateNoise } from '../../regularize/noise.js';
import type { FluxProblem } from './problem.js';

/** Fewer readings than this say too little about one sensor's noise to weigh it apart. */
const FEWEST_TO_COMPARE = 30;

/** Estimated noise levels are held within this factor of the typical one. */
const WIDEST_RATIO = 20;

/** One sensor's noise, given or estimated from differences. */
export function noiseOf({ clock, sensors }: FluxProblem, sensor: number): number {
  const { temperature, noise, roundingNoise } = sensors[sensor];
  if (noise !== undefined) return noise;
  const { x, y } = dropMissing(clock.elapsed, temperature);
  return Math.max(estimateNoise(y, x), roundingNoise);
}

/** Each sensor's noise over the first one's. */
export function relativeNoise(problem: FluxProblem): number[] {
  const { sensors, nearest } = problem;
  if (sensors.length === 1) return [1];
  const levels = sensors.map((_, k) => noiseOf(problem, k));
  const typical = levels[nearest] || Math.max(...levels) || 1;
  const bounded = sensors.map(({ temperature, noise }, k) => {
    if (noise !== undefined) return noise;
    const readings = countPresent(temperature);
    if (readings < FEWEST_TO_COMPARE || levels[k] === 0) return typical;
    return Math.min(Math.max(levels[k], typical / WIDEST_RATIO), typical * WIDEST_RATIO);
  });
  return bounded.map((level) => level / bounded[0]);
}
