import { checkIncreasing, checkSamples } from './check.js';
import { MAX_SAMPLES } from './limits.js';
import { differences, evenSamples, evenStep } from './sampling.js';
import { median } from './statistics.js';

/** The times of a record, counted from its start. */
export interface Clock {
  /** The caller's first time, in s. */
  origin: number;
  elapsed: Float64Array;
  /** `steps[i]` leads up to sample i, so `steps[0]` is 0. Even steps are exactly equal. */
  steps: Float64Array;
  duration: number;
  medianStep: number;
  isEven: boolean;
}

/** Reads a `time` argument, which must increase. */
export function checkClock(name: string, value: unknown, minLength: number): Clock {
  const time = checkSamples(name, value, { minLength, maxLength: MAX_SAMPLES });
  checkIncreasing(name, time);
  return clockOf(time);
}

/** The clock of increasing times. */
export function clockOf(time: Float64Array): Clock {
  const origin = time[0];
  const even = evenStep(time);
  const elapsed = even ? evenSamples(0, even, time.length) : time.map((t) => t - origin);
  const steps = new Float64Array(time.length);
  if (even) steps.fill(even, 1);
  else steps.set(differences(time), 1);
  return {
    origin,
    elapsed,
    steps,
    duration: elapsed[time.length - 1],
    medianStep: even ?? (time.length > 1 ? median(steps.subarray(1)) : 0),
    isEven: even !== undefined,
  };
}
