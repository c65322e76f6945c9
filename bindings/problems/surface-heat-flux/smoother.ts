import { checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import {
  estimateInput,
  type InputEstimate,
  type SmootherParameters,
} from '../../regularize/input-smoother/index.js';
import { type FluxFit, modalProblem } from './input-problem.js';
import { iterateSmoother } from './iterated-smoother.js';
import { type Cause, LinearModel } from './linear-model.js';
import type { FluxSolver } from './method.js';
import { type FluxProblem, isLinear } from './problem.js';

/** The smoother's answer, with the background that it holds against. */
export interface SmoothedFlux extends Cause {
  estimate: InputEstimate;
  background: Float64Array[];
}

const MOST_CORRECTIONS = 200;

/** Corrections in which lambda is chosen anew. It hardly moves after that. */
const SEARCHES = 4;

/** The corrections end when the flux moves by less than this share of its error bar. */
const SETTLED = 0.01;

export const smoother: FluxSolver = {
  parameters: ['order', 'lambda', 'correlationTime'],
  solve(problem, parameters, progress) {
    const given = checkSmootherParameters(parameters);
    const solve = isLinear(problem) ? smoothLinearWall : iterateSmoother;
    const fit = solve(problem, given, progress);
    const { input, error, noise, parameters: chosen } = fit.estimate;
    return {
      flux: input,
      fluxError: error,
      surfaceTemperature: fit.temperatures[problem.sensors.length],
      fitted: fit.temperatures.slice(0, -1),
      ...(!problem.initial && { initialTemperature: fit.initialTemperature }),
      parameters: { ...chosen },
      rule: given.lambda === undefined ? 'likelihood' : 'given',
      noise: problem.sensors[0].noise ?? noise,
      warnings: [
        ...fit.warnings,
        ...(given.correlationTime === undefined ? correlationWarnings(chosen) : []),
      ],
    };
  },
};

/** Reads the smoother's parameters from `method`. */
export function checkSmootherParameters({
  order,
  lambda,
  correlationTime,
}: Record<string, unknown>): Partial<SmootherParameters> {
  return {
    order: checkOptionalNumber('method.order', order, { integer: true, min: 1, max: 2 }),
    lambda: checkOptionalNumber('method.lambda', lambda, { above: 0 }),
    correlationTime: checkCorrelationTime(correlationTime),
  };
}

/** Reads `method.correlationTime`. */
export function checkCorrelationTime(value: unknown): number | undefined {
  return checkOptionalNumber('method.correlationTime', value, { min: 0, unit: 's' });
}

/** Says so if the noise was found to be correlated. */
export function correlationWarnings({
  correlationTime,
}: Pick<SmootherParameters, 'correlationTime'>): Warning[] {
  if (correlationTime === 0) return [];
  const message = `The noise is correlated over ${brief(correlationTime)} s, and was modelled so. Set method.correlationTime to 0 if those wiggles are real.`;
  return [{ code: 'correlated-noise', message }];
}

function smoothLinearWall(
  problem: FluxProblem,
  given: Partial<SmootherParameters>,
  progress: ProgressCallback,
): FluxFit {
  const model = new LinearModel(problem);
  const smoothed = smoothFlux(model, given, progress);
  return {
    estimate: smoothed.estimate,
    temperatures: model.predict(smoothed, smoothed.background),
    initialTemperature: model.reference + smoothed.offset,
    warnings: [],
  };
}

/** The most likely flux. The other methods also use it, as a pilot for their own parameters. */
export function smoothFlux(
  model: LinearModel,
  given: Partial<SmootherParameters>,
  progress: ProgressCallback,
): SmoothedFlux {
  if (model.isExact) return smoothAgainst(model, model.background(), given, progress);
  const first = correctDefects(model, given, stage(progress, 0, 0.6));
  if (given.lambda !== undefined) return first;
  // Starting over makes the result depend on the reported parameters alone.
  return correctDefects(model, first.estimate.parameters, stage(progress, 0.6, 1));
}

/** Modes need a constant back coefficient: what a varying one adds goes into the background. */
function correctDefects(
  model: LinearModel,
  given: Partial<SmootherParameters>,
  progress: ProgressCallback,
): SmoothedFlux {
  const silent = (): void => {};
  let smoothed = smoothAgainst(model, model.background(), given, silent);
  const zero = new Float64Array(smoothed.flux.length);
  for (let pass = 1; pass <= MOST_CORRECTIONS; pass++) {
    const previous = smoothed;
    const prior = pass < SEARCHES ? given : previous.estimate.parameters;
    smoothed = smoothAgainst(model, model.background(previous), prior, silent);
    progress(pass / (pass + SEARCHES));
    const tolerance =
      SETTLED * rmsDifference(smoothed.estimate.error, zero) +
      1e-4 * rmsDifference(smoothed.flux, zero);
    if (pass >= SEARCHES - 1 && rmsDifference(smoothed.flux, previous.flux) <= tolerance)
      return smoothed;
  }
  throw new WellposedError(
    'no-solution',
    "back.coefficient varies too widely for the flux to settle. Split the record where it jumps, or give the back face's temperature.",
  );
}

function smoothAgainst(
  model: LinearModel,
  background: Float64Array[],
  given: Partial<SmootherParameters>,
  progress: ProgressCallback,
): SmoothedFlux {
  const estimate = estimateInput(modalProblem(model, background), given, progress);
  return { flux: estimate.input, offset: estimate.multiple, estimate, background };
}
