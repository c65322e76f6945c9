import type { OwnedField } from '../../core/field.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { conjugateGradients } from '../../solvers/conjugate-gradients.js';
import { transformField } from '../../wasm/transforms.js';
import { type Axis, basesOf } from './axis.js';
import { leastNoise, noiseShare } from './prior.js';
import { analyse, type Knowledge, type Spectrum } from './spectrum.js';

/** Each round assumes less noise, as the kinks that passed for noise go. */
const ROUNDS = 4;

/** The residual at which kriging stops, over the noise. Its slowest errors leave very little. */
const TOLERANCE = 1e-6;

/** Samples times iterations in a round. */
const WORK = 1e7;

/**
 * Straight lines across gaps leave kinks, which the inversion would magnify. This replaces them,
 * in place, by the most probable values of a field that has diffused by `spread` (kriging), and
 * returns the spectrum.
 */
export function refillGaps(
  field: OwnedField,
  gaps: Uint32Array,
  axes: Axis[],
  spread: number,
  knowledge: Knowledge,
  progress: ProgressCallback,
): Spectrum {
  const known = { ...knowledge, present: Math.max(1 - gaps.length / field.data.length, 1e-9) };
  let spectrum = analyse(field, axes, known);
  let assumed = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const noise = Math.max(spectrum.noise, leastNoise(axes));
    if (noise > 0.7 * assumed) break;
    assumed = noise;
    const shares = spectrum.squares.map(noiseShare(spectrum, axes, spread, noise));
    krige(field, gaps, axes, shares, noise);
    spectrum = analyse(field, axes, {
      ...known,
      rounding: Math.max(known.rounding, leastNoise(axes)),
    });
    progress((round + 1) / ROUNDS);
  }
  return spectrum;
}

/** Sets the values in the gaps so that the least of the field has to be called noise. */
function krige(
  field: OwnedField,
  gaps: Uint32Array,
  axes: Axis[],
  shares: Float64Array,
  noise: number,
): void {
  const roughPart = (data: Float64Array): Float64Array => {
    const modes = transformField({ ...field, data }, basesOf(axes));
    for (let i = 0; i < shares.length; i++) modes.data[i] *= shares[i];
    const rough = transformField(modes, basesOf(axes), true).data;
    return new Float64Array(gaps.length).map((_, k) => rough[gaps[k]]);
  };
  const scattered = new Float64Array(field.data.length);
  const apply = (change: Float64Array): Float64Array => {
    for (let k = 0; k < gaps.length; k++) scattered[gaps[k]] = change[k];
    return roughPart(scattered);
  };
  const start = roughPart(field.data);
  const size = Math.sqrt(dot(start, start) / gaps.length);
  const { x } = conjugateGradients(apply, start, (residual) => residual.slice(), {
    tolerance: Math.min((TOLERANCE * noise) / size, 1),
    maxIterations: Math.max(30, Math.min(WORK / field.data.length, axes.length > 1 ? 200 : 500)),
  });
  gaps.forEach((index, k) => (field.data[index] -= x[k]));
}

/** Sets to `NaN` what lies further than `reach` from every measured value, and counts it. */
export function maskWideGaps(
  result: OwnedField,
  given: OwnedField,
  axes: Axis[],
  reach: number,
): number {
  if (!given.data.includes(NaN)) return 0;
  const { width } = given;
  const [dx, dy] = [axes[0].spacing, axes[1]?.spacing ?? 0];
  const distance = given.data.map((value) => (Number.isNaN(value) ? Infinity : 0));
  // Two passes, the second over the reversed grid, give the distance along rows and columns.
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < distance.length; i++) {
      if (i % width > 0) distance[i] = Math.min(distance[i], distance[i - 1] + dx);
      if (i >= width) distance[i] = Math.min(distance[i], distance[i - width] + dy);
    }
    distance.reverse();
  }
  let masked = 0;
  for (let i = 0; i < distance.length; i++) {
    if (distance[i] <= reach) continue;
    result.data[i] = NaN;
    masked++;
  }
  return masked;
}
