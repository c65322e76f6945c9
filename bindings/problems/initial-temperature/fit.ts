// The profile whose simulated readings fit the logs, by a fixed-point or a Gauss-Newton iteration.
import { checkBoolean, checkOptionalNumber } from '../../core/check.js';
import { invalid, WellposedError } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { allFinite } from '../../core/vectors.js';
import { boundaryWarnings } from '../../models/boundary.js';
import { tableWarnings } from '../../models/range-warnings.js';
import {
  estimateContraction,
  MOST_PAIRS,
  randomPairs,
} from '../../regularize/fixed-point/contraction.js';
import { WeightedInverse } from '../../regularize/fixed-point/inverse.js';
import {
  checkTolerance,
  iterateFixedPoint,
  iterateGaussNewton,
  type Iteration,
  iterationWarnings,
  misfitWarnings,
} from '../../regularize/fixed-point/iterate.js';
import { checkAlphaRule } from '../../regularize/fixed-point/rules.js';
import { refuseOptions } from '../../solvers/arguments.js';
import { denseJacobian } from '../../solvers/differences.js';
import { towardHeldFaces } from './held-faces.js';
import { ProfileModel, usualTimeSteps } from './model.js';
import type { ProfileProblem } from './problem.js';
import { stackReadings } from './readings.js';
import type { InitialTemperatureResult } from './types.js';
import { reachWarnings } from './warnings.js';

/** Well above the error that the nonlinear stepper's own iteration leaves. */
const DIFFERENCE_STEP = 1e-4;

export function fitProfile(
  problem: ProfileProblem,
  name: 'fixed-point' | 'gauss-newton',
  parameters: Record<string, unknown>,
  progress: ProgressCallback,
): InitialTemperatureResult {
  const { body, clock, depths, logs, options } = problem;
  checkFittable(problem, name);
  const readings = stackReadings(problem);
  const { level, rises, weights, noise } = readings;
  const count = (key: string, min: number, max: number): number | undefined =>
    checkOptionalNumber(`method.${key}`, parameters[key], { integer: true, min, max });
  const modes = count('modes', 2, 64) ?? (name === 'fixed-point' ? 24 : 12);
  const cells = count('cells', 2 * modes, 10_000) ?? Math.max(100, 4 * modes);
  const timeSteps = count('timeSteps', 10, 1_000_000) ?? usualTimeSteps(problem);
  const maxIterations = count('maxIterations', 1, 10_000) ?? 50;
  const prior = checkOptionalNumber('method.prior', parameters.prior) ?? level;
  const fallback = checkBoolean('method.fallback', parameters.fallback, name === 'fixed-point');
  const pairs = checkOptionalNumber('contraction', options.contraction, {
    integer: true,
    min: 1,
    max: MOST_PAIRS,
  });
  checkSize('Readings x modes', rises.length * modes, 'thin the record', 10_000_000);

  const model = new ProfileModel(problem, level, { modes, cells, timeSteps });
  const iteration: Iteration = {
    forward: (amplitudes) => model.readings(amplitudes),
    data: rises.map((rise) => rise || 0),
    prior: new Float64Array(modes).fill(prior - level, 0, 1),
    start: new Float64Array(modes),
    rule: checkAlphaRule(parameters, noise * Math.sqrt(weights.reduce((a, b) => a + b))),
    filter: 'tikhonov',
    tolerance: checkTolerance(parameters.tolerance),
    maxIterations,
    progress: stage(progress, 0.2, fallback ? 0.5 : 0.99),
  };
  const norms = { data: weights, solution: new Float64Array(modes).fill(1) };
  const conduction = new WeightedInverse(model.linearPart(), norms);
  iteration.prior = towardHeldFaces(problem, model, conduction, iteration, prior);
  const place = (line: Float64Array): Float64Array =>
    model.basis.amplitudes(line.map((value) => readings.spread * value));
  const contraction =
    pairs === undefined
      ? undefined
      : estimateContraction(
          iteration.forward,
          conduction,
          randomPairs(pairs, model.basis.grid.depth.length, place),
          stage(progress, 0, 0.2),
        );
  const linearize = (x: Float64Array, value: Float64Array): WeightedInverse => {
    const scale = x.map(() => readings.spread);
    const jacobian = denseJacobian(iteration.forward, { x, value, scale }, DIFFERENCE_STEP);
    return allFinite(jacobian.data) ? new WeightedInverse(jacobian, norms) : conduction;
  };
  const outcome =
    name === 'fixed-point'
      ? iterateFixedPoint(iteration, conduction)
      : iterateGaussNewton(iteration, linearize);

  if (outcome.status !== 'converged' && fallback) {
    const result = fitProfile(
      problem,
      'gauss-newton',
      { ...parameters, fallback: false },
      stage(progress, 0.5, 1),
    );
    const message =
      'The fixed-point iteration did not settle, because the wall is far from linear. Gauss-Newton was used instead.';
    result.diagnostics.warnings.unshift({ code: 'fallback', message });
    return result;
  }
  if (outcome.status === 'diverged') {
    const cure =
      name === 'fixed-point' ? 'Use the method "gauss-newton"' : 'Raise method.timeSteps';
    throw new WellposedError(
      'no-solution',
      `"${name}" diverged. ${cure}, and check the units of the wall and of its sources.`,
    );
  }
  const times = clock.elapsed.length;
  const fitted = logs.map((_, k) =>
    outcome.fitted.slice(k * times, (k + 1) * times).map((rise) => level + rise),
  );
  const temperature = model.basis.at(depths, outcome.solution).map((rise) => level + rise);
  const residual = rmsDifference(rises, outcome.fitted);
  const warnings = [
    ...iterationWarnings(outcome),
    ...misfitWarnings(rises, residual, readings.greatestNoise),
    ...boundaryWarnings('front', problem.front),
    ...boundaryWarnings('back', problem.back),
    ...tableWarnings(
      body,
      depths,
      Array.from(temperature, (value) => Float64Array.of(value)),
    ),
    ...reachWarnings(problem, outcome, conduction),
  ];
  const { tolerance } = iteration;
  return {
    depths: Float64Array.from(depths),
    temperature,
    resolution: body.thickness / Math.max(outcome.components, 1),
    fitted,
    iterations: outcome.changes.length,
    ...(contraction && { contraction }),
    diagnostics: {
      method: name,
      parameters: {
        alpha: outcome.alphas,
        modes,
        cells,
        timeSteps,
        prior,
        tolerance,
        maxIterations,
      },
      rule: iteration.rule.name,
      noise,
      residual,
      warnings,
    },
  };
}

function checkFittable({ body, logs, front, back, options }: ProfileProblem, name: string): void {
  const marching = 'the method "marching"';
  refuseOptions({ ...options }, ['behind'], `is for ${marching}`);
  if (body.thickness === Infinity) {
    throw invalid(
      `"${name}" needs a finite wall. Give a thickness, or give behind and use ${marching}.`,
    );
  }
  logs.forEach(({ depth, flux }, k) => {
    if (flux)
      throw invalid(
        `sensors[${k}].flux is for ${marching}. Leave it out, and describe the faces by front and back.`,
      );
    if ((depth === 0 && front.held) || (depth === body.thickness && back.held)) {
      throw invalid(
        `sensors[${k}] lies on a face whose temperature is given, so it says nothing about the start. Leave it out, or give its flux and use ${marching}.`,
      );
    }
  });
}
