import {
  checkBoolean,
  checkIncreasing,
  checkOptionalNumber,
  checkProgress,
  checkSamples,
  isSamples,
} from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid, WellposedError } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { dropMissing } from '../../core/sampling.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { estimateNoise } from '../../regularize/noise.js';
import { findSpikes } from '../../regularize/spikes.js';
import { checkPulse, type Pulse } from './pulse.js';
import { checkStack, type Stack } from './stack.js';
import type { LaserFlashResult } from './types.js';

/** Complete readings y, at times x since the flash. */
export interface Readings {
  x: Float64Array;
  y: Float64Array;
}

/** A checked call. */
export interface Shot {
  /** Every time of the caller's, counted from the flash. */
  time: Float64Array;
  /** Without spikes. */
  readings: Readings;
  stack: Stack;
  pulse: Pulse;
  /** Given, or else estimated from neighbouring readings. */
  noise: number;
  isNoiseGiven: boolean;
  rejectSpikes: boolean;
  warnings: Warning[];
  progress: ProgressCallback;
}

/** The parameters of a model curve. */
export interface Curve {
  lag: number;
  biot: number;
  shift: number;
  baseline: number;
  amplitude: number;
  drift: number;
}

/** What a method finds. */
export interface Estimate extends Pick<
  LaserFlashResult['diagnostics'],
  'method' | 'parameters' | 'rule' | 'noise'
> {
  curve: Curve;
  lagError: number;
  used: Readings;
  warnings: Warning[];
}

const MOST_SAMPLES = 2_000_000;
const FEWEST_READINGS = 10;

/** Checks the options that all methods share, and takes out the spikes. */
export function checkShot(options: Record<string, unknown>): Shot {
  if (isSamples(options.time)) {
    checkSize('The length of time', options.time.length, 'average neighbours', MOST_SAMPLES);
  }
  const clock = checkSamples('time', options.time, { minLength: FEWEST_READINGS });
  checkIncreasing('time', clock, true);
  const signal = checkSamples('signal', options.signal, {
    missing: true,
    alignedWith: ['time', clock.length],
  });
  const flashTime = checkOptionalNumber('flashTime', options.flashTime, { unit: 's' }) ?? 0;
  const stack = checkStack(options);
  const pulse = checkPulse(options.pulse);
  const noise = checkOptionalNumber('noise', options.noise, { min: 0 });
  const rejectSpikes = checkBoolean('rejectSpikes', options.rejectSpikes, true);
  const progress = checkProgress(options.onProgress);

  const time = clock.map((t) => t - flashTime);
  const present = dropMissing(time, signal);
  checkCoverage(present, pulse);
  const spikes = new Set(rejectSpikes ? findSpikes(present.x, present.y, noise) : []);
  const readings = keep(present, (i) => !spikes.has(i));
  const message = `${spikes.size} spike(s) were left out.`;
  return {
    time,
    readings,
    stack,
    pulse,
    noise: noise ?? estimateNoise(readings.y, readings.x),
    isNoiseGiven: noise !== undefined,
    rejectSpikes,
    warnings: spikes.size > 0 ? [{ code: 'outliers', message }] : [],
    progress,
  };
}

function checkCoverage({ x, y }: Readings, pulse: Pulse): void {
  const count = x.length - countBefore(x, 0);
  if (count < FEWEST_READINGS) {
    throw invalid(
      `signal has ${count} readings after the flash. Give at least ${FEWEST_READINGS}, or correct flashTime.`,
    );
  }
  const end = x[x.length - 1];
  if (x[0] >= end / 2) {
    throw invalid(
      `The record runs from ${brief(x[0], 12)} to ${brief(end, 12)} s after the flash, and so misses the rise. Set flashTime to the time of the flash.`,
    );
  }
  if (pulse.delay >= end) {
    throw invalid(
      `pulse is centred at ${brief(pulse.delay)} s, but the record ends at ${brief(end)} s. Check the units of both.`,
    );
  }
  const [least, most] = extent(y);
  if (least === most) refuseFlat();
}

/** Refuses a record with no rise. */
export function refuseFlat(): never {
  throw new WellposedError(
    'no-solution',
    'The signal shows no rise above its noise. Check the column, and that the flash fired.',
  );
}

/** Refuses a record that misses the rise. */
export function refuseUndetermined(): never {
  throw new WellposedError(
    'no-solution',
    'The record does not determine the diffusivity. It must hold the whole rise, in several readings.',
  );
}

/** The number of increasing times that precede `at`. */
export function countBefore(x: Float64Array, at: number): number {
  const count = x.findIndex((t) => t >= at);
  return count < 0 ? x.length : count;
}

/** The readings whose index passes the test. */
export function keep({ x, y }: Readings, isKept: (i: number) => boolean): Readings {
  const kept = { x: new Float64Array(x.length), y: new Float64Array(x.length) };
  let count = 0;
  for (let i = 0; i < x.length; i++) {
    if (!isKept(i)) continue;
    kept.x[count] = x[i];
    kept.y[count++] = y[i];
  }
  return { x: kept.x.subarray(0, count), y: kept.y.subarray(0, count) };
}

/** The readings before the flash, and those of the window. */
export function inWindow(readings: Readings, from: number, to: number): Readings {
  const { x } = readings;
  const kept = keep(readings, (i) => x[i] < 0 || (x[i] >= from && x[i] <= to));
  const count = kept.x.length - countBefore(kept.x, 0);
  if (count >= FEWEST_READINGS / 2) return kept;
  throw invalid(
    `The window from ${brief(from)} to ${brief(to)} s holds ${count} readings. Widen method.from and method.to.`,
  );
}
