import { checkMethod, checkOptions } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { signalOf } from './curve.js';
import { fitShot } from './fit.js';
import { halfTimeShot } from './half-time.js';
import { integrateShot } from './integral.js';
import { checkShot, countBefore, type Estimate, refuseUndetermined, type Shot } from './shot.js';
import { propertiesOf } from './stack.js';
import type { LaserFlashOptions, LaserFlashResult } from './types.js';

export type * from './types.js';

const OPTIONS = [
  'time',
  'signal',
  'thickness',
  'layers',
  'pulse',
  'flashTime',
  'rejectSpikes',
  'method',
  'noise',
  'onProgress',
];

const METHODS = {
  fit: { parameters: ['from', 'to', 'biot', 'drift', 'fitShift', 'direction'], run: fitShot },
  integral: {
    parameters: [
      'from',
      'to',
      'baseline',
      'plateau',
      'energy',
      'cut',
      'tail',
      'absorptionDepth',
      'fallback',
    ],
    run: integrateShot,
  },
  'half-time': { parameters: ['from', 'to', 'baseline', 'plateau'], run: halfTimeShot },
};

/**
 * The thermal diffusivity of a sample, from its rear face after a flash on the front. By default
 * the whole curve is fitted, with heat loss. In a stack it finds one layer or one contact resistance.
 *
 * @example
 * const { diffusivity, diffusivityError, biot } = laserFlash({
 *   time, // s, with the flash at 0
 *   signal, // the detector, in any unit
 *   thickness: 2.034e-3,
 *   pulse: { shape: 'rectangle', duration: 1.8e-3 },
 * });
 */
export function laserFlash(options: LaserFlashOptions): LaserFlashResult {
  const given = checkOptions('laserFlash', options, OPTIONS);
  const chosen = checkMethod(given.method, METHODS);
  const shot = checkShot(given);
  shot.progress(0);
  const estimate = METHODS[chosen.name].run(shot, chosen.parameters);
  const { method, parameters, rule, noise, curve, used } = estimate;
  const { biot, baseline, amplitude, drift } = curve;
  const fitted = signalOf(shot, curve, shot.time);
  const atUsed = used.x.length === fitted.length ? fitted : signalOf(shot, curve, used.x);
  const warnings = [...shot.warnings, ...estimate.warnings, ...judge(shot, estimate)];
  shot.progress(1);
  return {
    ...propertiesOf(shot.stack, curve.lag, estimate.lagError),
    biot,
    baseline,
    amplitude,
    drift,
    ...(parameters.fitShift === true && { timeShift: curve.shift }),
    fitted,
    diagnostics: {
      method,
      parameters,
      rule,
      noise,
      residual: rmsDifference(used.y, atUsed),
      warnings,
    },
  };
}

/** What limits the answer of any method. A rise that no readings show is refused. */
function judge({ pulse, stack }: Shot, { curve, lagError, used }: Estimate): Warning[] {
  const { lag, shift } = curve;
  const whole = lag + stack.knownLag;
  const rising = countBefore(used.x, shift + pulse.end + 2 * whole) - countBefore(used.x, shift);
  if (rising < 2) refuseUndetermined();
  const checks: [isRaised: boolean, code: string, message: string][] = [
    [
      lagError > 0.1 * lag,
      'uncertain',
      'The standard error is over 10% of the answer. Average several shots, or use a thicker sample.',
    ],
    [
      whole > 10 * lag,
      'thin-layer',
      `The unknown causes only ${brief((100 * lag) / whole, 2)}% of the rise time, so errors in the rest of the stack count many times over.`,
    ],
    [
      pulse.delay > whole,
      'long-pulse',
      'The pulse is slower than the sample, so the answer rests on its shape. Measure the pulse, or shorten it.',
    ],
    [rising < 8, 'coarse-grid', `Only ${rising} readings lie on the rise. Sample faster.`],
  ];
  return checks.filter(([isRaised]) => isRaised).map(([, code, message]) => ({ code, message }));
}
