import { checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { stepResponse } from '../../models/modes.js';
import {
  estimateInput,
  type InputEstimate,
  type SmootherParameters,
} from '../../regularize/input-smoother/index.js';
import type { Readings } from '../../wasm/kalman.js';
import { type Cause, LinearModel } from './linear-model.js';
import type { FluxSolver } from './method.js';
import { relativeNoise } from './sensor-noise.js';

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
    const order = checkOptionalNumber('method.order', parameters.order, {
      integer: true,
      min: 1,
      max: 2,
    });
    const lambda = checkOptionalNumber('method.lambda', parameters.lambda, { above: 0 });
    const correlationTime = checkOptionalNumber(
      'method.correlationTime',
      parameters.correlationTime,
      { min: 0, unit: 's' },
    );
    const model = new LinearModel(problem);
    const smoothed = smoothFlux(model, { order, lambda, correlationTime }, progress);
    const { error, noise, parameters: chosen } = smoothed.estimate;
    const temperatures = model.predict(smoothed, smoothed.background);
    return {
      flux: smoothed.flux,
      fluxError: error,
      surfaceTemperature: temperatures[temperatures.length - 1],
      fitted: temperatures.slice(0, -1),
      ...(!problem.initial && { initialTemperature: model.reference + smoothed.offset }),
      parameters: { ...chosen },
      rule: lambda === undefined ? 'likelihood' : 'given',
      noise: problem.sensors[0].noise ?? noise,
      warnings: correlationTime === undefined ? correlationWarnings(chosen) : [],
    };
  },
};

function correlationWarnings({ correlationTime }: SmootherParameters): Warning[] {
  if (correlationTime === 0) return [];
  const message = `The noise is correlated over ${brief(correlationTime)} s, and was modelled so. Set method.correlationTime to 0 if those wiggles are real.`;
  return [{ code: 'correlated-noise', message }];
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
  const { problem, modes, resolution } = model;
  const { sensors } = problem;
  const isNoiseKnown = sensors.every(({ noise }) => noise !== undefined);
  const ratios = relativeNoise(problem);
  const estimate = estimateInput(
    {
      system: { ...modes, rows: modes.rows.slice(0, -1) },
      readings: readingsAbove(model, background, ratios),
      unknownModes: problem.initial ? undefined : modes.uniform,
      noise: isNoiseKnown ? sensors[0].noise : undefined,
      leastNoise: Math.max(...sensors.map(({ roundingNoise }, k) => roundingNoise / ratios[k])),
      step: problem.clock.medianStep,
      shortest: resolution.shortest,
      longest: resolution.longest,
      responseAfter: (time) => stepResponse(modes, sensors.length, time),
    },
    given,
    progress,
  );
  return { flux: estimate.input, offset: estimate.multiple, estimate, background };
}

function readingsAbove(
  { problem }: LinearModel,
  background: Float64Array[],
  ratios: number[],
): Readings {
  const { sensors, clock } = problem;
  const values = new Float64Array(clock.steps.length * sensors.length);
  const weights = new Float64Array(values.length);
  ratios.forEach((noise, k) => {
    const { temperature } = sensors[k];
    for (let i = 0; i < temperature.length; i++) {
      if (Number.isNaN(temperature[i])) continue;
      values[i * sensors.length + k] = temperature[i] - background[k][i];
      weights[i * sensors.length + k] = 1 / (noise * noise);
    }
  });
  return { steps: clock.steps, values, weights };
}
