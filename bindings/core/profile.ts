import { checkNumber, checkSamples, isSamples, obeys } from './check.js';
import { describe } from './describe.js';
import { invalid } from './error.js';
import { findInterval, resample } from './interpolate.js';
import { dropMissing } from './sampling.js';
import type { Warning } from './types.js';

/**
 * Reads a quantity along x: a number, values at x, or a function of x. Missing values are bridged,
 * with a warning.
 */
export function readProfile(
  name: string,
  value: unknown,
  x: Float64Array,
  warnings: Warning[],
): (at: number) => number {
  if (typeof value === 'number') {
    const constant = checkNumber(name, value);
    return () => constant;
  }
  if (typeof value === 'function') {
    return (at) => {
      const result: unknown = value(at);
      return obeys(result, {}) ? result : checkNumber(`${name}(${at})`, result);
    };
  }
  if (!isSamples(value)) {
    const forms = 'a number, an array aligned with x, or a function';
    throw invalid(`${name} must be ${forms}, not ${describe(value)}.`);
  }
  const samples = checkSamples(name, value, { missing: true, alignedWith: ['x', x.length] });
  const present = dropMissing(x, samples);
  if (present.y.length === 0) throw invalid(`${name} is missing throughout. Give a value.`);
  if (present.y === samples) return curveThrough(x, samples);
  warnings.push(filledGaps(name, x.length - present.y.length));
  return curveThrough(x, resample(present.x, present.y, x));
}

/** The warning for an input whose missing values were interpolated. */
export function filledGaps(name: string, count: number): Warning {
  return { code: 'filled-gaps', message: `${count} missing values of ${name} were interpolated.` };
}

/** Exact for a parabola, yet straight beside a jump or a spike, where a cubic would ring. */
function curveThrough(x: Float64Array, y: Float64Array): (at: number) => number {
  const slope = (i: number): number => (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
  const bend = (node: number): number => {
    const i = Math.min(Math.max(node, 1), x.length - 2);
    return (slope(i) - slope(i - 1)) / (x[i + 1] - x[i - 1]);
  };
  return (at) => {
    const i = findInterval(x, at);
    // An end cell has a bend on one side only, so the next one inward stands in for the other.
    const first = Math.min(Math.max(i, 1), x.length - 3);
    const [left, right] = x.length > 3 ? [bend(first), bend(first + 1)] : [0, 0];
    const agree = Math.sign(left) === Math.sign(right);
    const lesser = Math.abs(left) < Math.abs(right) ? left : right;
    return y[i] + (at - x[i]) * (slope(i) + (agree ? lesser : 0) * (at - x[i + 1]));
  };
}
