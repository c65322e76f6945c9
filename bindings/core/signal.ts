import { checkNumber, checkSamples, isSamples, type NumberRule, obeys } from './check.js';
import type { Clock } from './clock.js';
import { describe } from './describe.js';
import { invalid } from './error.js';
import { findInterval, resample } from './interpolate.js';
import { dropMissing } from './sampling.js';
import { extent } from './statistics.js';

/** A `Signal` as a function of the time elapsed on a clock. */
export interface TimeFunction {
  /** Only a `'function'` can hide features between the clock's times. */
  kind: 'constant' | 'samples' | 'function';
  at(elapsed: number): number;
  /** Samples that were missing, and are bridged by straight lines. */
  missing?: number;
}

export function constantSignal(value: number): TimeFunction {
  return { kind: 'constant', at: () => value };
}

/** Whether a signal is known to have this value at all times. */
export function staysAt(signal: TimeFunction, value: number): boolean {
  return signal.kind === 'constant' && signal.at(0) === value;
}

/** Linear between values that are aligned with the clock. */
export function sampledSignal({ elapsed }: Clock, values: Float64Array): TimeFunction {
  const [min, max] = extent(values);
  if (min === max) return constantSignal(min);
  let i = 0;
  return {
    kind: 'samples',
    at(t) {
      // Time steppers ask for nearby times, so the last interval is usually still right.
      if (t < elapsed[i] || t > elapsed[i + 1]) i = findInterval(elapsed, t);
      const share = (t - elapsed[i]) / (elapsed[i + 1] - elapsed[i]);
      return values[i] + share * (values[i + 1] - values[i]);
    },
  };
}

/** Reads a `Signal`. A function is called with the caller's own times, and checked each time. */
export function checkSignal(
  name: string,
  value: unknown,
  clock: Clock,
  rule: NumberRule = {},
): TimeFunction {
  if (typeof value === 'number' || value === undefined) {
    return constantSignal(checkNumber(name, value, rule));
  }
  if (typeof value === 'function') {
    const at = (elapsed: number): number => {
      const t = clock.origin + elapsed;
      const result: unknown = value(t);
      return obeys(result, rule) ? result : checkNumber(`${name}(${t})`, result, rule);
    };
    return { kind: 'function', at };
  }
  if (!isSamples(value)) {
    const forms = 'a number, an array aligned with time, or a function of time';
    throw invalid(`${name} must be ${forms}, not ${describe(value)}.`);
  }
  const { elapsed } = clock;
  const alignedWith: [string, number] = ['time', elapsed.length];
  const samples = checkSamples(name, value, { ...rule, missing: true, alignedWith });
  const present = dropMissing(elapsed, samples);
  if (present.y.length === 0)
    throw invalid(`${name} is missing throughout. Give at least one value.`);
  const missing = samples.length - present.y.length;
  const complete = missing > 0 ? resample(present.x, present.y, elapsed) : samples;
  return { ...sampledSignal(clock, complete), missing };
}
