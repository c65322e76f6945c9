// What the classical methods do to a log before they invert it.
import { checkOptionalNumber } from '../../../core/check.js';
import { resampleCubic } from '../../../core/interpolate.js';
import { evenSamples } from '../../../core/sampling.js';
import { gaussianWeights, smooth } from '../../../regularize/mollifier.js';
import type { CauchyData } from '../../../wasm/march.js';
import type { EvenLog, EvenRecord } from './even-record.js';

/** An inversion amplifies what the Gaussian's cut-off lets through, so cut it late. */
export const GAUSSIAN_CUTOFF = 4;

/** Thinning leaves at least this many intervals. */
const FEWEST_INTERVALS = 32;

/** Nothing that is faster than this share of the sensor's diffusion time reaches it. */
export const BLIND_SHARE = 0.005;

/** Reads `method.radius`. Where the smoothing is optional, 0 turns it off. */
export function checkRadius(
  value: unknown,
  duration: number,
  isOptional = false,
): number | undefined {
  const least = isOptional ? { min: 0 } : { above: 0 };
  return checkOptionalNumber('method.radius', value, { ...least, max: duration, unit: 's' });
}

/** The radius whose flux is nearest the smoother's. */
export function nearestRadius(record: EvenRecord, invert: (radius: number) => CauchyData): number {
  const least = Math.max(record.step / 4, BLIND_SHARE * record.delay);
  return record.pilot.nearest(invert, least, record.duration / 6);
}

/**
 * The log under a Gaussian whose radius is in s, with `margin` more samples at each end. It
 * continues by zeros before its start, and by a parabola through its last `fitted` samples or more.
 */
export function mollified(
  { rise, step }: EvenLog,
  radius: number,
  margin: number,
  fitted = 6,
): Float64Array {
  const weights = radius > 0 ? gaussianWeights(radius / step, GAUSSIAN_CUTOFF) : Float64Array.of(1);
  const ends = {
    left: 'zero',
    right: 'parabola',
    fitted: Math.max(fitted, weights.length >> 1),
  } as const;
  return smooth(rise, weights, ends, margin);
}

/** The odd number of samples that `onThinnedLog` averages, for a step of at most `coarsest` s. */
export function strideFor({ rise, step }: EvenLog, coarsest: number): number {
  const most = Math.min(coarsest / step, rise.length / FEWEST_INTERVALS);
  return Math.max(1, 2 * Math.floor((most - 1) / 2 + 1e-6) + 1);
}

/**
 * Inverts the means of blocks of samples, and interpolates the answer. On samples much denser than
 * the sensor can follow, a march would blow up rounding errors and need ever more steps.
 */
export function onThinnedLog(
  log: EvenLog,
  coarsest: number,
  invert: (log: EvenLog) => CauchyData,
): CauchyData {
  const stride = strideFor(log, coarsest);
  if (stride === 1) return invert(log);
  const box = new Float64Array(stride).fill(1 / stride);
  const means = smooth(
    log.rise,
    box,
    { left: 'zero', right: 'parabola', fitted: 6 * stride },
    stride,
  );
  const positions = evenSamples(0, stride, Math.ceil((log.rise.length - 1) / stride) + 1);
  const coarse = invert({ rise: positions.map((i) => means[i + stride]), step: stride * log.step });
  const samples = evenSamples(0, 1, log.rise.length);
  return {
    temperature: resampleCubic(positions, coarse.temperature, samples),
    flow: resampleCubic(positions, coarse.flow, samples),
  };
}
