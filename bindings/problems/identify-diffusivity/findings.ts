// What the quotients of one or many profiles amount to: refusals, warnings and the law a(u).
import { WellposedError } from '../../core/error.js';
import type { Warning } from '../../core/types.js';
import type { Quotient } from './quotient.js';
import type { DiffusivityLaw } from './types.js';

const SIGN_CURE =
  'Check flux and source: flux is -a du/dx, positive towards greater x, and a positive source raises u.';

/** Throws if nothing is determined, and otherwise warns of what is not. */
export function judge(quotients: Quotient[]): Warning[] {
  const total = (count: (quotient: Quotient) => number): number =>
    quotients.reduce((sum, quotient) => sum + count(quotient), 0);
  const points = total((q) => q.determined.length);
  const flat = points - total((q) => q.sloped);
  const uphill = total((q) => q.uphill);
  const unanchored = total((q) => (q.anchor ? 0 : q.sloped));
  const determined = points - flat - uphill - unanchored;
  if (flat === points) {
    throw new WellposedError(
      'no-solution',
      'values is flat along x, to within its noise, and any diffusivity fits a flat profile. Measure with a gradient.',
    );
  }
  if (determined === 0 && uphill === 0) {
    throw new WellposedError(
      'no-solution',
      'values has no clear peak or trough, so it fixes the diffusivity only together with a known flux. Give flux.',
    );
  }
  if (uphill > determined) {
    const message = `The flux is zero or runs up the gradient, so no positive diffusivity fits. ${SIGN_CURE}`;
    throw new WellposedError('no-solution', message);
  }
  const warnings: Warning[] = [];
  if (flat > 0) {
    const message =
      `At ${flat} of ${points} points the slope is unknown or too near zero to give a diffusivity. ` +
      'They are interpolated across a peak or trough, and NaN elsewhere: see determined.';
    warnings.push({ code: 'masked', message });
  }
  if (unanchored > 0) {
    const times = total((q) => (q.anchor || q.sloped === 0 ? 0 : 1));
    const message = `At ${times} times values has no clear peak or trough, and the result is NaN. Give flux.`;
    warnings.push({ code: 'masked', message });
  }
  if (uphill > 0) {
    const message = `At ${uphill} points the diffusivity came out negative, and is NaN. ${SIGN_CURE}`;
    warnings.push({ code: 'masked', message });
  }
  return warnings;
}

export function collectLaw(
  value: Float64Array,
  diffusivity: Float64Array,
  determined: Float64Array,
): DiffusivityLaw {
  const order = Uint32Array.from(value.keys())
    .filter((i) => determined[i] === 1)
    .sort((i, j) => value[i] - value[j]);
  return {
    value: Float64Array.from(order, (i) => value[i]),
    diffusivity: Float64Array.from(order, (i) => diffusivity[i]),
  };
}
