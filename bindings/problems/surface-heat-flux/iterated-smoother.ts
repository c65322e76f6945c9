// The smoother for a wall whose properties or back losses depend on temperature: linearize along
// the last temperatures, smooth, and repeat.
import { brief } from '../../core/describe.js';
import { WellposedError } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import {
  chooseParameters,
  estimateInput,
  type InputEstimate,
  type SmootherParameters,
} from '../../regularize/input-smoother/index.js';
import { aitkenShare } from '../../solvers/aitken.js';
import type { FluxFit } from './input-problem.js';
import { NodalModel } from './nodal-model.js';
import type { FluxProblem } from './problem.js';

const MOST_PASSES = 40;

/** The passes end when the flux moves by less than this share of its error bar. */
const SETTLED = 0.02;

/** The same, for the temperatures along which the parameters are chosen. */
const NEARLY_SETTLED = 0.5;

const silent = (): void => {};

/** The estimate of the last pass, the correction that it asks for, and how far it was from rest. */
interface Pass {
  estimate: InputEstimate;
  correction: Float64Array;
  unrest: number;
}

export function iterateSmoother(
  problem: FluxProblem,
  given: Partial<SmootherParameters>,
  progress: ProgressCallback,
): FluxFit {
  const model = new NodalModel(problem);
  let parameters = given;
  if (given.lambda === undefined) {
    model.restart();
    const first = estimateInput(model.linearize(), given, stage(progress, 0, 0.45));
    settle(model, first, NEARLY_SETTLED, stage(progress, 0.45, 0.55));
    const problems = [model.linearize()];
    parameters = chooseParameters(problems, given, stage(progress, 0.55, 0.8), first.parameters);
  }
  // Starting over makes the result depend on the reported parameters alone.
  model.restart();
  const first = estimateInput(model.linearize(), parameters, silent);
  const { estimate, correction, unrest } = settle(model, first, SETTLED, stage(progress, 0.8, 1));

  const logged = (values: Float64Array): Float64Array =>
    Float64Array.from(model.logged, (i) => values[i]);
  const temperatures = model.outputs(correction).map(logged);
  const message = `The iteration over the property tables left the flux moving by ${brief(unrest)} times its error bar. Widen a sharp peak in a table, or lower method.lambda.`;
  return {
    estimate: { ...estimate, input: logged(estimate.input), error: logged(estimate.error) },
    temperatures,
    initialTemperature: temperatures[temperatures.length - 1][0],
    warnings: unrest > NEARLY_SETTLED ? [{ code: 'not-converged', message }] : [],
  };
}

/** Repeats with the parameters of `estimate`, and shortens the corrections if they swing. */
function settle(
  model: NodalModel,
  estimate: InputEstimate,
  tolerance: number,
  progress: ProgressCallback,
): Pass {
  const zero = new Float64Array(estimate.input.length);
  let correction = model.correction(estimate.input, estimate.multiple);
  let unrest = Infinity;
  let share = 1;
  for (let pass = 1; pass <= MOST_PASSES && unrest > tolerance; pass++) {
    const [previous, earlier] = [estimate, correction];
    model.apply(correction, share);
    estimate = estimateInput(model.linearize(), previous.parameters, silent);
    correction = model.correction(estimate.input, estimate.multiple);
    if (!extent(correction).every(Number.isFinite)) throw diverged();

    const scale = rmsDifference(estimate.error, zero) + 5e-3 * rmsDifference(estimate.input, zero);
    unrest = rmsDifference(estimate.input, previous.input) / (share * scale) || 0;
    share = relaxation(share, earlier, correction);
    progress(pass / (pass + 3));
  }
  return { estimate, correction, unrest };
}

/** Aitken's share of the next correction (Irons and Tuck, 1969), kept between 0.2 and 1. */
function relaxation(share: number, earlier: Float64Array, later: Float64Array): number {
  const best = aitkenShare(share, earlier, later);
  return Number.isNaN(best) ? 1 : Math.min(Math.max(best, 0.2), 1);
}

function diverged(): WellposedError {
  return new WellposedError(
    'no-solution',
    'The iteration over the property tables diverged. Check their units, or lower method.lambda.',
  );
}
