import type { Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { sineTransform } from './modal.js';
import type { Trial } from './probe.js';
import type { Scheme } from './schemes.js';
import { diffusingPart, type Sheet } from './sheet.js';

export const NOTHING_LEFT: Warning = {
  code: 'nothing-to-recover',
  message:
    'No part of the earlier state stands above the noise after this long. Check the units of elapsed and viscosity, or go back a shorter time.',
};

/** Whether even the slowest mode has been damped to below rounding. */
export function isPastRecovery(sheet: Sheet): boolean {
  const { width, height, dx, dy, leastDiffusivity, nonlinearity, elapsed } = sheet;
  const lowest = (Math.PI / ((width + 1) * dx)) ** 2 + (Math.PI / ((height + 1) * dy)) ** 2;
  const damping = leastDiffusivity * (nonlinearity?.(0) ?? 1) * lowest;
  return (damping * elapsed) / 2 > 36;
}

function isOnlyNoise(sheet: Sheet, v: Float64Array, noise: number): boolean {
  const threshold = (2 * Math.log(v.length) + 12) * noise ** 2;
  return sineTransform(sheet, v).every((mode) => mode * mode <= threshold);
}

/** The warnings that a reversal deserves. */
export function judge(
  sheet: Sheet,
  trial: Trial,
  scheme: Scheme,
  { modes, rule, noise }: { modes: number; rule: string; noise: number },
): Warning[] {
  const v = diffusingPart(sheet, sheet.state);
  const isSwamped = trial.signal < 4 * trial.noise;
  if (
    modes === 0 ||
    (rule === 'probe' && (isSwamped || modes === 1)) ||
    isOnlyNoise(sheet, v, noise)
  )
    return [{ ...NOTHING_LEFT }];
  if (isSwamped) {
    const message =
      'Amplified noise makes up much of the result. Smooth more, or leave method out.';
    return [{ code: 'noise-amplified', message }];
  }
  if (trial.signal > 1e4 * dot(v, v)) {
    const message =
      'The result is over 100 times the size of the data. Unless that is expected, the data are rougher than the model allows: check elapsed, viscosity and the walls.';
    return [{ code: 'model-mismatch', message }];
  }
  if (rule !== 'probe' || modes !== scheme.parameters.modes) return [];
  const message = `The data support more than the ${modes} eigenvectors used. Raise method.modes.`;
  return [{ code: 'too-few-modes', message }];
}
