import {
  checkMethod,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
  checkSamples,
  isSamples,
  type NumberRule,
} from '../../core/check.js';
import { brief, describe } from '../../core/describe.js';
import { invalid, WellposedError } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { stage } from '../../core/progress.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import {
  estimateContraction,
  MOST_PAIRS,
  type Pair,
  randomPairs,
} from '../../regularize/fixed-point/contraction.js';
import { WeightedInverse } from '../../regularize/fixed-point/inverse.js';
import {
  checkTolerance,
  iterateFixedPoint,
  type Iteration,
  iterationWarnings,
  misfitWarnings,
} from '../../regularize/fixed-point/iterate.js';
import { ALPHA_PARAMETERS, checkAlphaRule } from '../../regularize/fixed-point/rules.js';
import { estimateNoise } from '../../regularize/noise.js';
import { checkFunction, checkReturnedArray, type VectorFunction } from '../../solvers/arguments.js';
import { checkRows } from '../../solvers/matrix-input.js';
import type { DenseMatrix } from '../../wasm/matrices.js';
import { multiplyVector } from '../../wasm/multiply.js';
import type { FixedPointOptions, FixedPointResult } from './types.js';

export type * from './types.js';

const OPTIONS = [
  'matrix',
  'forward',
  'remainder',
  'data',
  'prior',
  'start',
  'weights',
  'contraction',
  'maxIterations',
  'method',
  'noise',
  'onProgress',
];
const MOST_ENTRIES = 4_000_000;

/**
 * Solves A u + G(u) = data from noisy data, where A is an ill-conditioned matrix and G a mild
 * nonlinear rest, by the regularized fixed-point iteration of Pereverzyev, Pinnau and Siedow
 * (2005). Each step evaluates G once, and no derivative is needed. Divergence is an error.
 *
 * @example
 * const { solution } = fixedPoint({
 *   matrix: blur,
 *   remainder: (u) => u.map((value) => -0.02 * value ** 2),
 *   data,
 * });
 */
export function fixedPoint(options: FixedPointOptions): FixedPointResult {
  checkOptions('fixedPoint', options, OPTIONS);
  const readings = checkSamples('data', options.data, { missing: true, minLength: 1 });
  const matrix = checkLinearPart(options.matrix, readings.length);
  const forward = checkForward(options, matrix);
  const perUnknown = (name: string, value: unknown, rule?: NumberRule): Float64Array =>
    checkEach(name, value, ['a row of matrix', matrix.columns], rule);
  const weights = checkOptions('weights', options.weights ?? {}, ['data', 'solution']);
  const given = checkEach('weights.data', weights.data ?? 1, ['data', matrix.rows], { min: 0 });
  const norms = {
    data: given.map((weight, i) => (Number.isNaN(readings[i]) ? 0 : weight)),
    solution: perUnknown('weights.solution', weights.solution ?? 1, { above: 0 }),
  };
  const counted = readings.map((value, i) => (norms.data[i] > 0 ? value : NaN));
  const present = [...counted.keys()].filter((i) => norms.data[i] > 0);
  if (present.length === 0)
    throw invalid('data are all missing or of weight 0. Give at least one value.');
  const noise =
    checkOptionalNumber('noise', options.noise, { min: 0 }) ??
    estimateNoise(
      present.map((i) => readings[i]),
      present,
    );
  const filters = {
    tikhonov: { parameters: ALPHA_PARAMETERS },
    'truncated-svd': { parameters: ALPHA_PARAMETERS },
  };
  const { name, parameters } = checkMethod(options.method, filters);
  const progress = checkProgress(options.onProgress);
  const prior = perUnknown('prior', options.prior ?? 0);
  const iteration: Iteration = {
    forward,
    data: readings.map((value) => value || 0),
    prior,
    start: perUnknown('start', options.start ?? prior),
    rule: checkAlphaRule(parameters, noise * Math.sqrt(norms.data.reduce((a, b) => a + b))),
    filter: name === 'tikhonov' ? name : 'truncation',
    tolerance: checkTolerance(parameters.tolerance),
    maxIterations:
      checkOptionalNumber('maxIterations', options.maxIterations, { integer: true, min: 1 }) ?? 50,
    progress: stage(progress, 0.5, 0.99),
  };

  const inverse = new WeightedInverse(matrix, norms);
  const pairs = checkPairs(options.contraction, iteration, inverse);
  const contraction =
    pairs && estimateContraction(forward, inverse, pairs, stage(progress, 0, 0.5));
  const outcome = iterateFixedPoint(iteration, inverse);
  const { solution, fitted, changes, components } = outcome;
  if (changes.length === 0) {
    throw invalid('The model is not finite at start. Give a start or a prior within its domain.');
  }
  if (outcome.status === 'diverged') {
    const measured = contraction
      ? ` (its contraction constant is about ${brief(contraction.largest)})`
      : '';
    throw new WellposedError(
      'no-solution',
      `The iteration diverged after ${changes.length} steps${measured}. Move more of the model into matrix, such as its Jacobian near the solution, or give a larger method.alpha.`,
    );
  }
  const residual = rmsDifference(counted, fitted);
  progress(1);
  return {
    solution,
    fitted,
    iterations: changes.length,
    changes: Float64Array.from(changes),
    modes: components,
    ...(contraction && { contraction }),
    diagnostics: {
      method: name,
      parameters: { alpha: outcome.alphas, tolerance: iteration.tolerance },
      rule: iteration.rule.name,
      noise,
      residual,
      warnings: [...iterationWarnings(outcome), ...misfitWarnings(counted, residual, noise)],
    },
  };
}

