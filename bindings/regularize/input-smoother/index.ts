// Estimates the input of a modal system from noisy readings of its outputs. This is Tikhonov
// regularization of order 1 or 2, with the strength that makes the readings most likely.
import { stage } from '../../core/progress.js';
import type { ProgressCallback } from '../../core/types.js';
import { withKalmanSmoother } from '../../wasm/kalman.js';
import { invertTriangle, noiseFrom } from './likelihood.js';
import {
  countReadings,
  type InputProblem,
  type SmootherParameters,
  unknownStarts,
  withCorrelatedNoise,
} from './problem.js';
import { chooseParameters } from './search.js';

export { chooseParameters };
export type { InputProblem, SmootherParameters };

/** The result of `estimateInput`. */
export interface InputEstimate {
  input: Float64Array;
  /** One standard deviation. */
  error: Float64Array;
  /** The multiple of `unknownModes`. */
  multiple: number;
  noise: number;
  parameters: SmootherParameters;
}

/** Smooths with the parameters that are given, and chooses the rest. */
export function estimateInput(
  problem: InputProblem,
  given: Partial<SmootherParameters>,
  progress: ProgressCallback,
): InputEstimate {
  const parameters = chooseParameters([problem], given, stage(progress, 0, 0.9));
  const { system, readings } = withCorrelatedNoise(problem, parameters.correlationTime);
  const starts = unknownStarts(problem, parameters.order);
  let multiple = 0;
  let noise = 0;
  const { input, variance } = withKalmanSmoother(system, readings, (smoother) =>
    smoother.smooth(parameters, starts, (filtered) => {
      const columns = invertTriangle(filtered.triangle);
      const estimate = columns[starts.length];
      multiple = problem.unknownModes ? estimate[starts.length - 1] : 0;
      noise = noiseFrom(problem, filtered, countReadings(problem) - starts.length);
      return { estimate, errors: columns.slice(0, -1) };
    }),
  );
  progress(1);
  const error = variance.map((value) => noise * Math.sqrt(value));
  return { input, error, multiple, noise, parameters };
}
