import { describe, suggest } from './describe.js';
import { invalid } from './error.js';
import { checkSize } from './limits.js';
import type { ProgressCallback } from './types.js';
import { allFinite } from './vectors.js';

/** True for `{ ... }`, false for arrays, functions and null. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isSamples(value);
}

/** True for arrays, typed arrays and other objects with a length. */
export function isSamples(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return Number.isInteger((value as ArrayLike<unknown>).length);
}

/** Requires an object that has none but the known keys. */
export function checkOptions(
  name: string,
  value: unknown,
  known: readonly string[],
): Record<string, unknown> {
  if (!isRecord(value)) {
    throw invalid(`${name} must be an object { ${known.join(', ')} }, not ${describe(value)}.`);
  }
  for (const key of Object.keys(value)) {
    if (known.includes(key)) continue;
    throw invalid(`${name} has an unknown option "${key}". ${suggest(key, known)}`);
  }
  return value;
}

/** What a number must satisfy, besides being finite. */
export interface NumberRule {
  above?: number;
  min?: number;
  max?: number;
  below?: number;
  integer?: boolean;
  /** Shown in the message, such as `'W/m/K'`. */
  unit?: string;
}

/** Requires a finite number that obeys the rule. */
export function checkNumber(name: string, value: unknown, rule: NumberRule = {}): number {
  if (obeys(value, rule)) return value;
  const found = value === undefined ? 'but it is missing' : `not ${describe(value)}`;
  throw invalid(`${name} must be ${describeRule(rule)}, ${found}.`);
}

/** As `checkNumber`, for an option that may be left out. */
export function checkOptionalNumber(
  name: string,
  value: unknown,
  rule: NumberRule = {},
): number | undefined {
  return value === undefined ? undefined : checkNumber(name, value, rule);
}

/** The test behind `checkNumber`, for loops that must not build a name each time. */
export function obeys(value: unknown, rule: NumberRule): value is number {
  if (typeof value !== 'number' || !Number.isFinite(value)) return false;
  if (rule.integer && !Number.isInteger(value)) return false;
  const highEnough = value > (rule.above ?? -Infinity) && value >= (rule.min ?? -Infinity);
  const lowEnough = value < (rule.below ?? Infinity) && value <= (rule.max ?? Infinity);
  return highEnough && lowEnough;
}

function describeRule({ above, min, max, below, integer, unit }: NumberRule): string {
  const bounds = [
    above !== undefined && ` above ${above}`,
    min !== undefined && ` of at least ${min}`,
    max !== undefined && ` of at most ${max}`,
    below !== undefined && ` below ${below}`,
  ];
  const kind = integer ? 'a whole number' : 'a finite number';
  return kind + bounds.filter(Boolean).join(' and') + (unit ? ` (${unit})` : '');
}

/** What an array must satisfy. The bounds of `NumberRule` apply to each entry. */
export interface SamplesRule extends NumberRule {
  /** Lets `NaN` and `null` through, as `NaN`. */
  missing?: boolean;
  minLength?: number;
  /** Past this the error is `too-large`, before any copy. Default `MAX_VALUES`. */
  maxLength?: number;
  /** The name and length of the array that this one must match. */
  alignedWith?: [name: string, length: number];
}

/** Requires an array of finite numbers, and returns a copy that the caller may change. */
export function checkSamples(name: string, value: unknown, rule: SamplesRule = {}): Float64Array {
  if (!isSamples(value)) {
    throw invalid(`${name} must be an array or typed array of numbers, not ${describe(value)}.`);
  }
  checkLength(name, value.length, rule);
  if (value instanceof Float64Array && isPlainlyValid(value, rule)) return new Float64Array(value);
  const samples = new Float64Array(value.length);
  for (let i = 0; i < samples.length; i++) {
    const entry = value[i];
    if (obeys(entry, rule)) samples[i] = entry;
    else if (rule.missing && (entry === null || Number.isNaN(entry))) samples[i] = NaN;
    else {
      const cure = rule.missing ? 'Use NaN for a missing value' : 'Correct or remove it';
      throw invalid(
        `${name}[${i}] must be ${describeRule(rule)}, not ${describe(entry)}. ${cure}.`,
      );
    }
  }
  return samples;
}

/** The usual case, in a loop several times faster than the general one. */
function isPlainlyValid(values: Float64Array, rule: NumberRule): boolean {
  if ((rule.above ?? rule.min ?? rule.max ?? rule.below) !== undefined || rule.integer)
    return false;
  return allFinite(values);
}

function checkLength(name: string, length: number, rule: SamplesRule): void {
  const { alignedWith, minLength, maxLength } = rule;
  checkSize(`The length of ${name}`, length, 'thin or split the data', maxLength);
  if (alignedWith && length !== alignedWith[1]) {
    const [other, expected] = alignedWith;
    throw invalid(`${name} has ${length} values but ${other} has ${expected}. Give one for each.`);
  }
  if (length < (minLength ?? 0)) {
    throw invalid(`${name} has too few values (${length}). Give at least ${minLength}.`);
  }
}

/** Requires each value to exceed the one before or, with `repeats`, at least to equal it. */
export function checkIncreasing(name: string, values: Float64Array, repeats = false): void {
  for (let i = 1; i < values.length; i++) {
    if (values[i] > values[i - 1] || (repeats && values[i] === values[i - 1])) continue;
    const cure = values[i] === values[i - 1] ? 'Remove the repeat' : `Sort the data by ${name}`;
    throw invalid(
      `${name} must increase, but ${name}[${i}] = ${values[i]} follows ${values[i - 1]}. ${cure}.`,
    );
  }
}

/** Requires one of the choices. Left out, it is the first. */
export function checkChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (value === undefined) return choices[0];
  if (choices.includes(value as Choice)) return value as Choice;
  const cure = suggest(typeof value === 'string' ? value : '', choices);
  throw invalid(`${name} cannot be ${describe(value)}. ${cure}`);
}

/** Requires true or false. Left out, it is the fallback. */
export function checkBoolean(name: string, value: unknown, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value === 'boolean') return value;
  throw invalid(`${name} must be true or false, not ${describe(value)}.`);
}

/**
 * Reads `method`: a name, or `{ name, ...parameters }`. `methods` lists the parameter names of
 * each, the default method first. The parameters' values are for the method to check.
 */
export function checkMethod<Name extends string>(
  value: unknown,
  methods: Record<Name, { parameters: readonly string[] }>,
): { name: Name; parameters: Record<string, unknown> } {
  const names = Object.keys(methods) as Name[];
  if (!isRecord(value)) return { name: checkChoice('method', value, names), parameters: {} };
  const name = checkChoice('method.name', value.name, names);
  const known = ['name', ...methods[name].parameters];
  return { name, parameters: checkOptions(`method "${name}"`, value, known) };
}

/** Reads `onProgress`. The function returned passes on only rises of 1%, and the final 1. */
export function checkProgress(value: unknown): ProgressCallback {
  if (value === undefined) return () => {};
  if (typeof value !== 'function') {
    throw invalid(`onProgress must be a function, not ${describe(value)}.`);
  }
  let reported = -1;
  return (fraction) => {
    if (reported === 1 || (fraction < 1 && fraction < reported + 0.01)) return;
    reported = Math.min(fraction, 1);
    value(reported);
  };
}
