import { checkOptionalNumber, checkOptions, checkSamples } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import type { Samples } from '../../core/types.js';
import { checkFunction } from '../../solvers/arguments.js';
import {
  assembleCollocation,
  type CellQuadrature,
  isPowerOfTwo,
  transformHaar,
} from '../../wasm/haar.js';
import {
  checkDenseSize,
  checkPrior,
  checkSettings,
  denseModel,
  type IllPosedResult,
  type Model,
  type RegularizationOptions,
  type ResultsPerDataSet,
  SHARED_OPTIONS,
  solveDataSets,
} from '../ill-posed/index.js';
import { sampleKernel } from './quadrature.js';

/** The input of `solveFredholm`. */
export interface FredholmOptions<Data = Samples> extends Omit<RegularizationOptions, 'prior'> {
  /** K(x, t). It may have a kink, a jump or an integrable singularity at t = x. */
  kernel: (x: number, t: number) => number;
  /** Where the data were measured, in any order and at any spacing. */
  x: Samples;
  /** The data at `x`, with `NaN` for a missing one; or an array of such sets. */
  y: Data;
  /** The limits of the integral over t. */
  interval: readonly [a: number, b: number];
  /** Equal cells of the solution. Default: the power of two that covers `x`, from 32 to 512. */
  cells?: number;
  /** A guess at the solution: a constant, a value for each cell, or a function of t. Default 0. */
  prior?: number | Samples | ((t: number) => number);
}

/** The output of `solveFredholm` for one set of data. */
export interface FredholmResult extends IllPosedResult {
  /** The midpoints of the cells, on which `solution` is constant. */
  t: Float64Array;
}

const DEFAULT_CELLS = { least: 32, most: 512 };

/**
 * Finds f in y(x) = ∫ kernel(x, t) f(t) dt from noisy y, by collocation in the Haar basis. Methods,
 * rules and the size limit, on points times cells, are those of `solveIllPosed`.
 *
 * @example
 * const { t, solution } = solveFredholm({ kernel: (x, t) => Math.exp(-x * t), x, y, interval: [0, 5] });
 */
export function solveFredholm(options: FredholmOptions): FredholmResult;
export function solveFredholm(
  options: FredholmOptions<Samples[]>,
): ResultsPerDataSet<FredholmResult>;
export function solveFredholm(
  options: FredholmOptions<Samples | Samples[]>,
): FredholmResult | ResultsPerDataSet<FredholmResult> {
  const given = checkOptions('solveFredholm', options, [
    'kernel',
    'x',
    'y',
    'interval',
    'cells',
    ...SHARED_OPTIONS,
  ]);
  const kernel = checkFunction('kernel', given.kernel);
  const settings = checkSettings(given, 'y');
  const x = checkSamples('x', given.x, { alignedWith: ['y', settings.dataSets[0].length] });
  const interval = checkSamples('interval', given.interval);
  const [a, b] = interval;
  if (interval.length !== 2 || !(a < b)) throw invalid('interval must be [a, b], with a below b.');
  const covering = 2 ** Math.ceil(Math.log2(x.length));
  const cells =
    checkOptionalNumber('cells', given.cells, { integer: true, min: 1 }) ??
    Math.min(Math.max(covering, DEFAULT_CELLS.least), DEFAULT_CELLS.most);
  checkDenseSize(x.length, cells, 'use fewer cells or points, or ');

  const t = new Float64Array(cells).map((_, i) => a + ((b - a) * (i + 0.5)) / cells);
  const guess = given.prior;
  const prior = checkPrior(
    typeof guess === 'function' ? Array.from(t, (point) => guess(point)) : guess,
    cells,
    settings.order,
  );
  const quadrature = sampleKernel(kernel, x, interval, cells, stage(settings.progress, 0, 0.2));
  // Differences and signs belong to cell values, so with those the cells are the basis.
  const usesHaar = isPowerOfTwo(cells) && settings.order === 0 && !settings.nonNegative;
  const model = usesHaar
    ? haarModel(quadrature)
    : denseModel(assembleCollocation(quadrature, 'cells'));
  const progress = stage(settings.progress, 0.2, 1);
  const results = solveDataSets(model, prior, { ...settings, progress }).map((result) => ({
    t: t.slice(),
    ...result,
  }));
  return settings.several ? { results } : results[0];
}

function haarModel(quadrature: CellQuadrature): Model {
  const onCoefficients = denseModel(assembleCollocation(quadrature, 'haar'));
  const synthesize = (coefficients: Float64Array): Float64Array =>
    transformHaar(coefficients.slice(), true);
  return {
    ...onCoefficients,
    apply: (values) => onCoefficients.apply(transformHaar(values.slice())),
    transpose: (y) => synthesize(onCoefficients.transpose(y)),
    synthesize,
  };
}
