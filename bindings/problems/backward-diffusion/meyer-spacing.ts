import { checkOptionalNumber } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { applyWindow, noiseGain, periodLength } from './meyer-window.js';
import type { Problem } from './problem.js';

/** The finest window that lets through no more noise than a sharp cut where the signal ends. */
function matchNoiseGain(
  { axes, spectrum }: Problem,
  spread: number,
  isProjection: boolean,
): number {
  const { cutoff, squares } = spectrum;
  if (cutoff === 0) return Math.max(...axes.map(periodLength));
  let allowed = 0;
  for (const square of squares) {
    if (square <= cutoff ** 2 * (1 + 1e-9)) allowed += Math.exp(2 * spread * square);
  }
  let spacing = Math.PI / (1.5 * cutoff);
  while (noiseGain(axes, spacing, spread, isProjection) > allowed * (1 + 1e-9)) spacing /= 0.98;
  return spacing;
}

/**
 * Makes the window finer while the estimated error clearly falls. That spares strong modes at the
 * cut-off, and weak ones after a light blur, which the match of gains would taper.
 */
function refine(
  { axes, spectrum }: Problem,
  start: number,
  spread: number,
  isProjection: boolean,
): number {
  const { modes, squares, cutoff, noise, isTooRough } = spectrum;
  if (cutoff === 0 || isTooRough) return start;
  const growth = squares.map((square) => Math.exp(Math.min(2 * spread * square, 600)));
  const lastSquare = cutoff ** 2 * (1 + 1e-9);
  // Stein's estimate, but with no signal where only much amplified noise could suggest one.
  const errorAt = (spacing: number): number => {
    const { fit, passed } = applyWindow(modes, axes, spacing, isProjection);
    let sum = 0;
    for (let i = 0; i < modes.length; i++) {
      const mayBeSignal = squares[i] <= lastSquare || growth[i] < 10;
      const stein = (modes[i] - fit[i]) ** 2 + noise ** 2 * (2 * passed[i] - 1);
      sum += growth[i] * (mayBeSignal ? stein : fit[i] ** 2);
    }
    return sum;
  };
  const first = errorAt(start);
  let [best, least] = [start, first];
  for (let spacing = 0.96 * start; spacing > Math.max(0.9 * best, 0.3 * start); spacing *= 0.96) {
    const error = errorAt(spacing);
    if (error < least - 1e-3 * Math.abs(least)) [best, least] = [spacing, error];
  }
  return least < 0.7 * first ? best : start;
}

/** The rule of Karimi, Moradlou and Hajipour, which is stated for lengths in metres. */
function levelFromBound(ratio: number, smoothness: number, spread: number): number {
  const r = Math.log(ratio) / spread;
  const level = Math.floor(Math.log2(r - (smoothness * Math.log(r)) / (2 * spread)) / 2);
  if (Number.isFinite(level)) return level;
  throw invalid(
    'method.bound gives no level at this noise. Raise it, lower method.smoothness, or leave both out.',
  );
}

export function chooseSpacing(
  problem: Problem,
  given: Record<string, unknown>,
  spread: number,
  isProjection: boolean,
): [spacing: number, rule: string] {
  const spacing = checkOptionalNumber('method.spacing', given.spacing, { above: 0, unit: 'm' });
  const level = checkOptionalNumber('method.level', given.level, {
    integer: true,
    min: -200,
    max: 200,
  });
  const bound = checkOptionalNumber('method.bound', given.bound, { above: 0 });
  const smoothness = checkOptionalNumber('method.smoothness', given.smoothness, { min: 0 }) ?? 0;
  if ([spacing, level, bound].filter((value) => value !== undefined).length > 1) {
    throw invalid('Give only one of method.spacing, method.level and method.bound.');
  }
  if (spacing !== undefined) return [spacing, 'given'];
  if (level !== undefined) return [2 ** -level, 'given'];
  if (bound === undefined) {
    const matched = matchNoiseGain(problem, spread, isProjection);
    return [refine(problem, matched, spread, isProjection), 'noise-gain'];
  }
  const ratio = bound / (problem.scale * problem.spectrum.noise);
  return [2 ** -levelFromBound(ratio, smoothness, spread), 'a-priori'];
}
