import {
  checkChoice,
  checkIncreasing,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkSamples,
  isRecord,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { dropMissing } from '../../core/sampling.js';

/** A pulse of unit energy, linear between its knots. An instant one has a single knot. */
export interface Pulse {
  time: Float64Array;
  power: Float64Array;
  /** The centroid. */
  delay: number;
  /** The time by which 99% of the energy has come. */
  end: number;
}

export const PULSE_SHAPES = ['rectangle', 'triangle', 'trapezoid', 'exponential'] as const;

const MOST_KNOTS = 1_000_000;

/** A flash with no duration. */
export function instantPulse(): Pulse {
  return { time: Float64Array.of(0), power: Float64Array.of(0), delay: 0, end: 0 };
}

/** Reads the `pulse` option. */
export function checkPulse(input: unknown): Pulse {
  if (input === undefined) return instantPulse();
  if (isRecord(input) && (input.time ?? input.power) !== undefined) return measuredPulse(input);
  const pulse = checkOptions('pulse', input, ['shape', 'duration', 'peak', 'fall']);
  const shape = checkChoice('pulse.shape', pulse.shape, PULSE_SHAPES);
  if (shape !== 'trapezoid' && pulse.fall !== undefined) {
    throw invalid(`pulse.fall belongs to a trapezoid, not a ${shape}. Remove it.`);
  }
  const seconds = { min: 0, unit: 's' };
  if (shape === 'exponential') {
    checkOptionalNumber('pulse.duration', pulse.duration, seconds);
    return exponentialPulse(checkNumber('pulse.peak', pulse.peak, { above: 0, unit: 's' }));
  }
  const duration = checkNumber('pulse.duration', pulse.duration, seconds);
  const peak = checkOptionalNumber('pulse.peak', pulse.peak, { ...seconds, max: duration });
  if (duration === 0) return instantPulse();
  if (shape === 'rectangle') return normalize([0, duration], [1, 1]);
  if (shape === 'triangle') return normalize([0, peak ?? duration / 2, duration], [0, 1, 0]);
  const rise = peak ?? duration / 10;
  const fall = checkOptionalNumber('pulse.fall', pulse.fall, seconds) ?? rise;
  if (rise + fall > duration * (1 + 1e-12)) {
    throw invalid(
      `The ramps of the pulse (${rise} s and ${fall} s) exceed its duration. Shorten pulse.peak or pulse.fall.`,
    );
  }
  return normalize([0, rise, Math.max(rise, duration - fall), duration], [0, 1, 1, 0]);
}

function measuredPulse(input: Record<string, unknown>): Pulse {
  checkOptions('A measured pulse', input, ['time', 'power']);
  const time = checkSamples('pulse.time', input.time, { minLength: 2 });
  checkSize('The length of pulse.time', time.length, 'trim or thin it', MOST_KNOTS);
  checkIncreasing('pulse.time', time, true);
  const power = checkSamples('pulse.power', input.power, {
    missing: true,
    alignedWith: ['pulse.time', time.length],
  });
  const { x, y } = dropMissing(time, power);
  const pulse = normalize(x, y);
  if (pulse.delay >= x[0] && pulse.delay <= x[x.length - 1]) return pulse;
  throw invalid('pulse.power has no net energy. Subtract its baseline, or give a pulse.shape.');
}

/** Knots that crowd at the start, stretched so that the centroid is exact. */
function exponentialPulse(peak: number): Pulse {
  const knots = Array.from({ length: 201 }, (_, j) => 18 * (j / 200) ** 2);
  const power = knots.map((u) => u * Math.exp(-u));
  const stretch = (2 * peak) / normalize(knots, power).delay;
  const time = knots.map((u) => u * stretch);
  return normalize(time, power);
}

function normalize(time: ArrayLike<number>, power: ArrayLike<number>): Pulse {
  const energy = new Float64Array(time.length);
  let moment = 0;
  for (let j = 1; j < time.length; j++) {
    const width = time[j] - time[j - 1];
    const part = (width * (power[j - 1] + power[j])) / 2;
    energy[j] = energy[j - 1] + part;
    moment += time[j - 1] * part + (width * width * (power[j - 1] + 2 * power[j])) / 6;
  }
  const total = energy[time.length - 1];
  return {
    time: Float64Array.from(time),
    power: Float64Array.from(power, (value) => value / total),
    delay: moment / total,
    end: time[energy.findIndex((value) => value / total >= 0.99)],
  };
}
