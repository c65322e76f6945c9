import { invalid } from '../../core/error.js';
import { dropMissing } from '../../core/sampling.js';
import { extent } from '../../core/statistics.js';
import { diffusionTime } from '../../models/wall.js';
import { estimateNoise } from '../../regularize/noise.js';
import type { ProfileProblem } from './problem.js';

/** All the sensors' readings, one log after another. */
interface Readings {
  /** The first reading of the first sensor. */
  level: number;
  /** Above the level, with `NaN` for what is missing. */
  rises: Float64Array;
  /** Of the trapezoid rule in time over the wall's diffusion time, less for a noisier sensor. */
  weights: Float64Array;
  /** The size of the rises, which is never 0. */
  spread: number;
  /** Of the first sensor. */
  noise: number;
  greatestNoise: number;
}

const FEWEST_READINGS = 8;

export function stackReadings({ body, clock, logs }: ProfileProblem): Readings {
  const { elapsed, steps } = clock;
  const present = logs.map(({ temperature }) => dropMissing(elapsed, temperature));
  const short = present.findIndex(({ y }) => y.length < FEWEST_READINGS);
  if (short >= 0) {
    throw invalid(
      `sensors[${short}].temperature has too few readings that are not missing. Give at least ${FEWEST_READINGS}.`,
    );
  }
  const level = present[0].y[0];
  const noises = present.map(({ x, y }, k) => logs[k].noise ?? estimateNoise(y, x));
  const delay = diffusionTime(body, body.thickness);
  const rises = new Float64Array(logs.length * elapsed.length);
  const weights = new Float64Array(rises.length);
  logs.forEach(({ temperature }, k) => {
    // Estimates from exact data differ by orders of magnitude, and must not silence a sensor.
    const trust = Math.min(Math.max(noises[0] / noises[k] || 1, 0.01), 100) ** 2;
    temperature.forEach((value, i) => {
      const span = (steps[i] + (steps[i + 1] ?? 0)) / 2;
      rises[k * elapsed.length + i] = value - level;
      weights[k * elapsed.length + i] = Number.isNaN(value) ? 0 : (trust * span) / delay;
    });
  });
  const [least, greatest] = extent(rises);
  const spread = greatest - least || 1e-3 * Math.abs(level) || 1;
  return { level, rises, weights, spread, noise: noises[0], greatestNoise: Math.max(...noises) };
}
