// Tikhonov's regularization of the slope u = f' (Cullum, 1971; Knowles and Renka, 2014): minimise
// |B f - y|² + alpha × the integral of u² + u'² + ..., up to the derivative `smoothness` of u.
import { checkChoice, checkNumber, checkOptionalNumber } from '../../core/check.js';
import { typicalCells } from '../../core/even-grid.js';
import { differences } from '../../core/sampling.js';
import type { SortedSeries } from '../../core/series.js';
import { dot } from '../../core/vectors.js';
import {
  addDifferencePenalty,
  copyGram,
  gatherOnGrid,
  type GridData,
  readGrid,
} from '../../regularize/grid-fit.js';
import { noiseNotMatched } from '../../regularize/noise-mismatch.js';
import { findCrossing, scanMinimum } from '../../solvers/search.js';
import { solveBanded } from '../../wasm/banded.js';
import { readResults } from './grid.js';
import {
  type Estimate,
  excessMisfit,
  illConditioned,
  type Parameters,
  ROUNDING,
  type ScaledProblem,
  squaredMisfit,
} from './problem.js';

const RULES = ['likelihood', 'discrepancy'] as const;
type Rule = (typeof RULES)[number];

/** The penalty may outweigh the data by this much before a coarser grid takes over. */
const SAFE_CONDITION = 1e10;

/** Past this the data are lost to rounding. */
const WORST_CONDITION = 1e14;

const COARSENING = 3;
const FEWEST_CELLS = 6;
const MOST_CELLS = 10_000_000;

/** With `isPinned`, f must vanish at x = 0. */
interface Model extends SortedSeries {
  smoothness: number;
  isPinned: boolean;
}

interface Solution {
  f: Float64Array;
  logDeterminant: number;
}

export function tikhonov(problem: ScaledProblem, parameters: Parameters): Estimate {
  const smoothness = checkNumber(
    'method.smoothness',
    parameters.smoothness ?? Math.max(2, problem.order),
    { integer: true, min: 0, max: 3 },
  );
  const givenAlpha = checkOptionalNumber('method.alpha', parameters.alpha, { above: 0 });
  const givenCells = checkOptionalNumber('method.cells', parameters.cells, {
    integer: true,
    min: 4,
    max: MOST_CELLS,
  });
  const firstValue = checkOptionalNumber('method.firstValue', parameters.firstValue);
  const rule = checkChoice('method.rule', parameters.rule, RULES);

  const isPinned = firstValue !== undefined;
  const level = isPinned ? problem.scaleValue(firstValue) : 0;
  const { x, weights } = problem;
  const model = { x, y: problem.y.map((value) => value - level), weights, smoothness, isPinned };
  const { alpha, cells, isTooRough } = chooseGrid(problem, model, givenCells, (data, highest) =>
    givenAlpha === undefined
      ? chooseAlpha(problem, model, data, highest, rule)
      : { alpha: givenAlpha },
  );
  const isSolvable = alpha <= alphaAt(model, cells, WORST_CONDITION);
  const solution = isSolvable && solve(model, gatherOnGrid(model, cells, smoothness + 1), alpha);
  if (!solution) throw illConditioned('Lower method.alpha or method.cells');
  return {
    ...readResults(
      problem,
      solution.f.map((value) => value + level),
    ),
    parameters: { smoothness, alpha, cells, ...(isPinned && { firstValue }) },
    rule: givenAlpha === undefined ? rule : 'given',
    warnings: isTooRough ? [noiseNotMatched('Check noise, or raise method.cells')] : [],
  };
}

interface Choice {
  alpha: number;
  isTooRough?: boolean;
}

/** Starts as fine as the samples, and coarsens while the alpha picked is too large for the grid. */
function chooseGrid(
  problem: ScaledProblem,
  model: Model,
  givenCells: number | undefined,
  pickAlpha: (data: GridData, highest: number) => Choice,
): Choice & { cells: number } {
  let cells = givenCells ?? typicalCells(problem.x);
  for (let round = 1; ; round++) {
    const isLast = givenCells !== undefined || cells <= FEWEST_CELLS;
    const highest = alphaAt(model, cells, isLast ? WORST_CONDITION / 10 : SAFE_CONDITION);
    const choice = pickAlpha(gatherOnGrid(model, cells, model.smoothness + 1), highest);
    problem.onProgress(1 - COARSENING ** -round);
    if (isLast || choice.alpha < highest / 2) return { ...choice, cells };
    cells = Math.max(Math.round(cells / COARSENING), FEWEST_CELLS);
  }
}

/** The alpha at which the penalty on the roughest wave outweighs the data by this ratio. */
function alphaAt({ x, smoothness }: Model, cells: number, ratio: number): number {
  return (ratio * x.length) / (2 * cells) ** (2 * smoothness + 2);
}

function chooseAlpha(
  problem: ScaledProblem,
  model: Model,
  data: GridData,
  highest: number,
  rule: Rule,
): Choice {
  const m = model.x.length;
  const [low, high] = [Math.log(alphaAt(model, data.cells, 1e-3)), Math.log(highest)];
  const misfit = ({ f }: Solution): number => squaredMisfit(model, readGrid(f, model.x));
  if (rule === 'discrepancy') {
    const excess = (logAlpha: number): number => {
      const solution = solve(model, data, Math.exp(logAlpha));
      return solution ? misfit(solution) - m * problem.noise ** 2 : Infinity;
    };
    const { x } = findCrossing(excess, low, high, 0.01);
    return { alpha: Math.exp(x), isTooRough: x === low };
  }
  // Twice the negative log likelihood, with the penalty read as a Gaussian prior on f.
  const deviance = (logAlpha: number): number => {
    const alpha = Math.exp(logAlpha);
    const solution = solve(model, data, alpha);
    if (!solution) return Infinity;
    const squares = misfit(solution);
    const minimum = squares + alpha * roughness(model, solution.f) + m * ROUNDING ** 2;
    const fit = problem.isNoiseGiven
      ? minimum / problem.noise ** 2
      : (model.isPinned ? m : m - 1) * Math.log(minimum) + excessMisfit(squares, m, problem.noise);
    return fit + solution.logDeterminant - data.cells * logAlpha;
  };
  return { alpha: Math.exp(scanMinimum(deviance, low, high, { step: 3, tolerance: 0.05 }).x) };
}

function solve(
  { smoothness, isPinned }: Model,
  data: GridData,
  alpha: number,
): Solution | undefined {
  const matrix = copyGram(data);
  for (let order = 1; order <= smoothness + 1; order++) {
    const weight = alpha * data.cells ** (2 * order - 1);
    addDifferencePenalty(matrix, order, () => weight);
  }
  if (isPinned) matrix.entries.fill(0, 0, matrix.bandwidth + 1)[0] = 1;
  const solved = solveBanded(matrix, isPinned ? data.rhs.slice().fill(0, 0, 1) : data.rhs);
  return solved && { f: solved.solution, logDeterminant: solved.logDeterminant };
}

function roughness({ smoothness }: Model, f: Float64Array): number {
  let sum = 0;
  for (let order = 1, steps = f; order <= smoothness + 1; order++) {
    steps = differences(steps);
    sum += dot(steps, steps) * (f.length - 1) ** (2 * order - 1);
  }
  return sum;
}
