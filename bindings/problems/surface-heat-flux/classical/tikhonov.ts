// Tikhonov's regularization of Duhamel's integral, over the whole record at once.
import { checkOptionalNumber } from '../../../core/check.js';
import { CausalConvolution } from '../../../regularize/causal-convolution.js';
import { descendToMinimum, findCrossing } from '../../../solvers/search.js';
import type { CauchyData } from '../../../wasm/march.js';
import type { FluxSolver } from '../method.js';
import { checkCorrelationTime, correlationWarnings } from '../smoother.js';
import { allowedMisfit, checkUnknown, type Duhamel, duhamel } from './duhamel.js';
import { EvenRecord } from './even-record.js';

/** Order 1 must lower the deviance by this much to be preferred to order 2. */
const JUMP_EVIDENCE = 20;

/** A trial's cost is much more accurate than its solution, so its iterations can end early. */
const TRIAL_TOLERANCE = 1e-8;

/** How far the search goes below its first guess, in ln(alpha). */
const SEARCH_DEPTH = 20;

export const tikhonov: FluxSolver = {
  parameters: ['order', 'alpha', 'correlationTime', 'unknown'],
  solve(problem, parameters, progress) {
    const givenOrder = checkOptionalNumber('method.order', parameters.order, {
      integer: true,
      min: 0,
      max: 2,
    });
    const given = checkOptionalNumber('method.alpha', parameters.alpha, { above: 0 });
    const givenTime = checkCorrelationTime(parameters.correlationTime);
    const unknown = checkUnknown(parameters.unknown);
    const record = new EvenRecord(problem, 'tikhonov', progress);
    const correlationTime = givenTime ?? (given === undefined ? record.correlationTime : 0);
    if (givenTime === undefined) record.warnings.push(...correlationWarnings({ correlationTime }));
    const correlation = correlationTime > 0 ? Math.exp(-record.step / correlationTime) : 0;
    const fit = whitened(duhamel(record, unknown), correlation);

    const { order, alpha, rule } =
      given === undefined
        ? choosePenalty(record, fit, givenOrder)
        : { order: givenOrder ?? 2, alpha: given, rule: 'given' };
    const { x, converged } = fit.system.penalized(fit.readings, order, alpha);
    if (!converged) {
      const message =
        'The iterations of "tikhonov" did not settle. Raise method.alpha, or use "smoother".';
      record.warnings.push({ code: 'not-converged', message });
    }
    return record.report(fit.surfaceOf(x), { order, alpha, correlationTime, unknown }, rule);
  },
};

/** Duhamel's integral, filtered on both sides so that its noise is white. */
interface WhiteFit extends Omit<Duhamel, 'kernel'> {
  system: CausalConvolution;
  /** What the filter leaves of the noise's deviation. */
  noiseShare: number;
}

/** `correlation` is that of the noise in neighbouring samples. */
function whitened({ kernel, readings, surfaceOf }: Duhamel, correlation: number): WhiteFit {
  const filter = (values: Float64Array): Float64Array =>
    values.map((value, i) => (i > 0 ? value - correlation * values[i - 1] : value));
  return {
    system: new CausalConvolution(filter(kernel)),
    readings: filter(readings),
    noiseShare: Math.sqrt(1 - correlation ** 2),
    surfaceOf,
  };
}

function choosePenalty(
  record: EvenRecord,
  fit: WhiteFit,
  order: number | undefined,
): { order: number; alpha: number; rule: string } {
  if (order === 0) return { order, alpha: byDiscrepancy(record, fit), rule: 'discrepancy' };
  if (!record.model.problem.clock.isEven) {
    return {
      order: order ?? 2,
      alpha: byPilot(record, fit, order ?? 2),
      rule: 'pilot',
    };
  }
  const first = byLikelihood(record, fit, order ?? 2);
  record.progress(0.5);
  const rough = order === undefined ? byLikelihood(record, fit, 1) : first;
  const best = rough.deviance < first.deviance - JUMP_EVIDENCE ? rough : first;
  return { order: best.order, alpha: best.alpha, rule: 'likelihood' };
}

/** Interpolated noise is smooth, and the likelihood would take it for the flux. */
function byPilot(record: EvenRecord, fit: WhiteFit, order: number): number {
  const { low, high } = searchRange(record, fit.system, order);
  // The pilot's search is made for widths of smoothing, which go as this root of alpha.
  const power = 2 * order + 2;
  const invert = (width: number): CauchyData =>
    fit.surfaceOf(fit.system.penalized(fit.readings, order, width ** power, TRIAL_TOLERANCE).x);
  return record.pilot.nearest(invert, Math.exp(low / power), Math.exp(high / power)) ** power;
}

function byLikelihood(
  record: EvenRecord,
  { system, readings }: WhiteFit,
  order: number,
): { order: number; alpha: number; deviance: number } {
  const deviance = (logarithm: number): number => {
    const alpha = Math.exp(logarithm);
    const { cost } = system.penalized(readings, order, alpha, TRIAL_TOLERANCE);
    return system.deviance(cost, order, alpha);
  };
  const { low, guess, high } = searchRange(record, system, order);
  const { x, value } = descendToMinimum(deviance, guess, low, high, { step: 2, tolerance: 0.2 });
  return { order, alpha: Math.exp(x), deviance: value };
}

/** The likelihood misleads at order 0, where it takes a smooth history for white noise. */
function byDiscrepancy(record: EvenRecord, { system, readings, noiseShare }: WhiteFit): number {
  const allowed = noiseShare * allowedMisfit(record);
  const excess = (logarithm: number): number =>
    system.penalized(readings, 0, Math.exp(logarithm), TRIAL_TOLERANCE).misfit - allowed;
  const { low, high } = searchRange(record, system, 0);
  return Math.exp(findCrossing(excess, low, high, 0.05).x);
}

/** In ln(alpha). The guess halves the waves that the sensor can only just follow. */
function searchRange(
  { delay, step }: EvenRecord,
  system: CausalConvolution,
  order: number,
): { low: number; guess: number; high: number } {
  const guess = Math.log(system.alphaFor(order, Math.max(8, (0.5 * delay) / step)));
  const high = Math.log(100 * system.alphaFor(order, Infinity));
  return { low: guess - SEARCH_DEPTH, guess, high: Math.max(high, guess) };
}
