// Murio's (1993) four methods for f(t) = ∫ g(s) / √(t − s) ds with f(0) = 0, at a step of 1.
import { checkChoice, checkOptionalNumber } from '../../core/check.js';
import type { Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { CausalConvolution } from '../../regularize/causal-convolution.js';
import { centredDerivative } from '../../regularize/centred-differences.js';
import { type Ends, extend } from '../../regularize/extension.js';
import { gcvScore, type Trial } from '../../regularize/mollifier-radius.js';
import { smooth } from '../../regularize/mollifier.js';
import { findCrossing, scanMinimum } from '../../solvers/search.js';
import { convolveValid } from '../../wasm/convolution.js';
import {
  type Account,
  balanceCutoff,
  type Choice,
  chooseRadius,
  chosen,
  kernelIntegral,
  type Setting,
  weightsOf,
} from './choice.js';

/** Even samples of f, and how to judge a mollifier on the readings that they came from. */
interface Volterra extends Setting {
  f: Float64Array;
  trial: Trial;
  /** The number of readings. */
  readings: number;
  isResampled: boolean;
}

type Solved = Account & { g: Float64Array };

export const PARABOLAS: Ends = { left: 'parabola', right: 'parabola' };
const FORMS = ['centred', 'murio'] as const;

export const VOLTERRA_METHODS = {
  'mollified-data': { parameters: ['radius', 'initial'], solve: mollifiedData },
  'mollified-kernel': { parameters: ['radius', 'form', 'initial'], solve: mollifiedKernel },
  'truncated-kernel': { parameters: ['cutoff', 'initial'], solve: truncatedKernel },
  tikhonov: { parameters: ['alpha', 'order', 'form', 'initial'], solve: tikhonov },
};

function tabulate(length: number, valueAt: (k: number) => number): Float64Array {
  return new Float64Array(length).map((_, k) => valueAt(k));
}

/** The sum over i ≤ j of kernel[j − i] values[i], for each j. */
function convolveCausal(values: Float64Array, kernel: Float64Array): Float64Array {
  const padded = new Float64Array(values.length + kernel.length - 1);
  padded.set(values, kernel.length - 1);
  return convolveValid(padded, kernel);
}

/** The integral of 1 / √t over the cell around k, and over the cell after it. */
const aroundNode = (k: number): number => kernelIntegral(k + 0.5, 0) - kernelIntegral(k - 0.5, 0);
const afterNode = (k: number): number => 2 / (Math.sqrt(k + 1) + Math.sqrt(k));

/** The f of a solution. */
export function integrateAbel(g: Float64Array): Float64Array {
  const cells = g.map((value, j) => (j === 0 ? 0 : (value + g[j - 1]) / 2));
  return convolveCausal(cells, tabulate(g.length, afterNode));
}

function mollifiedSlopes(f: Float64Array, radius: number): Float64Array {
  return centredDerivative(smooth(f, weightsOf(radius), PARABOLAS, 1), 1).slice(1, -1);
}

function mollifiedData(problem: Volterra): Solved {
  const { value: radius, ...account } = chooseRadius(problem.trial, problem);
  const slopes = mollifiedSlopes(problem.f, radius / problem.step);
  const sums = convolveCausal(slopes, tabulate(slopes.length, aroundNode));
  // Half of the first sample's cell lies before the origin.
  const outside = (j: number): number => kernelIntegral(j + 0.5, 0) - kernelIntegral(j, 0);
  const g = sums.map((sum, j) => (j === 0 ? 0 : (sum - outside(j) * slopes[0]) / Math.PI));
  return { g, parameters: { radius }, ...account };
}

function mollifiedKernel(problem: Volterra): Solved {
  const form = checkChoice('method.form', problem.parameters.form, FORMS);
  const { value: radius, ...account } = chooseRadius(problem.trial, problem);
  const apply = form === 'centred' ? centredKernel : cutKernel;
  const g = apply(problem.f, weightsOf(radius / problem.step));
  return { g, parameters: { radius, form }, ...account };
}

/** The smoothed kernel keeps its negative lags, which read a parabola past the last sample. */
function centredKernel(f: Float64Array, weights: Float64Array): Float64Array {
  const lead = (weights.length >> 1) + 1;
  const differenced = (k: number): number => (aroundNode(k + 1) - aroundNode(k - 1)) / 2;
  const raw = tabulate(f.length + 3 * lead, (k) => differenced(k - 2 * lead + 1) / Math.PI);
  const extended = extend(f, lead, weights, { left: 'zero', right: 'parabola' }).subarray(lead);
  return convolveCausal(extended, convolveValid(raw, weights)).slice(lead);
}

/** The even kernel, smoothed and then cut at lag 0. */
function cutKernel(f: Float64Array, weights: Float64Array): Float64Array {
  const reach = weights.length >> 1;
  const last = f.length - 1;
  const even = (k: number): number => (k === reach ? 2 : 1 / Math.sqrt(Math.abs(k - reach)));
  const kernel = convolveValid(tabulate(f.length + 2 * reach, even), weights);
  const rises = f.map((_, i) => (i === 0 || i === last ? 0 : f[i + 1] - f[i - 1]));
  const g = convolveCausal(rises, kernel).map((sum) => sum / (2 * Math.PI));
  g[last] = g[last - 1] + (kernel[0] * (f[last] - f[last - 1])) / Math.PI;
  return g;
}

function truncatedKernel(problem: Volterra): Solved {
  const { f, parameters, step, noise } = problem;
  const kernelOf = (cutoff: number, length: number): Float64Array => {
    const q = (t: number): number => kernelIntegral(t, cutoff);
    return tabulate(length, (k) => (q(k + 1) - 2 * q(k) + q(k - 1)) / Math.PI);
  };
  const balance = (): number => {
    const pilot = chooseRadius(problem.trial, problem).value;
    const slopes = mollifiedSlopes(f, pilot / step);
    const variance = (cutoff: number): number => {
      // The squares fall as the cube of the lag.
      const kernel = kernelOf(cutoff, Math.min(f.length, Math.ceil(100 + 10 * cutoff)));
      return noise * noise * dot(kernel, kernel);
    };
    return step * balanceCutoff(dot(slopes, slopes) / f.length, variance, f.length / 4);
  };
  const given = checkOptionalNumber('method.cutoff', parameters.cutoff, { min: 0 });
  const cutoff = given ?? balance();
  const g = convolveCausal(f, kernelOf(cutoff / step, f.length));
  const rule = given === undefined ? 'bias-variance' : 'given';
  return { g, parameters: { cutoff }, rule, warnings: [] };
}

function tikhonov(problem: Volterra): Solved {
  const { f, parameters, step } = problem;
  const form = checkChoice('method.form', parameters.form, FORMS);
  const order =
    checkOptionalNumber('method.order', parameters.order, { integer: true, min: 0, max: 1 }) ?? 1;
  const given = checkOptionalNumber('method.alpha', parameters.alpha, { min: 0 });
  const column = form === 'centred' ? afterNode : (k: number): number => 1 / Math.sqrt(k + 1);
  const operator = new CausalConvolution(tabulate(f.length - 1, column));
  const unit = step ** (1 + 2 * order);
  const choice = given === undefined ? chooseLambda(operator, order, problem) : undefined;
  const alpha = given ?? unit * choice!.value;
  const { x, converged } = operator.penalized(f.subarray(1), order, alpha / unit);
  const last = x.length;
  const g = f.map((_, j) => {
    if (j === 0) return 0;
    if (form === 'murio') return x[j - 1];
    return j < last ? (x[j - 1] + x[j]) / 2 : 1.5 * x[j - 1] - 0.5 * x[j - 2];
  });
  const message = 'The iteration did not converge. Raise method.alpha, or use the default method.';
  const warnings: Warning[] = converged ? [] : [{ code: 'not-converged', message }];
  return {
    g,
    parameters: { alpha, order, form },
    rule: choice?.rule ?? 'given',
    warnings: [...(choice?.warnings ?? []), ...warnings],
  };
}

function chooseLambda(operator: CausalConvolution, order: number, problem: Volterra): Choice {
  const { f, noise, isNoiseGiven, readings } = problem;
  const data = f.subarray(1);
  const meanSquare = (logLambda: number): number =>
    operator.penalized(data, order, Math.exp(logLambda), 1e-8).misfit ** 2 / data.length;
  const [low, high] = [Math.log(1e-3), (1 + 2 * order) * Math.log(data.length)];
  if (isNoiseGiven) {
    if (noise === 0) return chosen(0, 'discrepancy');
    const { x, found } = findCrossing((at) => meanSquare(at) - noise * noise, low, high, 0.02);
    return chosen(Math.exp(x), 'discrepancy', found);
  }
  // Interpolated samples hide part of the noise, which no fit can really remove.
  const hidden = problem.isResampled ? noise * noise : 0;
  const score = (at: number): number =>
    gcvScore(meanSquare(at) + hidden, operator.trace(order, Math.exp(at)) / readings);
  return chosen(Math.exp(scanMinimum(score, low, high, { step: 2, tolerance: 0.05 }).x), 'gcv');
}
