// Lesnic's regularized output least squares, with polynomials for both K and the pressure.
import { checkOptionalNumber } from '../../core/check.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { noiseNotMatched } from '../../regularize/noise-mismatch.js';
import { findCrossing } from '../../solvers/search.js';
import { LOOSEST, STIFFEST } from './grid-fit.js';
import { legendreValues } from './legendre.js';
import { typicalNoise } from './noise.js';
import { type Bounds, createRitzFitter, type RitzFit } from './ritz-fit.js';
import { RitzModel } from './ritz-model.js';
import type { Datum, Estimate, Survey } from './survey.js';
import { constantFits, NOT_CONVERGED } from './warnings.js';

type Parameters = Record<string, unknown>;

/** Whether the caller weighted each kind of data present, so that no noise level is needed. */
export function hasWeights(
  { wells, cores }: Survey,
  { pressureWeight, coreVariance }: Parameters,
): boolean {
  return (
    (wells.length === 0 || pressureWeight !== undefined) &&
    (cores.length === 0 || coreVariance !== undefined)
  );
}

export function rayleighRitz(
  survey: Survey,
  parameters: Parameters,
  progress: ProgressCallback,
): Estimate {
  const { wells, cores, unit } = survey;
  const data = [...wells, ...cores];
  const readCount = (name: string, max: number): number | undefined =>
    checkOptionalNumber(`method.${name}`, parameters[name], { integer: true, min: 1, max });
  const terms = readCount('terms', 20) ?? Math.min(Math.max(data.length, 2), 8);
  const pressureTerms = readCount('pressureTerms', 60) ?? 2 * terms + 8;
  const givenWeight = checkOptionalNumber('method.pressureWeight', parameters.pressureWeight, {
    above: 0,
  });
  const givenVariance = checkOptionalNumber('method.coreVariance', parameters.coreVariance, {
    above: 0,
  });
  const { lower, upper } = readBounds(survey, parameters);
  const model = new RitzModel(survey, terms, pressureTerms);
  const fitWith = createRitzFitter(model, { lower: lower / unit, upper: upper / unit });

  // One number sets both weights, once each misfit is measured in standard deviations.
  const weightsAt = (alpha: number): { pressureWeight: number; coreVariance: number } => ({
    pressureWeight: givenWeight ?? (unit / typicalNoise(wells)) ** 2 / alpha,
    coreVariance: givenVariance ?? alpha * typicalNoise(cores) ** 2,
  });
  const fitAt = (alpha: number): RitzFit => {
    const { pressureWeight, coreVariance } = weightsAt(alpha);
    return fitWith([
      ...share(wells, Math.sqrt(pressureWeight) / unit),
      ...share(cores, coreVariance ** -0.5),
    ]);
  };
  let trials = 0;
  const chiSquareAt = (alpha: number): number => {
    progress(trials++ / 24);
    const misfits = fitAt(alpha).fitted.map((value, i) => (value - data[i].value) / data[i].noise);
    return dot(misfits, misfits);
  };
  const isGiven = hasWeights(survey, parameters);
  const { alpha, isMatched } = isGiven
    ? { alpha: 1, isMatched: true }
    : matchNoise(chiSquareAt, data.length, terms);
  const fit = fitAt(alpha);

  const permeability = survey.x.map((x) => {
    const value = dot(legendreValues(x, terms), fit.a);
    return Math.min(Math.max(value, lower / unit), upper / unit);
  });
  const warnings: Warning[] = fit.converged ? [] : [NOT_CONVERGED];
  if (!isGiven) warnings.push(...constantFits(permeability));
  if (!isMatched) {
    warnings.push(noiseNotMatched('Check noise, raise method.terms, or use the grid method'));
  }
  if (fit.isAtBound) {
    const message = 'The permeability is held at method.lower or method.upper in places.';
    warnings.push({ code: 'at-bound', message });
  }
  return {
    permeability,
    pressure: model.pressuresAt(fit.a, survey.x),
    fitted: fit.fitted,
    parameters: {
      terms,
      pressureTerms,
      ...weightsAt(alpha),
      lower,
      ...(upper < Infinity && { upper }),
    },
    rule: isGiven ? 'given' : 'discrepancy',
    warnings,
  };
}

/**
 * The alpha at which χ² is the number of data. Where even the closest polynomial leaves more than its
 * share of that, the target grows in proportion: aiming at the least χ² would fit the noise.
 */
function matchNoise(
  chiSquareAt: (alpha: number) => number,
  count: number,
  terms: number,
): { alpha: number; isMatched: boolean } {
  const least = chiSquareAt(LOOSEST);
  const spare = Math.max(count - terms, 1);
  const target = count * Math.max(1, count > terms ? least / spare : 0);
  const excess = (logAlpha: number): number => chiSquareAt(Math.exp(logAlpha)) - target;
  const { x } = findCrossing(excess, Math.log(LOOSEST), Math.log(STIFFEST), 1e-4);
  const isMatched = least <= Math.max(count, spare + 3 * Math.sqrt(2 * spare));
  return { alpha: Math.exp(x), isMatched };
}

/** In the caller's unit. */
function readBounds({ cores, unit }: Survey, parameters: Parameters): Bounds {
  const given = checkOptionalNumber('method.lower', parameters.lower, { above: 0 });
  const upper =
    checkOptionalNumber('method.upper', parameters.upper, { above: given ?? 0 }) ?? Infinity;
  const [least] = extent([1, ...cores.map((core) => core.value)]);
  return { lower: given ?? 1e-3 * Math.min(unit * least, upper), upper };
}

/** The weight of a typical datum, shared out in inverse proportion to any stated noise. */
function share(data: Datum[], weight: number): number[] {
  const typical = typicalNoise(data);
  return data.map(({ noise }) => (Number.isNaN(noise) ? weight : (weight * typical) / noise));
}
