// Total-variation regularization (Chartrand, 2011), for a derivative u that jumps: minimise
// |B f - y|² / 2 + alpha × the sum of |steps of u|, by lagged diffusivity (Vogel and Oman, 1996).
import { checkOptionalNumber } from '../../core/check.js';
import { typicalCells } from '../../core/even-grid.js';
import { differences } from '../../core/sampling.js';
import {
  addDifferencePenalty,
  copyGram,
  gatherOnGrid,
  type GridData,
  readGrid,
} from '../../regularize/grid-fit.js';
import { bandOfInverse, solveBanded, type SymmetricBanded } from '../../wasm/banded.js';
import { readResults } from './grid.js';
import {
  type Estimate,
  illConditioned,
  type Parameters,
  type ScaledProblem,
  squaredMisfit,
} from './problem.js';

/** |step| is rounded off to sqrt(step² + SOFTNESS). */
const SOFTNESS = 1e-6;

const ITERATIONS = 60;
const TRIALS = 25;
const DECADES = 4;

/** A long record starts from this grid, and gets a finer one only if its detail needs it. */
const USUAL_CELLS = 1000;
const MOST_CELLS = 16_000;

export function totalVariation(problem: ScaledProblem, parameters: Parameters): Estimate {
  const given = checkOptionalNumber('method.alpha', parameters.alpha, { above: 0 });
  const givenCells = checkOptionalNumber('method.cells', parameters.cells, {
    integer: true,
    min: 4,
    max: 1e6,
  });
  const order = Math.max(problem.order, 1);
  const data = gatherOnGrid(problem, givenCells ?? chooseCells(problem, order), order + 1);
  const alpha = given ?? chooseAlpha(problem, data);
  const f = minimise(data, alpha);
  if (!f) throw illConditioned('Lower method.alpha or method.cells');
  return {
    ...readResults(problem, f),
    parameters: { alpha, cells: data.cells },
    rule: given === undefined ? 'bic' : 'given',
    warnings: [],
  };
}

/** Refines the grid until it can follow the default method's curve to well within the noise. */
function chooseCells(problem: ScaledProblem, order: number): number {
  const { x, weights, noise, pilot } = problem;
  const finest = Math.min(typicalCells(x), MOST_CELLS);
  // The condition number grows as cells to the power 2 order.
  let cells = order === 1 ? USUAL_CELLS : USUAL_CELLS / 8;
  const curve = { x, y: pilot(x), weights };
  for (; cells < finest; cells *= 2) {
    const nodes = pilot(new Float64Array(cells + 1).map((_, i) => i / cells));
    if (squaredMisfit(curve, readGrid(nodes, x)) < 0.01 * x.length * noise ** 2) break;
  }
  return Math.min(cells, finest);
}

/** Schwarz's criterion over a sweep of alphas. */
function chooseAlpha(problem: ScaledProblem, data: GridData): number {
  const { x, noise, onProgress } = problem;
  const order = data.gram.bandwidth - 1;
  const largest = noise * Math.sqrt(x.length) * 0.1 ** (order - 1);
  let best = { alpha: largest, score: Infinity };
  for (let trial = 0; trial < TRIALS; trial++) {
    const alpha = largest * 10 ** ((-DECADES * order * trial) / (TRIALS - 1));
    const f = minimise(data, alpha);
    onProgress((trial + 1) / (TRIALS + 1));
    if (!f) continue;
    const misfit = squaredMisfit(problem, readGrid(f, x)) / noise ** 2;
    const score = misfit + freedom(data, alpha, f) * Math.log(x.length);
    if (score < best.score) best = { alpha, score };
  }
  return best.alpha;
}

function minimise(data: GridData, alpha: number): Float64Array | undefined {
  let f: Float64Array | undefined = new Float64Array(data.cells + 1);
  for (let iteration = 0; f && iteration < ITERATIONS; iteration++) {
    f = solveBanded(
      penalised(data, alpha, f, (size) => 1 / size),
      data.rhs,
    )?.solution;
  }
  return f;
}

/** B'B + alpha E' W E, where E f holds the steps of u and W is a function of their softened size. */
function penalised(
  data: GridData,
  alpha: number,
  f: Float64Array,
  weight: (size: number) => number,
): SymmetricBanded {
  const matrix = copyGram(data);
  const scale = data.cells ** (matrix.bandwidth - 1);
  let steps = f;
  for (let i = 0; i < matrix.bandwidth; i++) steps = differences(steps);
  addDifferencePenalty(matrix, matrix.bandwidth, (i) => {
    const step = scale * steps[i];
    return alpha * scale * scale * weight(Math.sqrt(step * step + SOFTNESS));
  });
  return matrix;
}

/** The trace of the hat matrix, from the true Hessian at the solution. */
function freedom(data: GridData, alpha: number, f: Float64Array): number {
  const inverse = bandOfInverse(penalised(data, alpha, f, (size) => SOFTNESS / size ** 3));
  if (!inverse) return Infinity;
  const stride = inverse.bandwidth + 1;
  return data.gram.entries.reduce(
    (trace, entry, i) => trace + (i % stride === 0 ? 1 : 2) * entry * inverse.entries[i],
    0,
  );
}
