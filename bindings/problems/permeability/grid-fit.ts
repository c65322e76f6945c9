// Gauss-Newton fits of ln K for one weight alpha, and the rules that choose it.
import { differences } from '../../core/sampling.js';
import { largestSize } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { findCrossing } from '../../solvers/search.js';
import { multiplyVector } from '../../wasm/multiply.js';
import type { GridModel } from './grid-model.js';
import { fitRandomWalk, type WalkFit } from './random-walk.js';

export const RULES = ['likelihood', 'discrepancy', 'gcv'] as const;
type Rule = (typeof RULES)[number];

/** The range of alpha. At the top K is constant. */
export const STIFFEST = 1e5;
export const LOOSEST = 1e-5;

/** With fewer data, the stated noise is trusted. With more, they may overrule its level. */
const ENOUGH_FOR_SCALE = 10;

const SWEEP_RATIO = 10 ** 0.25;

/** The sweep ends once -2 ln likelihood has risen this far above its least value. */
const HOPELESS = 30;

interface Point {
  m: Float64Array;
  residuals: Float64Array;
  chiSquare: number;
  objective: number;
}

interface GridFit extends Point {
  /** The last linearised problem. */
  linear: WalkFit;
  converged: boolean;
}

/** Fits along falling weights from a constant K, which keeps each start near its minimum. */
export function fitFromConstant(model: GridModel, alpha: number): GridFit {
  let m: Float64Array = new Float64Array(model.cells + 1);
  for (let stiffer = STIFFEST; stiffer > alpha; stiffer /= 10) m = fitGrid(model, stiffer, m).m;
  return fitGrid(model, alpha, m, 1e-6, 200);
}

function fitGrid(
  model: GridModel,
  alpha: number,
  start: Float64Array,
  tolerance = 1e-3,
  iterations = 30,
): GridFit {
  const weight = alpha * model.cells;
  const evaluate = (m: Float64Array): Point => {
    const residuals = model.residuals(m);
    const steps = differences(m);
    const chiSquare = dot(residuals, residuals);
    return { m, residuals, chiSquare, objective: chiSquare + weight * dot(steps, steps) };
  };
  let point = evaluate(start);
  for (let iteration = 1; ; iteration++) {
    const { m, residuals, objective } = point;
    const jacobian = model.jacobian(m);
    const target = multiplyVector(jacobian, m).map((value, i) => value - residuals[i]);
    const linear = fitRandomWalk(jacobian, target, weight);
    const step = linear.m.map((value, j) => value - m[j]);
    const size = largestSize(step);
    for (let share = Math.min(1, 1 / size); share * size > tolerance; share /= 2) {
      const trial = evaluate(m.map((value, j) => value + share * step[j]));
      if (!(trial.objective < objective)) continue;
      point = trial;
      break;
    }
    const converged = point.m === m;
    if (converged || iteration === iterations) return { ...point, linear, converged };
  }
}

/** The factor by which the noise seems to exceed the stated one. */
export function noiseFactor({ count }: GridModel, fit: GridFit): number {
  return Math.sqrt(fit.objective / Math.max(count - 1, 1));
}

/** Whether there are enough data to judge the level of the noise. */
export function showsNoise({ count }: GridModel): boolean {
  return count >= ENOUGH_FOR_SCALE;
}

/**
 * Sweeps alpha downward. The likelihood treats the stated deviations as ratios only where that
 * lowers -2 ln likelihood by more than `trust`.
 */
export function chooseAlpha(
  model: GridModel,
  rule: Rule,
  trust: number,
  progress: ProgressCallback,
): number {
  const { count } = model;
  const score = ({ objective, chiSquare, linear }: GridFit): number => {
    if (rule === 'gcv') {
      const free = count - 1.4 * linear.freedom();
      return free > 0 ? count * Math.log(chiSquare / free ** 2) : Infinity;
    }
    if (trust === Infinity) return objective + linear.logDeterminant;
    const atBestLevel = (count - 1) * (1 + Math.log(objective / (count - 1)));
    return Math.min(objective, atBestLevel + trust) + linear.logDeterminant;
  };
  let m: Float64Array = new Float64Array(model.cells + 1);
  let best = { alpha: STIFFEST, score: Infinity };
  const rungs = Math.round(Math.log(STIFFEST / LOOSEST) / Math.log(SWEEP_RATIO));
  for (let rung = 0; rung <= rungs; rung++) {
    const alpha = rung === rungs ? LOOSEST : STIFFEST / SWEEP_RATIO ** rung;
    const fit = fitGrid(model, alpha, m);
    m = fit.m;
    progress(rung / rungs);
    if (rule === 'discrepancy') {
      if (fit.chiSquare <= count) return rung === 0 ? alpha : matchCount(model, alpha, m);
      continue;
    }
    const value = score(fit);
    // Rounding must not decide between equal scores, as those of a single datum are.
    if (value < best.score - 1e-6) best = { alpha, score: value };
    else if (value > best.score + HOPELESS && alpha < 1) break;
  }
  return rule === 'discrepancy' ? LOOSEST : best.alpha;
}

/** The alpha within one rung above this one at which χ² equals the number of data. */
function matchCount(model: GridModel, alpha: number, m: Float64Array): number {
  const excess = (log: number): number => fitGrid(model, Math.exp(log), m).chiSquare - model.count;
  return Math.exp(findCrossing(excess, Math.log(alpha), Math.log(alpha * SWEEP_RATIO), 0.02).x);
}