function checkEach(
  name: string,
  value: unknown,
  alignedWith: [string, number],
  rule: NumberRule = {},
): Float64Array {
  if (isSamples(value)) return checkSamples(name, value, { ...rule, alignedWith });
  return new Float64Array(alignedWith[1]).fill(checkNumber(name, value, rule));
}

function checkLinearPart(input: unknown, rows: number): DenseMatrix {
  if (!isSamples(input) || !isSamples(input[0]) || input[0].length === 0) {
    throw invalid(`matrix must be an array of rows, one for each datum, not ${describe(input)}.`);
  }
  const columns = input[0].length;
  checkSize('The number of entries of matrix', rows * columns, 'use fewer unknowns', MOST_ENTRIES);
  return checkRows('matrix', input, rows, columns, checkSamples);
}

function checkForward(
  { forward, remainder }: FixedPointOptions,
  matrix: DenseMatrix,
): VectorFunction {
  if ((forward === undefined) === (remainder === undefined)) {
    throw invalid('Give one of forward, the whole model, and remainder, the model less matrix.');
  }
  const name = forward === undefined ? 'remainder' : 'forward';
  const model = checkFunction(name, forward ?? remainder);
  return (u) => {
    const value = checkReturnedArray(`${name}(u)`, model(u.slice()), matrix.rows);
    return forward ? value : multiplyVector(matrix, u).map((linear, i) => linear + value[i]);
  };
}

function checkPairs(
  input: unknown,
  iteration: Iteration,
  inverse: WeightedInverse,
): Pair[] | undefined {
  if (input === undefined) return undefined;
  const size = inverse.matrix.columns;
  if (!Array.isArray(input) || input.length === 0) {
    const count = checkNumber('contraction', input, { integer: true, min: 1, max: MOST_PAIRS });
    const { solution } = iterateFixedPoint(
      { ...iteration, maxIterations: 1, progress: () => {} },
      inverse,
    );
    const spread =
      extent(solution.map((value, j) => Math.abs(value - iteration.prior[j])))[1] / 2 || 1;
    return randomPairs(count, size, (line) => line.map((value, j) => solution[j] + spread * value));
  }
  return Array.from(input, (pair: unknown, k): Pair => {
    const name = `contraction[${k}]`;
    const [u, v] = [0, 1].map((side) =>
      checkSamples(`${name}[${side}]`, isSamples(pair) ? pair[side] : undefined, {
        alignedWith: ['a row of matrix', size],
      }),
    );
    if (u.some((value, j) => value !== v[j])) return [u, v];
    throw invalid(`${name} has the same unknowns twice. Make them differ.`);
  });
}
