// Savitzky and Golay's (1964) moving polynomial, which on even samples is a convolution.
import { checkOptionalNumber } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { evenSamples } from '../../core/sampling.js';
import { gcvScore, gridTrial } from '../../regularize/mollifier-radius.js';
import {
  basisOf,
  evaluatePolynomial,
  fitPolynomial,
} from '../../regularize/orthogonal-polynomials.js';
import { convolveValid } from '../../wasm/convolution.js';
import { type EvenRecord, evenRecord, readResults } from './grid.js';
import type { Estimate, Parameters, ScaledProblem } from './problem.js';
import { bestWindow } from './window.js';

export function savitzkyGolay(problem: ScaledProblem, parameters: Parameters): Estimate {
  const { order } = problem;
  const grid = evenRecord(problem);
  const widest = grid.y.length - 1 + (grid.y.length % 2);
  const given = checkOptionalNumber('method.window', parameters.window, {
    integer: true,
    min: Math.max(3, order + 1),
    max: widest,
    unit: 'samples',
  });
  if (given !== undefined && given % 2 === 0) {
    throw invalid(`method.window must be odd, not ${given}. Use ${given + 1}.`);
  }
  const highest = Math.min((given ?? widest) - 1, 10);
  const givenDegree = checkOptionalNumber('method.degree', parameters.degree, {
    integer: true,
    min: order,
    max: highest,
  });
  const usualDegree = Math.min(Math.max(2, order + 1), highest);
  const degrees =
    givenDegree === undefined
      ? [usualDegree, usualDegree + 2].filter((d) => d <= highest)
      : [givenDegree];
  const { window, degree } =
    given === undefined
      ? degrees
          .map((trial) => chooseWindow(problem, grid, trial, widest))
          .reduce((best, next) => (next.score < best.score ? next : best))
      : { window: given, degree: degrees[0] };
  const apply = (derivative: number): Float64Array =>
    filter(grid, windowWeights(window, degree, grid.step, derivative), degree, derivative);
  return {
    ...readResults(problem, apply(0), apply(order)),
    parameters: { window, degree },
    rule: given === undefined ? 'gcv' : 'given',
    warnings: grid.warnings,
  };
}

function chooseWindow(
  problem: ScaledProblem,
  grid: EvenRecord,
  degree: number,
  widest: number,
): { window: number; degree: number; score: number } {
  const trial = gridTrial(grid.samples, grid, {
    apply: (weights) => filter(grid, weights, degree, 0),
    // The two ends and one sample between them make up one whole polynomial fit.
    trace: (weights) =>
      (grid.y.length - weights.length) * weights[weights.length >> 1] + degree + 1,
  });
  const score = (half: number): number => {
    const weights = windowWeights(2 * half + 1, degree, grid.step, 0);
    const meanSquare = Math.max(trial.meanSquare(weights), problem.leastSquare);
    return gcvScore(meanSquare, trial.traceShare(weights));
  };
  const widestHalf = widest >> 1;
  const best = bestWindow(score, (degree >> 1) + 1, widestHalf, problem.onProgress);
  return { window: 2 * best.window + 1, degree, score: best.score };
}

/** The convolution weights that give a derivative of the window's polynomial at its centre. */
function windowWeights(window: number, degree: number, step: number, order: number): Float64Array {
  const x = evenSamples(step * (window >> 1), -step, window);
  const basis = fitPolynomial({ x, y: new Float64Array(window) }, degree);
  return evaluatePolynomial({ ...basis, coefficients: [...basisOf(basis, order)(0)] }, x);
}

/** Convolves where the window fits, and follows the polynomial of the end window beyond. */
function filter(
  { y, step }: EvenRecord,
  weights: Float64Array,
  degree: number,
  order: number,
): Float64Array {
  const half = weights.length >> 1;
  const x = evenSamples(0, step, weights.length);
  const fitFrom = (first: number, at: Float64Array): Float64Array =>
    evaluatePolynomial(
      fitPolynomial({ x, y: y.subarray(first, first + x.length) }, degree),
      at,
      order,
    );
  const result = new Float64Array(y.length);
  convolveValid(y, weights, result.subarray(half, y.length - half));
  result.set(fitFrom(0, x.subarray(0, half)));
  result.set(fitFrom(y.length - x.length, x.subarray(half + 1)), y.length - half);
  return result;
}
