// What the methods that work on an even grid over [0, 1] have in common.
import { type EvenGrid, toEvenGrid } from '../../core/even-grid.js';
import { differences } from '../../core/sampling.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import { centredDerivative } from '../../regularize/centred-differences.js';
import { readGrid } from '../../regularize/grid-fit.js';
import type { Trial } from '../../regularize/mollifier-radius.js';
import type { Estimate, ScaledProblem } from './problem.js';

/** The results that follow from smoothed grid values. */
export function readResults(
  { x, at, order }: ScaledProblem,
  f: Float64Array,
  derivative: Float64Array = centredDerivative(f, 1 / (f.length - 1), order),
): Pick<Estimate, 'value' | 'derivative' | 'fitted'> {
  return { value: readGrid(f, at), derivative: readGrid(derivative, at), fitted: readGrid(f, x) };
}

/**
 * Even samples for a filter. Gaps are bridged along the default method's curve, since a straight
 * bridge would leak its slope into the samples on either side.
 */
export function evenRecord(problem: ScaledProblem): EvenGrid {
  const { x, y, weights, pilot } = problem;
  const grid = toEvenGrid(problem);
  if (weights && extent(weights)[0] < 0.999) {
    const message =
      'This method treats all samples alike, except those of weight 0. Use the default method to honour weights.';
    grid.warnings.push({ code: 'weights-ignored', message });
  }
  if (!grid.isResampled) return grid;
  const curve = pilot(x);
  const residual = toEvenGrid({ x, y: y.map((value, i) => value - curve[i]), weights });
  return { ...grid, y: pilot(grid.x).map((value, i) => value + residual.y[i]) };
}

/** A symmetric filter on the grid, as a function of its weights. */
export interface GridFilter {
  apply(weights: Float64Array): Float64Array;
  trace(weights: Float64Array): number;
}

/**
 * Judges a filter at the samples themselves. Interpolation correlates the noise on the grid, where
 * a rule would mistake it for signal.
 */
export function filterTrial({ x, y }: ScaledProblem, grid: EvenGrid, filter: GridFilter): Trial {
  const gaps = differences(x).map((gap) => gap / grid.step);
  const atSamples = (f: Float64Array): Float64Array => (grid.isResampled ? readGrid(f, x) : f);
  return {
    length: grid.y.length,
    meanSquare: (weights) => rmsDifference(atSamples(filter.apply(weights)), y) ** 2,
    traceShare(weights) {
      // However wide, a gap frees no more than one sample.
      const central = weights[weights.length >> 1];
      let trace = filter.trace(weights);
      for (let i = 0; i < gaps.length; i++) trace -= Math.max(0, central * gaps[i] - 1);
      return trace / x.length;
    },
  };
}
