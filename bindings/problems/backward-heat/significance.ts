// How many leading components of the readings are signal.
import { dot } from '../../core/vectors.js';
import type { Spectrum } from '../../regularize/spectral/index.js';

/** What is known of the readings' errors, in the units of the spectrum. */
export interface Errors {
  noise?: number;
  /** The rms error of the forward model, which may all lie in one component. */
  model: number;
  /** The rms departure of the readings from their mean. */
  spread: number;
}

export interface Significance {
  kept: number;
  /** The variance of a component's error. */
  variance: number;
  noise: number;
  /** The signal runs on to the last component that could be examined. */
  isCramped: boolean;
  /** Components stood above the noise that no sensible earlier state explains. */
  isMismatched: boolean;
}

/** A component that has decayed below this is lost to rounding. */
export const FAINTEST = 1e-12;

/** A component with this share of the readings' spread is believed, whatever it implies. */
const STRONG_SHARE = 0.03;

/** A fainter one may not imply an amplitude this many times that of the strong ones. */
const PLAUSIBLE_GROWTH = 10;

/** No model of a wall is better than this share, so a component below it must be minor too. */
const DOUBTFUL_SHARE = 5e-5;
const DOUBTFUL_GROWTH = 0.3;

/** The misfit if the leading components are fitted exactly. */
export function misfitBeyond({ coefficients, remainder }: Spectrum, kept: number): number {
  const rest = coefficients.subarray(kept);
  return remainder + dot(rest, rest);
}

/** Half the readings estimate the noise, or a fifth if the signal needs the room. */
export function countSignificant(spectrum: Spectrum, errors: Errors): Significance {
  const { count } = spectrum;
  if (errors.noise !== undefined) return countAmong(count, spectrum, errors);
  const half = Math.ceil(count / 2);
  const found = countAmong(half, spectrum, errors);
  const most = count - Math.max(2, Math.ceil(count / 5));
  if (!found.isCramped || most <= half) return found;
  const roomier = countAmong(most, spectrum, errors);
  return roomier.noise < found.noise / 2 ? roomier : found;
}

/** Maximises the sum of c² / variance - 2 ln n over the leading components, as BIC nearly does. */
function countAmong(most: number, spectrum: Spectrum, errors: Errors): Significance {
  const { values, coefficients, count } = spectrum;
  const alive = values.reduce((last, value, i) => (value > FAINTEST ? i + 1 : last), 0);
  const candidates = Math.min(alive, most);
  const estimate = Math.sqrt(misfitBeyond(spectrum, candidates) / (count - candidates));
  const noise = errors.noise ?? estimate;
  const penalty = 2 * Math.log(Math.max(count, 20));
  const keptAt = (variance: number): number => {
    let [kept, best, score] = [0, 0, 0];
    for (let i = 0; i < candidates; i++) {
      score += coefficients[i] ** 2 / variance - penalty;
      if (score > best) [kept, best] = [i + 1, score];
    }
    return kept;
  };

  let variance = Math.max(noise ** 2, count * errors.model ** 2);
  const first = firstImplausible(spectrum, errors.spread, Math.sqrt(penalty * variance));
  const isMismatched = first < keptAt(variance);
  if (isMismatched) {
    // Such components measure the model's error, which those just before them share.
    variance = coefficients.subarray(first).reduce((top, c) => Math.max(top, c * c), variance);
  }
  const kept = keptAt(variance);
  const isFull = kept >= 0.9 * candidates - 1 && kept < count;
  const isCramped = isFull && values[candidates - 1] > 1e-3;
  return { kept, variance, noise, isCramped, isMismatched };
}

/** Where the discrete Picard condition first fails (Hansen, 1990). */
function firstImplausible(spectrum: Spectrum, spread: number, threshold: number): number {
  const { values, coefficients, count } = spectrum;
  const size = Math.sqrt(count) * spread;
  const strong = Math.max(STRONG_SHARE * size, 2 * threshold);
  const amplitudes = coefficients.map((c, i) => Math.abs(c) / Math.max(values[i], FAINTEST));
  let [bound, hasStrong] = [size, false];
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(coefficients[i]) < strong) continue;
    // Strong components that need ever larger amplitudes are rough readings, not history.
    if (amplitudes[i] > PLAUSIBLE_GROWTH ** 2 * bound && hasStrong) break;
    [bound, hasStrong] = [Math.max(bound, amplitudes[i]), true];
  }
  const isBelievable = (i: number): boolean => {
    const seen = Math.abs(coefficients[i]);
    const growth = seen < DOUBTFUL_SHARE * size ? DOUBTFUL_GROWTH : PLAUSIBLE_GROWTH;
    return seen < threshold || amplitudes[i] <= growth * bound;
  };
  const first = values.findIndex((_, i) => !isBelievable(i));
  return first < 0 ? values.length : first;
}
