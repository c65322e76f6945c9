// The smoothing spline under tension (Renka, 1987; Knowles and Renka, 2014). Each cell is pulled
// just taut enough to lose the wiggles that its slopes do not call for.
import { checkNumber, checkOptionalNumber, checkSamples, isSamples } from '../../core/check.js';
import { mergeRepeats, type SortedSeries } from '../../core/series.js';
import type { HermiteSpline, SplineMesh } from '../../regularize/hermite-spline.js';
import { MOST_TENSION, shapePreservingTension } from '../../regularize/tension-cell.js';
import { fitOrThrow, knotSpacing, matchNoise, readSpline, slackMesh } from './cubic-spline.js';
import type { Estimate, Parameters, ScaledProblem } from './problem.js';

const MOST_ROUNDS = 30;

/** A smaller rise in tension is not worth another fit. */
const SETTLED_RISE = 0.01;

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

  if (parameters.tension === undefined) tighten(problem, series, mesh, chooseAlpha);
  else setTension(mesh, parameters.tension);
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
  problem: ScaledProblem,
  series: SortedSeries,
  mesh: SplineMesh,
  chooseAlpha: () => number,
): void {
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const rise = raiseTension(fitOrThrow(series, mesh, chooseAlpha()));
    problem.onProgress(round / MOST_ROUNDS);
    if (rise < SETTLED_RISE) return;
  }
}

/** Raises the tensions in place, and returns the largest relative rise. */
function raiseTension({ knots, tension, coefficients }: HermiteSpline): number {
  let largest = 0;
  for (let i = 0; i < tension.length; i++) {
    const chord = (coefficients[2 * i + 2] - coefficients[2 * i]) / (knots[i + 1] - knots[i]);
    const slopes = { left: coefficients[2 * i + 1], right: coefficients[2 * i + 3], chord };
    // The curvature vanishes at the ends, where convexity would hang on rounding error.
    const isInterior = i > 0 && i < tension.length - 1;
    const raised = shapePreservingTension(slopes, tension[i], isInterior);
    largest = Math.max(largest, (raised - tension[i]) / (1 + tension[i]));
    tension[i] = raised;
  }
  return largest;
}
