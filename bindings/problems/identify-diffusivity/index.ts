import { checkOptions, checkProgress, isRecord } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { oneSided } from './one-sided.js';
import { steady } from './steady.js';
import { transient } from './transient.js';
import type {
  OneSidedDiffusivityOptions,
  OneSidedDiffusivityResult,
  SteadyDiffusivityOptions,
  SteadyDiffusivityResult,
  TransientDiffusivityOptions,
  TransientDiffusivityResult,
} from './types.js';

export type {
  DiffusionSource,
  DiffusivityLaw,
  OneSidedDiffusivityOptions,
  OneSidedDiffusivityResult,
  SteadyDiffusivityOptions,
  SteadyDiffusivityResult,
  TransientDiffusivityOptions,
  TransientDiffusivityResult,
} from './types.js';

const COMMON = ['x', 'time', 'source', 'noise', 'method', 'onProgress'];
const MEASURED = ['values', 'flux', 'fluxAt', 'dependsOn'];
const ONE_SIDED = ['initial', 'boundary'];

/**
 * Finds a(x) in (a u′)′ + source = 0 from a noisy steady profile (Murio, 1993). With u a
 * temperature, the source in W/m³ and the flux in W/m², a is the conductivity.
 *
 * @example
 * const { diffusivity, determined } = identifyDiffusivity({ x, values: temperature, flux: 2e4 });
 */
export function identifyDiffusivity(options: SteadyDiffusivityOptions): SteadyDiffusivityResult;
/**
 * Finds a(x, t) in ∂u/∂t = ∂(a ∂u/∂x)/∂x + source from a noisy field (Murio, 1993).
 *
 * @example
 * const values = { data, width: x.length, height: time.length };
 * const { diffusivity, law } = identifyDiffusivity({ x, time, values, flux: 0, dependsOn: 'value' });
 */
export function identifyDiffusivity(
  options: TransientDiffusivityOptions,
): TransientDiffusivityResult;
/**
 * Finds a(x), and u, from the initial profile and records at one end (Mejía and Murio, 1993).
 *
 * @example
 * const boundary = { value, gradient, diffusivity: 1e-5 };
 * const { diffusivity, field } = identifyDiffusivity({ x, time, initial, boundary });
 */
export function identifyDiffusivity(options: OneSidedDiffusivityOptions): OneSidedDiffusivityResult;
export function identifyDiffusivity(
  options: unknown,
): SteadyDiffusivityResult | TransientDiffusivityResult | OneSidedDiffusivityResult {
  const input = checkOptions('identifyDiffusivity', options, [
    ...COMMON,
    ...MEASURED,
    ...ONE_SIDED,
  ]);
  const isGiven = (key: string): boolean => input[key] !== undefined;
  const [oneSidedKey, measuredKey] = [ONE_SIDED.find(isGiven), MEASURED.find(isGiven)];
  if (oneSidedKey && measuredKey) {
    throw invalid(
      `${measuredKey} cannot go with ${oneSidedKey}. Give values and flux, or initial and boundary.`,
    );
  }
  const progress = checkProgress(input.onProgress);
  const isField = isGiven('time') || isRecord(input.values);
  const solve = oneSidedKey ? oneSided : isField ? transient : steady;
  progress(0);
  const result = solve(input, progress);
  progress(1);
  return result;
}
