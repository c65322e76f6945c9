import {
  checkIncreasing,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
  checkSamples,
  isSamples,
} from '../../core/check.js';
import { checkSize, MAX_SAMPLES } from '../../core/limits.js';
import { stage } from '../../core/progress.js';
import type { DifferentiateResult } from '../differentiate/index.js';
import { mergeDiagnostics, readMethods, smoothComponent } from './components.js';
import { type CheckedDynamics, readDynamics } from './dynamics.js';
import type { ForcingOptions, ForcingResult } from './types.js';

export type { Dynamics, ForcingMethod, ForcingOptions, ForcingResult } from './types.js';

const OPTIONS = ['time', 'state', 'dynamics', 'order', 'noise', 'method', 'onProgress'];

/** F is probed this share of a standard deviation away, so as to stay within its domain. */
const PROBE = 1e-3;

/**
 * Finds the forcing p(t) of y′ = F(t, y) + p, or of y″ = F(t, y, y′) + p, from a noisy record of y
 * (Murio, 1993).
 *
 * @example
 * // The force per unit mass on a damped spring.
 * const { forcing } = identifyForcing({
 *   time,
 *   state: displacement,
 *   order: 2,
 *   dynamics: (t, [y], [rate]) => -40 * y - 0.5 * rate,
 * });
 */
export function identifyForcing(options: ForcingOptions): ForcingResult {
  const input = checkOptions('identifyForcing', options, OPTIONS);
  const order = checkNumber('order', input.order ?? 1, { integer: true, min: 1, max: 2 });
  const time = checkSamples('time', input.time, { minLength: order + 4, maxLength: MAX_SAMPLES });
  checkIncreasing('time', time);
  const isList = isSamples(input.state) && isSamples(input.state[0]);
  const records = isList ? Array.from(input.state as ArrayLike<unknown>) : [input.state];
  const size = records.length;
  checkSize('The number of values in state', size * time.length, 'split the record', MAX_SAMPLES);
  const label = (i: number): string => (isList ? `state[${i}]` : 'state');
  const state = records.map((record, i) =>
    checkSamples(label(i), record, { missing: true, alignedWith: ['time', time.length] }),
  );
  const dynamics = readDynamics(input.dynamics, size);
  const noise = isSamples(input.noise)
    ? checkSamples('noise', input.noise, { min: 0, alignedWith: ['state', size] })
    : state.map(() => checkOptionalNumber('noise', input.noise, { min: 0 }));
  const { name, methods } = readMethods(input.method, size);
  const progress = checkProgress(input.onProgress);

  const curves = state.map((y, i) => {
    const onProgress = stage(progress, (0.9 * i) / size, (0.9 * (i + 1)) / size);
    const settings = { order, noise: noise[i], method: methods[i], onProgress };
    return smoothComponent(label(i), { x: time, y, ...settings });
  });
  const ofOrder = (k: number): DifferentiateResult[] => curves.map((orders) => orders[k]);
  const highest = ofOrder(order);
  const phase = order === 1 ? ofOrder(0) : [...ofOrder(0), ...ofOrder(1)];
  const { forcing, forcingError } = subtractDynamics(time, dynamics, phase, highest);
  progress(1);
  return {
    time,
    forcing,
    ...(name === 'spline' && { forcingError }),
    fitted: highest.map((curve) => curve.value),
    diagnostics: mergeDiagnostics(
      name,
      highest.map((curve) => curve.diagnostics),
    ),
  };
}

/** p = the highest derivative - F. Where any component is masked, so is all of p. */
function subtractDynamics(
  time: Float64Array,
  dynamics: CheckedDynamics,
  phase: DifferentiateResult[],
  highest: DifferentiateResult[],
): { forcing: Float64Array[]; forcingError: Float64Array[] } {
  const forcing = highest.map(() => time.map(() => NaN));
  const forcingError = highest.map(() => time.map(() => NaN));
  time.forEach((t, n) => {
    const point = Float64Array.from(phase, (curve) => curve.derivative[n]);
    if (point.includes(NaN)) return;
    const known = dynamics(t, point);
    const errors = highest.map((curve) => curve.derivativeError?.[n] ?? 0);
    phase.forEach(({ derivativeError }, j) => {
      if (!derivativeError) return;
      const shifted = point.slice();
      shifted[j] += PROBE * derivativeError[n];
      dynamics(t, shifted).forEach((value, i) => {
        errors[i] = Math.hypot(errors[i], (value - known[i]) / PROBE);
      });
    });
    highest.forEach((curve, i) => {
      forcing[i][n] = curve.derivative[n] - known[i];
      forcingError[i][n] = errors[i];
    });
  });
  return { forcing, forcingError };
}
