// Radiation needs kelvin, and the user's log may be in °C.
import { isRecord, isSamples } from '../core/check.js';
import type { Samples } from '../core/types.js';
import type { Result } from './drivers.js';

const ICE_POINT = 273.15;

/** The keys that hold temperatures in the options and the result of `surfaceHeatFlux`. */
const TEMPERATURE = /^(?:temperature|ambient|fitted)$|Temperature$/;

/** Runs a call that is in °C in kelvin, and gives its result in °C. */
export function inKelvin(options: Result, solve: (options: Result) => Result): Result {
  return shifted(solve(shifted(options, ICE_POINT) as Result), -ICE_POINT) as Result;
}

function shifted(value: unknown, offset: number, key = ''): unknown {
  if (typeof value === 'number') return TEMPERATURE.test(key) ? value + offset : value;
  if (Array.isArray(value)) return value.map((entry) => shifted(entry, offset, key));
  if (isSamples(value)) {
    return TEMPERATURE.test(key)
      ? Float64Array.from(value as Samples, (entry) => entry + offset)
      : value;
  }
  if (!isRecord(value) || key === 'method' || key === 'diagnostics') return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, entry]) => [name, shifted(entry, offset, name)]),
  );
}
