import { brief } from '../../core/describe.js';
import { extent } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import type { CauchyData } from '../../wasm/march.js';
import { type PlaneContinuation, spanOf } from './method.js';
import { disturbedFront, noiseEffect } from './noise-probe.js';
import type { PlaneProblem } from './problem.js';

/** Of the spread of a plane. If it were all noise, the share would be 0.25. */
const MOST_NOISE_SHARE = 0.07;

/** Of the range of the front's temperature. */
const MOST_MISFIT_SHARE = 0.02;

/** Past this, even the errors of the differences and of the rim can swamp the answer. */
const MOST_AMPLIFICATION = 1000;

/** What the record's sampling and length, and the smoothing's misfit, leave in doubt. */
export function recordWarnings(
  problem: PlaneProblem,
  back: Float64Array,
  residual: number,
): Warning[] {
  const { grid, delay, noise } = problem;
  const warnings: Warning[] = [];
  if (problem.isResampled) {
    const message = `The data were uneven or had gaps, and were interpolated onto ${grid.positions.length} positions and ${grid.times.length} even times. Detail inside gaps is not measured.`;
    warnings.push({ code: 'resampled', message });
  }
  if (back.includes(NaN)) {
    const message =
      'The answer is NaN outside the positions and times that were measured, and in any rim that the method leaves out.';
    warnings.push({ code: 'masked', message });
  }
  if (spanOf(grid.times) < delay / 2) {
    const message = `The record lasts ${brief(spanOf(grid.times))} s, but heat needs about ${brief(delay)} s to cross the wall, so it says little about the back face. Record for longer.`;
    warnings.push({ code: 'sensor-too-deep', message });
  } else {
    const message = `The first and last ${brief(delay / 5)} s or so, and about ${brief(problem.thickness)} m beside each edge, rest on a guess at the data beyond them. Trust them less.`;
    warnings.push({ code: 'uncertain-end', message });
  }
  const range = rangeOf(problem.readings);
  if (range > 0 && residual > Math.max(3 * noise.temperature, MOST_MISFIT_SHARE * range)) {
    const message = `Smoothing moved the front's temperature by ${brief(residual)} degrees (rms), but its noise is ${brief(noise.temperature)}, so detail is lost. Smooth less, or sample more finely.`;
    warnings.push({ code: 'over-smoothed', message });
  }
  return warnings;
}

/** Warns if as much noise again moves the back face much, and of a scheme that is unsafe. */
export function stabilityWarnings(
  problem: PlaneProblem,
  continuation: PlaneContinuation,
  back: CauchyData,
): Warning[] {
  const [other] = continuation.carry(disturbedFront(problem), [problem.thickness]);
  const { shift, share } = noiseEffect(problem, back, other);
  const isNoisy = !(share <= MOST_NOISE_SHARE);
  const warnings: Warning[] = [];
  if (isNoisy) {
    const message = `Noise accounts for about ${brief(shift.temperature)} degrees and ${brief(shift.flow)} W/m² (rms) on the back face, which is much of its variation. Smooth more, or leave the method out.`;
    warnings.push({ code: 'noise-amplified', message });
  }
  const { amplification } = continuation;
  if (amplification !== undefined && (isNoisy || amplification > MOST_AMPLIFICATION)) {
    const message = `The scheme has an amplification factor of ${brief(amplification)}: it multiplies some errors in the data by that much. Take fewer steps, a wider lateralRadius or a greater lateralStride, or use the method "polynomial".`;
    warnings.push({ code: 'unstable-step', message });
  }
  return warnings;
}

function rangeOf(values: Float64Array): number {
  const [least, greatest] = extent(values);
  return greatest - least;
}
