// The four methods on the pixel grid, for lines that run from the axis outward.
import { checkOptionalNumber } from '../../core/check.js';
import { type OwnedField, rowsOf } from '../../core/field.js';
import { checkSize } from '../../core/limits.js';
import { stage } from '../../core/progress.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import type { Ends } from '../../regularize/extension.js';
import { linesTrial } from '../../regularize/mollifier-radius.js';
import { smooth } from '../../regularize/mollifier.js';
import {
  chooseParameter,
  filterFactors,
  filterFit,
  filterGains,
} from '../../regularize/spectral/index.js';
import { columnOf, type DenseMatrix } from '../../wasm/matrices.js';
import { multiply, transpose } from '../../wasm/multiply.js';
import { factorSvd } from '../../wasm/svd.js';
import { multiplyUpper } from '../../wasm/triangular.js';
import {
  type Account,
  balanceCutoff,
  chooseRadius,
  chosen,
  type Setting,
  weightsOf,
} from './choice.js';
import {
  fillRow,
  inverseIntegral,
  invertLines,
  MOST_DENSE,
  projectionWeights,
} from './radial-operator.js';

interface Radial extends Setting {
  lines: OwnedField;
  /** A few of the lines, folded without interpolation so that their noise is white. */
  sample: OwnedField;
  progress: ProgressCallback;
}

/** `fit` is the projection of `profiles`, background included. */
type Solved = Account & { profiles: OwnedField; fit: OwnedField };

const MOST_FOR_SVD = 2048;
const CURE = 'use the default method, or bin the pixels';
const SIZE = 'The number of pixels from the axis to the edge';

export const RADIAL_METHODS = {
  'mollified-data': { parameters: ['radius'], solve: mollifiedData },
  'mollified-kernel': { parameters: ['radius'], solve: mollifiedKernel },
  'truncated-kernel': { parameters: ['cutoff'], solve: truncatedKernel },
  tikhonov: { parameters: ['alpha', 'order'], solve: tikhonov },
};

const DATA_ENDS: Ends = { left: 'even', right: 'parabola' };

const copyOf = (field: OwnedField): OwnedField => ({ ...field, data: field.data.slice() });

function mollifiedData(problem: Radial): Solved {
  return mollified(problem, DATA_ENDS);
}

/** Smoothing the kernel equals smoothing data that go on at the background level past the edge. */
function mollifiedKernel(problem: Radial): Solved {
  return mollified(problem, { left: 'even', right: 'constant' });
}

function mollified(problem: Radial, ends: Ends): Solved {
  const { lines, sample, step, progress } = problem;
  const { value: radius, ...account } = chooseRadius(linesTrial(rowsOf(sample), ends), problem);
  const weights = weightsOf(radius / step);
  const fit = { ...lines, data: new Float64Array(lines.data.length) };
  rowsOf(lines).forEach((line, row) => fit.data.set(smooth(line, weights, ends), row * fit.width));
  const profiles = copyOf(fit);
  invertLines(profiles, 0, stage(progress, 0.5, 1));
  return { profiles, fit, parameters: { radius }, ...account };
}

function truncatedKernel(problem: Radial): Solved {
  const { lines, parameters, step, progress } = problem;
  checkSize(SIZE, lines.width, CURE, MOST_DENSE);
  const given = checkOptionalNumber('method.cutoff', parameters.cutoff, { min: 0 });
  const cutoff = given ?? step * step * balancedCutoff(problem);
  const profiles = copyOf(lines);
  invertLines(profiles, cutoff / (step * step), stage(progress, 0.2, 0.6));
  const fit = copyOf(profiles);
  multiplyUpper(projectionWeights(fit.width), fit.data, stage(progress, 0.6, 1));
  addBackground(fit, lines);
  const rule = given === undefined ? 'bias-variance' : 'given';
  return { profiles, fit, parameters: { cutoff }, rule, warnings: [] };
}

function balancedCutoff(problem: Radial): number {
  const { sample, step, noise } = problem;
  const { width } = sample;
  const rows = rowsOf(sample);
  const pilot = weightsOf(chooseRadius(linesTrial(rows, DATA_ENDS), problem).value / step);
  let squares = 0;
  for (const row of rows) {
    const fit = smooth(row, pilot, DATA_ENDS);
    for (let k = 0; k < width - 1; k++) squares += ((fit[k] - fit[k + 1]) / (2 * k + 1)) ** 2;
  }
  const variance = (cutoff: number): number => {
    let sum = 0;
    // The gain changes ever more slowly away from the axis, so one pixel stands for several.
    for (let i = 0, stride = 1; i < width; i += stride, stride = 1 + (i >> 3)) {
      const weights = fillRow(new Float64Array(width), i, inverseIntegral(cutoff));
      sum += Math.min(stride, width - i) * dot(weights, weights);
    }
    return (noise * noise * sum) / width;
  };
  return balanceCutoff(squares / sample.data.length, variance, (width * width) / 4);
}

