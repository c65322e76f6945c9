// Tikhonov's regularization of Duhamel's integral, over the whole record at once.
import { checkOptionalNumber } from '../../../core/check.js';
import { CausalConvolution } from '../../../regularize/causal-convolution.js';
import { descendToMinimum, findCrossing } from '../../../solvers/search.js';
import type { FluxSolver } from '../method.js';
import { allowedMisfit, checkUnknown, duhamel } from './duhamel.js';
import { EvenRecord } from './even-record.js';

/** Order 1 must lower the deviance by this much to be preferred to order 2. */
const JUMP_EVIDENCE = 20;

/** A trial's cost is much more accurate than its solution, so its iterations can end early. */
const TRIAL_TOLERANCE = 1e-8;

/** How far the search goes below its first guess, in ln(lambda). */
const SEARCH_DEPTH = 20;

export const tikhonov: FluxSolver = {
  parameters: ['order', 'lambda', 'unknown'],
  solve(problem, parameters, progress) {
    const givenOrder = checkOptionalNumber('method.order', parameters.order, {
      integer: true,
      min: 0,
      max: 2,
    });
    const given = checkOptionalNumber('method.lambda', parameters.lambda, { above: 0 });
    const unknown = checkUnknown(parameters.unknown);
    const record = new EvenRecord(problem, 'tikhonov', progress);
    const { kernel, readings, surfaceOf } = duhamel(record, unknown);
    const system = new CausalConvolution(kernel);

    const { order, lambda, rule } =
      given === undefined
        ? choosePenalty(record, system, givenOrder)
        : { order: givenOrder ?? 2, lambda: given, rule: 'given' };
    const { x, converged } = system.penalized(readings, order, lambda);
    if (!converged) {
      const message =
        'The iterations of "tikhonov" did not settle. Raise method.lambda, or use "smoother".';
      record.warnings.push({ code: 'not-converged', message });
    }
    return record.report(surfaceOf(x), { order, lambda, unknown }, rule);
  },
};

function choosePenalty(
  record: EvenRecord,
  system: CausalConvolution,
  order: number | undefined,
): { order: number; lambda: number; rule: string } {
  if (order === 0) return { order, lambda: byDiscrepancy(record, system), rule: 'discrepancy' };
  const first = byLikelihood(record, system, order ?? 2);
  record.progress(0.5);
  const rough = order === undefined ? byLikelihood(record, system, 1) : first;
  const best = rough.deviance < first.deviance - JUMP_EVIDENCE ? rough : first;
  return { order: best.order, lambda: best.lambda, rule: 'likelihood' };
}

function byLikelihood(
  record: EvenRecord,
  system: CausalConvolution,
  order: number,
): { order: number; lambda: number; deviance: number } {
  const deviance = (logarithm: number): number => {
    const lambda = Math.exp(logarithm);
    const { cost } = system.penalized(record.rise.subarray(1), order, lambda, TRIAL_TOLERANCE);
    return system.deviance(cost, order, lambda);
  };
  const { low, guess, high } = searchRange(record, system, order);
  const { x, value } = descendToMinimum(deviance, guess, low, high, { step: 2, tolerance: 0.2 });
  return { order, lambda: Math.exp(x), deviance: value };
}

/** The likelihood misleads at order 0, where it takes a smooth history for white noise. */
function byDiscrepancy(record: EvenRecord, system: CausalConvolution): number {
  const allowed = allowedMisfit(record);
  const excess = (logarithm: number): number =>
    system.penalized(record.rise.subarray(1), 0, Math.exp(logarithm), TRIAL_TOLERANCE).misfit -
    allowed;
  const { low, high } = searchRange(record, system, 0);
  return Math.exp(findCrossing(excess, low, high, 0.05).x);
}

/** In ln(lambda). The guess halves the waves that the sensor can only just follow. */
function searchRange(
  { delay, step }: EvenRecord,
  system: CausalConvolution,
  order: number,
): { low: number; guess: number; high: number } {
  const guess = Math.log(system.lambdaFor(order, Math.max(8, (0.5 * delay) / step)));
  const high = Math.log(100 * system.lambdaFor(order, Infinity));
  return { low: guess - SEARCH_DEPTH, guess, high: Math.max(high, guess) };
}
