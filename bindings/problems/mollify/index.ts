import { checkOptions, isRecord } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { mollifyField } from './field.js';
import { readSettings } from './settings.js';
import { mollifySignal } from './signal.js';
import type {
  MollifyFieldOptions,
  MollifyFieldResult,
  MollifyOptions,
  MollifyResult,
} from './types.js';

export type {
  MollifyFieldOptions,
  MollifyFieldResult,
  MollifyMethod,
  MollifyOptions,
  MollifyResult,
} from './types.js';

/**
 * Smooths a noisy signal up to both ends, with a Gaussian (Murio, 1993) or Friedrichs mollifier.
 * The radius is cross-validated unless `noise` or `method.radius` is given.
 *
 * @example
 * const { value, diagnostics } = mollify({ x: time, y: temperature });
 * mollify({ y: temperature, dx: 0.1, method: { name: 'friedrichs', radius: 0.8 } });
 */
export function mollify(options: MollifyOptions): MollifyResult;
/**
 * Smooths a noisy field up to its edges, with a radius for each direction.
 *
 * @example
 * const { value } = mollify({ field: { data, width: 640, height: 480 } });
 */
export function mollify(options: MollifyFieldOptions): MollifyFieldResult;
export function mollify(options: unknown): MollifyResult | MollifyFieldResult {
  const isField = isRecord(options) && options.field !== undefined;
  const known = ['y', 'x', 'dx', 'field', 'dy', 'method', 'noise', 'onProgress'];
  const given = checkOptions('mollify', options, known);
  if (isField && (given.y !== undefined || given.x !== undefined)) {
    throw invalid('Give y with x or dx, or a field with dx and dy, not both.');
  }
  if (!isField && given.dy !== undefined) {
    throw invalid('dy is the row spacing of a field. Remove it, or give field.');
  }
  const settings = readSettings(given);
  settings.progress(0);
  const result = isField ? mollifyField(given, settings) : mollifySignal(given, settings);
  settings.progress(1);
  return result;
}
