// Mollifying the data of a space march once, before it starts, and the radius to do it with.
import { checkOptionalNumber } from '../core/check.js';
import { brief } from '../core/describe.js';
import { resampleCubic } from '../core/interpolate.js';
import { withFixedNoise } from '../core/fixed-uniforms.js';
import { evenSamples } from '../core/sampling.js';
import { largestSize, rmsDifference } from '../core/statistics.js';
import type { ProgressCallback, Warning } from '../core/types.js';
import { dot } from '../core/vectors.js';
import { convolveValid } from '../wasm/convolution.js';
import type { EvenHistories } from './even-histories.js';
import { extend } from './extension.js';
import { gaussianWeights } from './mollifier.js';

/** Smooth histories, on no more samples than their radius needs. */
interface ThinnedHistories {
  elapsed: Float64Array;
  step: number;
  histories: Float64Array[];
}

/** What a march makes of some histories with a radius in s, at some times on the clock. */
export type MarchAnswer = (
  histories: Float64Array[],
  radius: number,
  at: Float64Array,
) => Float64Array;

/** Denser samples would only carry rounding errors, which a march amplifies. */
const SAMPLES_PER_RADIUS = 4;

/** In radii. The edge of the weights is amplified too, so it must be tiny. */
const CUTOFF = 5;

/** A radius below this share of the diffusion time resolves nothing more. */
const BLIND_SHARE = 0.01;

const RATIO = 1.2;

/** Smoothing may move the data by this many times their noise. */
const MOST_MISFIT = 1.5;

/** A change of the answer up to this many times that of pure noise is put down to noise. */
const NOISE_MARGIN = 1.5;

/** Rules compare histories at no more times than this. */
const MOST_COMPARED = 2000;

/** Mollifies histories that go on as parabolas, and keeps `margin` samples past each end. */
export function mollifyAndThin(
  record: EvenHistories,
  histories: Float64Array[],
  radius: number,
  margin: number,
): ThinnedHistories {
  const width = radius / record.step;
  const last = record.elapsed.length - 1;
  const stride = Math.max(1, Math.min(Math.round(width / SAMPLES_PER_RADIUS), last >> 3));
  const count = Math.ceil(last / stride) + 1 + 2 * margin;
  const weights = gaussianWeights(width, CUTOFF);
  const fitted = Math.max(6, Math.round(4 * width) + 1);
  const ends = { left: 'parabola', right: 'parabola', fitted } as const;
  const thin = (history: Float64Array): Float64Array => {
    const reach = (weights.length >> 1) + (margin + 1) * stride;
    const padded = extend(history, reach, weights, ends).subarray(stride);
    if (stride === 1) return convolveValid(padded, weights).subarray(0, count);
    return new Float64Array(count).map((_, i) => dot(weights, padded.subarray(i * stride)));
  };
  const step = stride * record.step;
  const elapsed = evenSamples(record.elapsed[0] - margin * step, step, count);
  return { elapsed, step, histories: histories.map(thin) };
}

/** Reads `method.radius`. */
export function checkMarchRadius(value: unknown, { duration }: EvenHistories): number | undefined {
  return checkOptionalNumber('method.radius', value, { above: 0, max: duration, unit: 's' });
}

/** The least and the greatest radius worth trying, for a march across this diffusion time. */
export function marchRadiusRange(record: EvenHistories, delay: number): [number, number] {
  const least = Math.min(Math.max(2 * record.step, BLIND_SHARE * delay), record.duration);
  return [least, Math.max(least, record.duration / 6)];
}

/**
 * The widest radius that moves no history by much more than its noise. On dense or quiet data that
 * is too narrow, so it then grows for as long as noise explains how the answer changes.
 */
export function chooseMarchRadius(
  record: EvenHistories,
  delay: number,
  answer: MarchAnswer,
  progress: ProgressCallback,
): number {
  const [least, most] = marchRadiusRange(record, delay);
  let radius = least;
  while (radius * RATIO <= most && staysWithinNoise(record, radius * RATIO)) radius *= RATIO;
  const probe = noiseProbe(record, answer);
  for (let here = probe(radius); radius * RATIO <= most; radius *= RATIO) {
    const next = probe(radius * RATIO);
    const change = rmsDifference(here.answer, next.answer);
    if (change > NOISE_MARGIN * rmsDifference(here.noise, next.noise)) break;
    here = next;
    progress(Math.log(radius / least) / Math.log(most / least));
  }
  return radius;
}

/** What noise and the record's ends leave in doubt. `what` names the answer. */
export function marchWarnings(
  record: EvenHistories,
  delay: number,
  radius: number,
  answer: MarchAnswer,
  what: string,
): Warning[] {
  const warnings = [...record.warnings];
  if (record.duration < delay / 2) {
    const message = `The record lasts ${brief(record.duration)} s, but heat needs about ${brief(delay)} s to cross the span of the march. Record for longer.`;
    warnings.push({ code: 'sensor-too-deep', message });
  } else {
    const message = `The first and last ${brief(2 * radius + delay / 10)} s or so rest on a guess at the data beyond the record. Trust them less.`;
    warnings.push({ code: 'uncertain-end', message });
  }
  const probed = noiseProbe(record, answer)(radius);
  const [noise, size] = [probed.noise, probed.answer].map((part) =>
    Math.sqrt(dot(part, part) / part.length),
  );
  if (noise > 0.25 * size) {
    const message = `Noise accounts for about ${brief(noise)} of ${what}, whose own rms is ${brief(size)}. Raise method.radius, or march a shorter way.`;
    warnings.push({ code: 'noise-amplified', message });
  }
  return warnings;
}

function everySoMany(values: Float64Array): Float64Array {
  const stride = Math.ceil(values.length / MOST_COMPARED);
  return stride === 1 ? values : values.filter((_, i) => i % stride === 0);
}

function staysWithinNoise(record: EvenHistories, radius: number): boolean {
  const thinned = mollifyAndThin(record, record.histories, radius, 1);
  const at = everySoMany(record.elapsed);
  return record.histories.every((history, k) => {
    const smooth = resampleCubic(thinned.elapsed, thinned.histories[k], at);
    const rounding = 1e-13 * largestSize(history);
    return rmsDifference(smooth, everySoMany(history)) <= MOST_MISFIT * record.noise[k] + rounding;
  });
}

/** The answer away from the ends, and what as much noise again would add to it. */
function noiseProbe(
  { elapsed, histories, noise }: EvenHistories,
  answerOf: MarchAnswer,
): (radius: number) => { answer: Float64Array; noise: Float64Array } {
  const margin = Math.floor(elapsed.length / 10);
  const at = everySoMany(elapsed.subarray(margin, elapsed.length - margin));
  const disturbed = withFixedNoise(histories, noise);
  return (radius) => {
    const answer = answerOf(histories, radius, at);
    return { answer, noise: answerOf(disturbed, radius, at).map((value, i) => value - answer[i]) };
  };
}
