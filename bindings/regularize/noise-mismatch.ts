import { brief } from '../core/describe.js';
import type { Warning } from '../core/types.js';

/** Fewer samples than this do not show their noise well enough to doubt a given level. */
export const FEWEST_TO_DOUBT_NOISE = 30;

/** A warning if a given noise level is over 3 times, or under a third of, the one that the data show. */
export function noiseMismatch(given: number | undefined, shown: number): Warning[] {
  if (!given || !shown || Math.abs(Math.log(shown / given)) <= Math.log(3)) return [];
  const message = `noise is ${brief(given)}, but the data show ${brief(shown)}. Leave it out to have it estimated.`;
  return [{ code: 'noise-mismatch', message }];
}

/** The warning of a discrepancy rule that could not make the misfit equal the noise. */
export function noiseNotMatched(cure: string): Warning {
  const message = `No amount of smoothing leaves a misfit equal to the noise, so the nearest was used. ${cure}.`;
  return { code: 'noise-mismatch', message };
}
