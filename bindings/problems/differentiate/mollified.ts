// Differences of a mollified record: what the Gaussian and Friedrichs methods share.
import { checkChoice, checkOptionalNumber } from '../../core/check.js';
import type { Ends } from '../../regularize/extension.js';
import { readGrid } from '../../regularize/grid-fit.js';
import {
  crossValidate,
  gridTrial,
  matchNoise,
  mollifierFilter,
  radiusRange,
} from '../../regularize/mollifier-radius.js';
import { type Mollifier, mollifierWeights, smooth } from '../../regularize/mollifier.js';
import { noiseNotMatched } from '../../regularize/noise-mismatch.js';
import { slopeRadius } from '../../regularize/slope-radius.js';
import { type EvenRecord, evenRecord, readResults } from './grid.js';
import { type Estimate, type Parameters, type ScaledProblem } from './problem.js';

const RULES = ['slope', 'gcv', 'discrepancy'] as const;
type RadiusRule = (typeof RULES)[number];

/** The extensions that do not depend on the origin of y. */
const ENDS = ['parabola', 'constant', 'even', 'odd'] as const;

/** In mean spacings. A sample beside a wider gap spreads its noise only as far as a filter reaches. */
const WIDEST_SHARE = 4;

interface Filter {
  grid: EvenRecord;
  mollifier: Mollifier;
  ends: Ends;
}

export function mollifiedDerivative(
  problem: ScaledProblem,
  parameters: Parameters,
  mollifier: Mollifier,
): Estimate {
  const given = checkOptionalNumber('method.radius', parameters.radius, {
    above: 0,
    max: problem.span,
    unit: 'in the unit of x',
  });
  const usualRule = problem.order > 0 ? 'slope' : 'gcv';
  const rule = checkChoice('method.rule', parameters.rule ?? usualRule, RULES);
  const extension = checkChoice('method.ends', parameters.ends, ENDS);
  const grid = evenRecord(problem);
  const ends = { left: extension, right: extension };
  const spacing = grid.step * problem.span;
  const radius = given ?? spacing * chooseRadius(problem, { grid, mollifier, ends }, rule);
  return {
    ...readResults(problem, smooth(grid.y, mollifierWeights(mollifier, radius / spacing), ends)),
    parameters: { radius, ends: extension },
    rule: given === undefined ? rule : 'given',
    warnings: grid.warnings,
  };
}

/** In grid steps. */
function chooseRadius(problem: ScaledProblem, filter: Filter, rule: RadiusRule): number {
  const { grid, mollifier, ends } = filter;
  const { order, weights } = problem;
  const meanVariance = weights
    ? weights.reduce((sum, w) => sum + Math.max(w, 1) ** -2, 0) / weights.length
    : 1;
  const noise = problem.noise * Math.sqrt(meanVariance);
  const trial = gridTrial(grid.samples, grid, mollifierFilter(grid.y, ends));
  if (rule === 'discrepancy') {
    const { radius, found } = matchNoise(trial, mollifier, noise);
    const isNarrowest = radius < radiusRange(mollifier, grid.y.length)[0] * 1.001;
    if (!found && isNarrowest)
      grid.warnings.push(noiseNotMatched('Check noise, or sample more densely'));
    return radius;
  }
  const valueRadius = crossValidate(trial, mollifier);
  problem.onProgress(0.5);
  if (rule === 'gcv' || order === 0) return valueRadius;
  const read = (values: Float64Array): Float64Array => readGrid(values, problem.x);
  const goal = { mollifier, ends, order, noise: noise * slowNoiseGain(problem, grid), read };
  return slopeRadius(grid.pilot, valueRadius, goal);
}

/** The factor by which interpolation raises the slow part of the noise, which a filter lets pass. */
function slowNoiseGain({ x }: ScaledProblem, grid: EvenRecord): number {
  const widest = WIDEST_SHARE * Math.max(1, grid.y.length / x.length);
  let [total, squares] = [0, 0];
  for (let i = 1; i < x.length - 1; i++) {
    const share = Math.min((x[i + 1] - x[i - 1]) / (2 * grid.step), widest);
    total += share;
    squares += share * Math.max(share, 1);
  }
  return Math.sqrt(squares / total);
}
