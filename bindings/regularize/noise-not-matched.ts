import type { Warning } from '../core/types.js';

/** The warning of a discrepancy rule that could not make the misfit equal the noise. */
export function noiseNotMatched(cure: string): Warning {
  const message = `No amount of smoothing leaves a misfit equal to the noise, so the nearest was used. ${cure}.`;
  return { code: 'noise-mismatch', message };
}