/** One SVD serves every line and every trial of alpha. The background is free of the penalty. */
function tikhonov(problem: Radial): Solved {
  const { lines, parameters, step, noise, isNoiseGiven, progress } = problem;
  checkSize(SIZE, lines.width, CURE, MOST_FOR_SVD);
  const order =
    checkOptionalNumber('method.order', parameters.order, { integer: true, min: 0, max: 1 }) ?? 1;
  const given = checkOptionalNumber('method.alpha', parameters.alpha, { min: 0 });
  const { u, values, v } = factorSvd(standardForm(lines.width, order), stage(progress, 0, 0.8));
  const project = ({ data, width, height }: OwnedField): DenseMatrix =>
    multiply(u, { rows: width, columns: height, data }, { transposeA: true });
  const unit = step ** (2 + 2 * order);

  let choice = chosen(given ?? 0, given === undefined ? 'discrepancy' : 'given');
  if (given === undefined && !(isNoiseGiven && noise === 0)) {
    const pooled = transpose(project(problem.sample));
    const coefficients = values.map((_, k) => {
      const column = columnOf(pooled, k);
      return Math.sqrt(dot(column, column) / column.length);
    });
    const spectrum = { values, coefficients, remainder: 0, count: values.length };
    // An axis between pixels leaves a kink in the sample, which cross-validation takes for noise.
    const validated = chooseParameter(spectrum, 'tikhonov', 'gcv').parameter;
    const isBiased =
      filterFit(spectrum, 'tikhonov', validated).misfit > 2 * values.length * noise * noise;
    const rule = isNoiseGiven || isBiased ? 'discrepancy' : 'gcv';
    const { parameter, limit } = chooseParameter(spectrum, 'tikhonov', rule, { noise });
    choice = chosen(unit * parameter, rule, !isNoiseGiven || !limit);
  }
  const { value: alpha, ...account } = choice;

  const coefficients = project(lines);
  const expand = (basis: DenseMatrix, factors: Float64Array): OwnedField => {
    const data = coefficients.data.map((value, k) => value * factors[k % factors.length]);
    return { ...lines, data: multiply(basis, { ...coefficients, data }).data };
  };
  const profiles = expand(profileBasis(v, order), filterGains(values, 'tikhonov', alpha / unit));
  const fit = expand(u, filterFactors(values, 'tikhonov', alpha / unit).passed);
  addBackground(fit, lines);
  return { profiles, fit, parameters: { alpha, order }, ...account };
}

/** The projection, less its mean, of each unknown: a pixel's value, or its fall to the next. */
function standardForm(size: number, order: number): DenseMatrix {
  const { data } = transpose(projectionWeights(size));
  const matrix = { rows: size, columns: size - 1, data: data.subarray(0, size * (size - 1)) };
  if (order === 1) for (let k = size; k < matrix.data.length; k++) data[k] += data[k - size];
  for (let j = 0; j < matrix.columns; j++) {
    const column = columnOf(matrix, j);
    const mean = column.reduce((sum, value) => sum + value, 0) / size;
    for (let i = 0; i < size; i++) column[i] -= mean;
  }
  return matrix;
}

/** The right singular vectors as profiles, which are 0 at the edge. */
function profileBasis(v: DenseMatrix, order: number): DenseMatrix {
  const rows = v.rows + 1;
  const basis = { rows, columns: v.columns, data: new Float64Array(rows * v.columns) };
  for (let j = 0; j < v.columns; j++) {
    const column = columnOf(basis, j);
    column.set(columnOf(v, j));
    if (order === 1) for (let i = rows - 2; i >= 0; i--) column[i] += column[i + 1];
  }
  return basis;
}

/** Shifts each line of the fit to the mean of its data. */
function addBackground(fit: OwnedField, lines: OwnedField): void {
  const measured = rowsOf(lines);
  rowsOf(fit).forEach((line, row) => {
    const shift = line.reduce((sum, value, k) => sum + measured[row][k] - value, 0) / line.length;
    for (let k = 0; k < line.length; k++) line[k] += shift;
  });
}
