import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { rms, rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { addScaled, scaled } from '../../core/vectors.js';
import { filterFit } from '../../regularize/spectral/index.js';
import { unitOf } from '../../wasm/svd.js';
import { decide, type Decision, equivalentAlpha, judgeNoise, lowestCutoff } from './choice.js';
import { describeCurves } from './curves.js';
import { createInverter, type Estimate, type Inversion, type Inverter } from './inverter.js';
import { type Model, weighRows } from './model.js';
import { solutionNorm, spectralNoiseGain } from './norms.js';
import { nearestNonNegative } from './non-negative.js';
import { METHODS, type Settings } from './settings.js';
import { type StandardForm, toStandardForm } from './standard-form.js';
import type { IllPosedResult } from './types.js';
import { findWarnings } from './warnings.js';

/** What the sets of data with the same gaps share. */
interface Setup {
  original: Model;
  prior: Float64Array;
  /** The rows that have data, and their weights. */
  kept: Int32Array;
  weights: Float64Array;
  /** Those rows, weighted, over `unit`. */
  model: Model;
  unit: number;
  form: StandardForm;
  invert: Inverter;
}

/** Variances of the noise by which the misfit of CGLS may exceed Tikhonov's. */
const SLACK = 2;
/** The factor by which the norm of its solution may exceed Tikhonov's. */
const OVERSHOOT = 1.1;

/** Solves for each set of data. Sets with the same gaps share one factorization. */
export function solveDataSets(
  model: Model,
  prior: Float64Array,
  settings: Settings,
): IllPosedResult[] {
  const { dataSets, progress } = settings;
  const groups = new Map<string, number[]>();
  dataSets.forEach((data, k) => {
    const gaps = rowsWhere(data, true).join();
    if (!groups.get(gaps)?.push(k)) groups.set(gaps, [k]);
  });
  const results = new Array<IllPosedResult>(dataSets.length);
  [...groups.values()].forEach((members, g) => {
    const inGroup = stage(progress, g / groups.size, (g + 1) / groups.size);
    const shared = model.matrix ? 0.7 : 0;
    const setup = prepare(
      model,
      prior,
      rowsWhere(dataSets[members[0]], false),
      settings,
      stage(inGroup, 0, shared),
    );
    const solving = stage(inGroup, shared, 0.99);
    members.forEach((k, done) => {
      const inSet = stage(solving, done / members.length, (done + 1) / members.length);
      results[k] = solveOne(setup, dataSets[k], settings, inSet);
      inSet(1);
    });
  });
  progress(1);
  return results;
}

function rowsWhere(data: Float64Array, isMissing: boolean): Int32Array {
  return new Int32Array(data.length)
    .map((_, i) => i)
    .filter((i) => Number.isNaN(data[i]) === isMissing);
}

function prepare(
  original: Model,
  prior: Float64Array,
  kept: Int32Array,
  settings: Settings,
  progress: ProgressCallback,
): Setup {
  const weights = new Float64Array(kept.length).map((_, i) => settings.weights[kept[i]]);
  const { model, unit } = weighRows(original, kept, weights);
  const form = toStandardForm(model, settings.order);
  const invert = createInverter(form, kept.length - settings.order, progress);
  return { original, prior, kept, weights, model, unit, form, invert };
}

function solveOne(
  setup: Setup,
  measured: Float64Array,
  settings: Settings,
  progress: ProgressCallback,
): IllPosedResult {
  const { original, kept, weights, model, unit, form } = setup;
  const { method, order, nonNegative } = settings;
  const weighted = weights.map((weight, i) => weight * measured[kept[i]]);
  const ofPrior = scaled(model.apply(setup.prior), unit);
  const dataUnit = Math.max(unitOf(weighted), ofPrior.some(Boolean) ? unitOf(ofPrior) : 0);
  const solutionUnit = dataUnit / unit;
  const data = scaled(weighted, 1 / dataUnit);
  const unexplained = data.map((value, i) => value - ofPrior[i] / dataUnit);
  const residualOf = (x: Float64Array): number => dataUnit * rmsDifference(model.apply(x), data);

  const inversion = setup.invert(unexplained, stage(progress, 0, nonNegative ? 0.5 : 1));
  const { spectrum } = inversion;
  if (model.matrix && order === 0 && spectrum.values[0] === 0) {
    throw new WellposedError(
      'no-solution',
      'The matrix or kernel is zero at all the data, so they say nothing of the solution. Check it.',
    );
  }
  const lowest = lowestCutoff(model.columns, order);
  const noise = judgeNoise(spectrum, settings.noise && settings.noise / dataUnit, lowest);
  const parameterUnit = method === 'tikhonov' ? unit * unit : 1;
  const given = settings.parameter && settings.parameter / parameterUnit;
  const decision =
    given === undefined
      ? decide(spectrum, METHODS[method].filter, settings.rule, noise, lowest)
      : undefined;
  const estimate = runMethod(inversion, method, given ?? decision!);

  const free = form.unpenalized(unexplained).map((value, i) => value + estimate.x[i]);
  addScaled(free, free, 1 / solutionUnit, setup.prior);
  const alpha = (): number =>
    method === 'tikhonov' ? estimate.parameter : equivalentAlpha(spectrum, estimate.misfit, lowest);
  const final: Estimate = nonNegative
    ? nearestNonNegative(model, free, alpha(), order, stage(progress, 0.5, 1))
    : { ...estimate, x: free };
  const error = estimate.variance?.map(
    (value, i) => noise.value * Math.sqrt(value + form.unpenalizedVariance[i]),
  );
  // Without a variance, Tikhonov's at the same residual serves for the warning.
  const carriedNoise = (): number => {
    if (error) return rms(error);
    if (order > 0) return 0;
    return (noise.value * spectralNoiseGain(spectrum, alpha())) / Math.sqrt(free.length);
  };

  const solution = scaled(final.x, solutionUnit);
  const parameter = estimate.parameter * parameterUnit;
  if (!solution.every(Number.isFinite) || !Number.isFinite(parameter)) {
    throw new WellposedError(
      'no-solution',
      'The solution or its parameter overflows. Use units in which the matrix and the data are nearer to 1.',
    );
  }
  const fitted = original.apply(solution);
  const warnings = findWarnings({
    decision,
    noise: { ...noise, value: noise.value * dataUnit },
    residual: residualOf(final.x),
    freeResidual: nonNegative ? residualOf(free) : undefined,
    dataSize: dataUnit * rms(data),
    noiseShare: nonNegative ? 0 : carriedNoise() / rms(free),
    stalled: Boolean(estimate.stalled || final.stalled),
    isCapped: decision !== undefined && (decision.isCapped || !inversion.settled),
  });
  return {
    solution,
    ...(error && !nonNegative && { solutionError: scaled(error, solutionUnit) }),
    fitted,
    ...(settings.curves && describeCurves(spectrum, decision, method, { unit, dataUnit })),
    diagnostics: {
      method,
      parameters: { [METHODS[method].parameters[0]]: parameter, order },
      rule: decision?.rule ?? 'given',
      noise: noise.value * dataUnit,
      residual: rmsDifference(measured, fitted),
      warnings,
    },
  };
}

/** Runs a method at a given or a chosen strength. CGLS stops at the residual of Tikhonov's choice. */
function runMethod(
  inversion: Inversion,
  method: Settings['method'],
  strength: number | Decision,
): Estimate & { parameter: number; misfit: number } {
  const { filter } = METHODS[method];
  const isGiven = typeof strength === 'number';
  const parameter = isGiven ? strength : strength.parameter;
  const { misfit } = filterFit(inversion.spectrum, filter, parameter);
  if (method !== 'conjugate-gradient')
    return { ...inversion.filter(filter, parameter), parameter, misfit };
  // Each step is a leap, and one taken for a gain that noise could explain overshoots.
  const { spectrum } = inversion;
  const nearTikhonov = {
    misfit: misfit * (1 + SLACK / spectrum.count),
    norm: OVERSHOOT * solutionNorm(spectrum, filter, parameter),
  };
  const last = isGiven
    ? inversion.cgls({ iterations: parameter })
    : inversion.cgls(strength.rule === 'discrepancy' ? { misfit } : nearTikhonov);
  return { ...last, parameter: last.iterations };
}
