import { checkChoice, isRecord, isSamples } from '../core/check.js';
import { invalid, WellposedError } from '../core/error.js';
import type { ProgressCallback } from '../core/types.js';
import * as library from '../index.js';

export type Result = Record<string, unknown>;
type Driver = (options: object) => unknown;

const DRIVERS = new Map(
  Object.entries(library as Record<string, unknown>).filter(
    (entry): entry is [string, Driver] => typeof entry[1] === 'function' && /^[a-z]/.test(entry[0]),
  ),
);

/** The names of the library's functions. */
export const DRIVER_NAMES = [...DRIVERS.keys()];

/** Calls a function of the library by name. A bare array or number comes back as `{ result }`. */
export function callDriver(name: string, options: object, onProgress: ProgressCallback): Result {
  const driver = DRIVERS.get(checkChoice('driver', name, DRIVER_NAMES))!;
  if (driver.length > 1) {
    throw invalid(`${name} does not take one object of options. Call it from a program.`);
  }
  const result = callWithProgress(driver, options, onProgress);
  if (isSamples(result) || !isRecord(result)) return { result };
  const isPlain = Object.getPrototypeOf(result) === Object.prototype;
  if (isPlain && Object.values(result).every((value) => typeof value !== 'function')) return result;
  throw invalid(`${name} does not return plain data. Call it from a program.`);
}

/** Quick functions have no `onProgress`, and say so before they do any work. */
function callWithProgress(driver: Driver, options: object, onProgress: ProgressCallback): unknown {
  try {
    return driver({ ...options, onProgress });
  } catch (error) {
    if (error instanceof WellposedError && error.message.includes('"onProgress"')) {
      return driver(options);
    }
    throw error;
  }
}
