import { checkOptions } from '../../core/check.js';
import type { Samples } from '../../core/types.js';
import { checkModel } from './model.js';
import { checkPrior, checkSettings, SHARED_OPTIONS } from './settings.js';
import { solveDataSets } from './solve.js';
import type { IllPosedOptions, IllPosedResult, ResultsPerDataSet } from './types.js';

export { checkDenseSize, denseModel, type Model } from './model.js';
export { checkPrior, checkSettings, SHARED_OPTIONS, solveDataSets };
export type * from './types.js';

/**
 * Solves A x = data for an ill-conditioned A of any shape, and chooses the regularization.
 * A `matrix` may have 2^24 entries and a shorter side of 2048; an `operator` may have any size.
 * Several sets of data share one factorization, and come back as `{ results }`.
 *
 * @example
 * const { solution, diagnostics } = solveIllPosed({ matrix, data });
 * solveIllPosed({ operator: { apply: blur, adjoint: blur }, data, nonNegative: true });
 */
export function solveIllPosed(options: IllPosedOptions): IllPosedResult;
export function solveIllPosed(options: IllPosedOptions<Samples[]>): ResultsPerDataSet;
export function solveIllPosed(
  options: IllPosedOptions<Samples | Samples[]>,
): IllPosedResult | ResultsPerDataSet {
  const given = checkOptions('solveIllPosed', options, [
    'matrix',
    'operator',
    'data',
    ...SHARED_OPTIONS,
  ]);
  const settings = checkSettings(given, 'data');
  const model = checkModel(given, settings.dataSets[0].length, settings.method === 'truncated-svd');
  const results = solveDataSets(
    model,
    checkPrior(given.prior, model.columns, settings.order),
    settings,
  );
  return settings.several ? { results } : results[0];
}
