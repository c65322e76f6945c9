import type { Clock } from '../../core/clock.js';
import { dropMissing } from '../../core/sampling.js';
import { coarseResolution } from '../../regularize/resolution.js';
import { findSpikes } from '../../regularize/spikes.js';

/** A sensor's readings, with what a first look at them shows. */
export interface ScreenedLog {
  /** `NaN` where a reading is missing or was a spike. */
  temperature: Float64Array;
  spikes: number[];
  /** The deviation of coarse rounding, or 0. Below it, a fit follows the stairs. */
  roundingNoise: number;
}

/** Looks for spikes and coarse rounding. It takes over `temperature`, and may change it. */
export function screenLog(
  clock: Clock,
  temperature: Float64Array,
  rejectSpikes: boolean,
): ScreenedLog {
  const { x, y } = dropMissing(clock.elapsed, temperature);
  const roundingNoise = coarseResolution(y) / Math.sqrt(12);
  const found = rejectSpikes ? findSpikes(x, y, roundingNoise) : [];
  let index = 0;
  const spikes = found.map((i) => (index = clock.elapsed.indexOf(x[i], index)));
  for (const i of spikes) temperature[i] = NaN;
  return { temperature, spikes, roundingNoise };
}
