import { brief } from '../../core/describe.js';
import { withFixedNoise } from '../../core/fixed-uniforms.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import type { Histories } from '../../models/kirchhoff-march.js';
import type { Continuation } from './method.js';
import type { SidewaysProblem } from './problem.js';

/** Noise spread over the range of a history has an rms of about 0.15 of it. */
const MOST_NOISE_SHARE = 0.07;

/** Less is worth a warning if it is this many times what the default method lets through. */
const AVOIDABLE_NOISE_SHARE = 0.01;
const MOST_NOISE_RATIO = 3;

/** Of the range of the front's temperature. */
const MOST_MISFIT_SHARE = 0.02;

/** What the record's sampling and length leave in doubt. */
export function recordWarnings(problem: SidewaysProblem): Warning[] {
  const { clock, elapsed, delay, duration } = problem;
  const warnings: Warning[] = [];
  if (problem.isResampled) {
    const message = `The methods need even, complete samples, so the data were interpolated onto ${elapsed.length} even times. Detail inside gaps is not measured.`;
    warnings.push({ code: 'resampled', message });
  }
  if (clock.elapsed.some((t) => !isMeasured(problem, t))) {
    const message =
      'The answer is NaN before the first and after the last time at which both temperature and flux are known.';
    warnings.push({ code: 'masked', message });
  }
  if (duration < delay / 2) {
    const message = `The record lasts ${brief(duration)} s, but heat needs about ${brief(delay)} s to cross the wall, so it says little about the back face. Record for longer.`;
    warnings.push({ code: 'sensor-too-deep', message });
  } else {
    const message = `The first and last ${brief(delay / 5)} s or so, and with them the initial profile, rest on a guess at the data beyond the record. Trust them less.`;
    warnings.push({ code: 'uncertain-end', message });
  }
  return warnings;
}

/** Whether a time on the clock lies within the even samples. */
export function isMeasured({ elapsed, step }: SidewaysProblem, t: number): boolean {
  return t >= elapsed[0] && t <= elapsed[elapsed.length - 1] + 1e-6 * step;
}

/** Warns if the smoothing has taken much more than noise out of the front's temperature. */
export function misfitWarnings({ readings, noise }: SidewaysProblem, residual: number): Warning[] {
  const [coldest, hottest] = extent(readings);
  const allowed = Math.max(3 * noise.temperature, MOST_MISFIT_SHARE * (hottest - coldest));
  if (residual <= allowed || hottest === coldest) return [];
  const message = `Smoothing moved the front's temperature by ${brief(residual)} degrees (rms), but its noise is ${brief(noise.temperature)}, so detail is lost. Smooth less, or sample faster.`;
  return [{ code: 'over-smoothed', message }];
}

/** Warns if as much noise again moves the back's temperature much, or its flux needlessly. */
export function noiseWarnings(
  problem: SidewaysProblem,
  continuation: Continuation,
  back: Histories,
): Warning[] {
  const backOf = (method: Continuation, front: Histories): Histories =>
    method.carry(front, [problem.body.thickness])[0];
  const disturbed = withMoreNoise(problem);
  const other = backOf(continuation, disturbed);
  const temperature = noiseIn(back.temperature, other.temperature);
  if (temperature.isMuch) {
    const message = `Noise accounts for about ${brief(temperature.shift)} degrees (rms) of the back face's temperature, whose whole range is ${brief(temperature.range)}. Smooth more, or leave the method's parameters out.`;
    return [{ code: 'noise-amplified', message }];
  }

  const { standard } = continuation;
  const flux = noiseIn(back.flux, other.flux, AVOIDABLE_NOISE_SHARE);
  if (!standard || !flux.isMuch) return [];
  const usual = noiseIn(backOf(standard, problem.front).flux, backOf(standard, disturbed).flux);
  if (flux.shift <= MOST_NOISE_RATIO * usual.shift) return [];
  const message = `Noise accounts for about ${brief(flux.shift)} W/m² (rms) of the back face's flux, against ${brief(usual.shift)} W/m² with the default method. Give a greater method.radius, or leave method out.`;
  return [{ code: 'noise-amplified', message }];
}

function withMoreNoise({ front, noise }: SidewaysProblem): Histories {
  const [temperature, flux] = withFixedNoise(
    [front.temperature, front.flux],
    [noise.temperature, noise.flux],
  );
  return { temperature, flux };
}

/** How far more noise moved a history, away from its ends, and whether that is much of its range. */
function noiseIn(
  history: Float64Array,
  disturbed: Float64Array,
  mostShare = MOST_NOISE_SHARE,
): { shift: number; range: number; isMuch: boolean } {
  const margin = Math.floor(history.length / 10);
  const middle = (values: Float64Array): Float64Array =>
    values.subarray(margin, values.length - margin);
  const shift = rmsDifference(middle(history), middle(disturbed));
  const [least, greatest] = extent(middle(history));
  const rounding = 1e-9 * Math.max(Math.abs(least), Math.abs(greatest));
  const range = greatest - least;
  return { shift, range, isMuch: !(shift <= mostShare * range + rounding) };
}
