// Checks that the iterative solvers share. A callback may return NaN: that becomes a status.
import {
  checkNumber,
  checkOptionalNumber,
  checkSamples,
  isSamples,
  type NumberRule,
} from '../core/check.js';
import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';

/** A function of a vector. It may keep or change its argument, and its caller owns the result. */
export type VectorFunction = (x: Float64Array) => Float64Array;

/** When to stop: at a residual of `tolerance` times a reference, plus `absoluteTolerance`. */
export interface StoppingRule {
  tolerance: number;
  absoluteTolerance: number;
  maxIterations: number;
}

/** Reads the three stopping options. */
export function checkStopping(
  options: Record<string, unknown>,
  tolerance: number,
  maxIterations: number,
): StoppingRule {
  const read = (name: string, rule: NumberRule = {}): number | undefined =>
    checkOptionalNumber(name, options[name], { min: 0, ...rule });
  return {
    tolerance: read('tolerance', { below: 1 }) ?? tolerance,
    absoluteTolerance: read('absoluteTolerance') ?? 0,
    maxIterations: read('maxIterations', { integer: true }) ?? maxIterations,
  };
}

export function checkFunction(name: string, value: unknown): (...inputs: unknown[]) => unknown {
  if (typeof value === 'function') return value as (...inputs: unknown[]) => unknown;
  const found = value === undefined ? 'but it is missing' : `not ${describe(value)}`;
  throw invalid(`${name} must be a function, ${found}.`);
}

/** Requires a number, finite or not, from a callback. */
export function checkReturnedNumber(name: string, value: unknown): number {
  if (typeof value === 'number') return value;
  throw invalid(
    `${name} must be a number, not ${describe(value)}. Check what the function returns.`,
  );
}

/** Requires an array of numbers, finite or not, from a callback. Returns a copy. */
export function checkReturnedArray(name: string, value: unknown, length?: number): Float64Array {
  if (!isSamples(value)) {
    throw invalid(
      `${name} must be an array of numbers, not ${describe(value)}. Check what the function returns.`,
    );
  }
  if (length !== undefined && value.length !== length) {
    throw invalid(`${name} has ${value.length} values, but it must have ${length}.`);
  }
  if (value instanceof Float64Array) return new Float64Array(value);
  const copy = new Float64Array(value.length);
  for (let i = 0; i < copy.length; i++) {
    const entry = value[i];
    copy[i] = typeof entry === 'number' ? entry : checkReturnedNumber(`${name}[${i}]`, entry);
  }
  return copy;
}

/** Reads an option that is one number for all the unknowns, or one for each. */
export function checkPerUnknown(
  name: string,
  value: unknown,
  size: number,
  rule: NumberRule,
): Float64Array {
  if (isSamples(value)) return checkSamples(name, value, { ...rule, alignedWith: ['start', size] });
  return new Float64Array(size).fill(checkNumber(name, value, rule));
}

/** Refuses options that would have no effect. `reason` completes "<option> ...". */
export function refuseOptions(
  options: Record<string, unknown>,
  names: string[],
  reason: string,
): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw invalid(`${given} ${reason}. Leave it out.`);
}
