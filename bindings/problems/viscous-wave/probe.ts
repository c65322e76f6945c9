import { stage } from '../../core/progress.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import type { WaveState } from '../../wasm/wave.js';
import type { Noise } from './noise.js';
import type { Scheme } from './schemes.js';
import { diffusingPart, largestFactor, type Sheet } from './sheet.js';
import { whiteNoise } from './white-noise.js';

/** The ratio of one trial cut-off to the last, and the trials skipped on the way up. */
const RUNG = 1.4;
const STRIDE = 3;

/** The earlier state at one cut-off, and the sums of squares of its v and of the noise in that. */
export interface Trial {
  cutoff: number;
  state: WaveState;
  signal: number;
  noise: number;
}

/** Runs the data, and the data with a further draw of noise, to see what the noise becomes. */
export function probe(
  sheet: Sheet,
  scheme: Scheme,
  { total, fromDisplacement }: Noise,
  cutoff: number,
  progress: ProgressCallback,
): Trial {
  const { w, z } = sheet.state;
  const draws = whiteNoise(2 * z.length);
  const shake = (values: Float64Array, size: number, first: number): Float64Array =>
    values.map((value, i) => value + size * draws[first + i] * (sheet.inside?.[i] ?? 1));
  // In a lightly damped wave, noise in z grows far more than the same noise in alpha w.
  const shaken = {
    w: shake(w, fromDisplacement && fromDisplacement / sheet.alpha, z.length),
    z: shake(z, Math.sqrt(Math.max(total ** 2 - fromDisplacement ** 2, 0)), 0),
  };
  const [state, other] = scheme.run([sheet.state, shaken], cutoff, progress);
  const v = diffusingPart(sheet, state);
  const change = diffusingPart(sheet, other).map((value, i) => value - v[i]);
  return { cutoff, state, signal: dot(v, v), noise: dot(change, change) };
}

/** The cut-off that gains the most signal over noise. */
export function searchCutoff(
  sheet: Sheet,
  scheme: Scheme,
  noise: Noise,
  progress: ProgressCallback,
): Trial {
  const [least, most] = extent(scheme.eigenvalues.filter((value) => value > 0));
  const rungs = Math.max(1, Math.ceil(Math.log(most / least) / Math.log(RUNG)));
  const expected = Math.ceil(rungs / STRIDE) + 2 * STRIDE;
  const v = diffusingPart(sheet, sheet.state);
  // Lagging the nonlinearity makes errors of its own, which grow as noise does.
  const lag = sheet.nonlinearity ? 1e-3 * Math.sqrt(dot(v, v) / v.length) : 0;
  const level = { ...noise, total: Math.max(noise.total, lag) };
  const factor = largestFactor(sheet, sheet.state);
  // The signal holds the noise once, and the error counts it again; the third is a margin.
  const scoreOf = (trial: Trial): number => {
    const score = trial.signal - 3 * trial.noise;
    // A nonlinear blow-up can outscore its own noise, but shows in the size of s.
    const isRunaway =
      trial.signal > 1e10 * dot(v, v) || largestFactor(sheet, trial.state) > 20 * factor;
    return Number.isFinite(score) && !isRunaway ? score : -Infinity;
  };
  let done = 0;
  let best: { rung: number; trial: Trial } | undefined;
  const attempt = (rung: number): number => {
    const report = stage(progress, Math.min(done / expected, 1), Math.min(++done / expected, 1));
    const trial = probe(sheet, scheme, level, 4 * least * RUNG ** rung, report);
    report(1);
    if (!best || scoreOf(trial) > scoreOf(best.trial)) best = { rung, trial };
    return scoreOf(trial);
  };
  for (let rung = 0; rung < rungs; rung += STRIDE) if (attempt(rung) < -dot(v, v)) break;
  const centre = best!.rung;
  for (const direction of [1, -1]) {
    for (let k = 1; k < STRIDE; k++) {
      const rung = centre + direction * k;
      if (rung >= rungs || rung < 0) break;
      attempt(rung);
      if (best!.rung !== rung) break;
    }
  }
  // After a very long time, even the slowest mode needs to be held down.
  for (let rung = -STRIDE; scoreOf(best!.trial) < -dot(v, v) && rung > -90; rung -= STRIDE)
    attempt(rung);
  return best!.trial;
}
