// Regularized output least squares for ln K on a grid, with error bars.
import { checkChoice, checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { interpolate, resample } from '../../core/interpolate.js';
import { stage } from '../../core/progress.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { chooseAlpha, fitFromConstant, noiseFactor, RULES, showsNoise } from './grid-fit.js';
import { GridModel } from './grid-model.js';
import { defaultCells, shareTooPrecise, withGridError } from './resolution.js';
import type { Estimate, Survey } from './survey.js';
import { constantFits, NOT_CONVERGED } from './warnings.js';

/** Stated and apparent noise may differ by this factor without a warning. */
const NOISE_MISMATCH = 3;

/** The evidence, in -2 ln likelihood, that overrules the level of the stated noise. */
const TRUST = 6;

export function grid(
  survey: Survey,
  parameters: Record<string, unknown>,
  progress: ProgressCallback,
): Estimate {
  const given = checkOptionalNumber('method.alpha', parameters.alpha, { min: 1e-12, max: 1e12 });
  const rule = checkChoice('method.rule', parameters.rule, RULES);
  const cells =
    checkOptionalNumber('method.cells', parameters.cells, { integer: true, min: 1, max: 2000 }) ??
    defaultCells(survey);
  const model = new GridModel(withGridError(survey, cells), cells);
  const trust = showsNoise(model) ? TRUST : Infinity;
  const alpha = given ?? chooseAlpha(model, rule, trust, stage(progress, 0, 0.8));
  const fit = fitFromConstant(model, alpha);

  const apparent = noiseFactor(model, fit);
  const factor = showsNoise(model) ? apparent : Math.max(apparent, 1);
  const logError = fit.linear.variance().map((variance) => factor * Math.sqrt(variance));
  const permeability = resample(model.nodes, fit.m, survey.x).map(Math.exp);
  const warnings: Warning[] = fit.converged ? [] : [NOT_CONVERGED];
  if (given === undefined) warnings.push(...constantFits(permeability));
  const isStated = !survey.isNoiseEstimated && shareTooPrecise(survey, cells) < 0.5;
  if (factor > NOISE_MISMATCH || (isStated && factor < 1 / NOISE_MISMATCH)) {
    const message =
      `The data scatter ${brief(factor, 2)} times as much as their stated noise, and the error ` +
      'bars follow the scatter. Check noise, source, inflow and the units of the cores.';
    warnings.push({ code: 'noise-mismatch', message });
  }
  const atCores = survey.cores.map((core) => Math.exp(interpolate(model.nodes, fit.m, core.x)));
  const places = Array.from(survey.x, (x) => model.locate(x));
  return {
    permeability,
    permeabilityError: resample(model.nodes, logError, survey.x).map((e, i) => e * permeability[i]),
    pressure: model.pressures(fit.m, places),
    fitted: Float64Array.from([...model.pressures(fit.m), ...atCores]),
    parameters: { alpha, cells },
    rule: given === undefined ? rule : 'given',
    warnings,
  };
}
