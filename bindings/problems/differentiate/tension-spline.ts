// The smoothing spline under tension (Renka, 1987; Knowles and Renka, 2014). Each cell is pulled
// just taut enough to lose the wiggles that its slopes do not call for.
import { checkNumber, checkOptionalNumber, checkSamples, isSamples } from '../../core/check.js';
import { stage } from '../../core/progress.js';
import { mergeRepeats, type SortedSeries } from '../../core/series.js';
import type { ProgressCallback } from '../../core/types.js';
import type { HermiteSpline, SplineMesh } from '../../regularize/hermite-spline.js';
import { MOST_TENSION, shapePreservingTension } from '../../regularize/tension-cell.js';
import { fitOrThrow, knotSpacing, matchNoise, readSpline, slackMesh } from './cubic-spline.js';
import type { Estimate, Parameters, ScaledProblem } from './problem.js';

const MOST_ROUNDS = 15;

/** A smaller rise in tension is not worth another fit. */
const SETTLED_RISE = 0.01;

/** The relative rise per round beside a knot whose slope has the wrong sign. */
const CONTRARY_RISE = 0.25;

export function tensionSpline(problem: ScaledProblem, parameters: Parameters): Estimate {
  const givenAlpha = checkOptionalNumber('method.alpha', parameters.alpha, { above: 0 });
  const givenSpacing = checkOptionalNumber('method.knotSpacing', parameters.knotSpacing, {
    above: 0,
    max: 0.5,
  });
  const series = mergeRepeats(problem);
  const slackAlpha =
    givenAlpha ??
    matchNoise(problem, series, (trial) => slackMesh(series, knotSpacing(problem, trial)));
  const spacing = givenSpacing ?? knotSpacing(problem, slackAlpha);
  const mesh = slackMesh(series, spacing);
  // Tension stiffens the spline, at most some fifty times, so alpha can only fall.
  const chooseAlpha = (): number =>
    givenAlpha ?? matchNoise(problem, series, () => mesh, [slackAlpha / 1000, slackAlpha * 2]);

  if (parameters.tension === undefined) {
    tighten(series, mesh, slackAlpha, stage(problem.onProgress, 0, 0.5));
    tighten(series, mesh, chooseAlpha(), stage(problem.onProgress, 0.5, 1));
  } else setTension(mesh, parameters.tension);
  const alpha = chooseAlpha();
  return {
    ...readSpline(problem, fitOrThrow(series, mesh, alpha)),
    parameters: { alpha, knotSpacing: spacing, tension: [...mesh.tension] },
    rule: givenAlpha === undefined ? 'discrepancy' : 'given',
    warnings: [],
  };
}

function setTension({ tension }: SplineMesh, given: unknown): void {
  const rule = { min: 0, max: MOST_TENSION };
  if (!isSamples(given)) tension.fill(checkNumber('method.tension', given, rule));
  else {
    const alignedWith: [string, number] = ['the list of cells between knots', tension.length];
    tension.set(checkSamples('method.tension', given, { ...rule, alignedWith }));
  }
}

function tighten(
  series: SortedSeries,
  mesh: SplineMesh,
  alpha: number,
  onProgress: ProgressCallback,
): void {
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const rise = raiseTension(fitOrThrow(series, mesh, alpha));
    onProgress(round / MOST_ROUNDS);
    if (rise < SETTLED_RISE) return;
  }
}

/** Raises the tensions in place, and returns the largest relative rise. */
function raiseTension({ knots, tension, coefficients }: HermiteSpline): number {
  const slopeAt = (knot: number): number => coefficients[2 * knot + 1];
  const chords = tension.map(
    (_, i) => (coefficients[2 * i + 2] - coefficients[2 * i]) / (knots[i + 1] - knots[i]),
  );
  const isInterior = (knot: number): boolean => knot > 0 && knot < chords.length;
  // No tension in one cell can cure a slope that opposes the chords on both sides of its knot,
  // but tension in both draws it between them.
  const isContrary = (knot: number): boolean =>
    isInterior(knot) && slopeAt(knot) * chords[knot - 1] < 0 && slopeAt(knot) * chords[knot] < 0;
  let largest = 0;
  for (let i = 0; i < tension.length; i++) {
    const slopes = { left: slopeAt(i), right: slopeAt(i + 1), chord: chords[i] };
    const step = isContrary(i) || isContrary(i + 1) ? CONTRARY_RISE * (1 + tension[i]) : 0;
    const least = Math.min(tension[i] + step, MOST_TENSION);
    // The curvature vanishes at the ends, where convexity would hang on rounding error.
    const raised = shapePreservingTension(slopes, least, isInterior(i) && isInterior(i + 1));
    largest = Math.max(largest, (raised - tension[i]) / (1 + tension[i]));
    tension[i] = raised;
  }
  return largest;
}
