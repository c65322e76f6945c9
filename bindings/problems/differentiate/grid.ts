// What the methods that work on an even grid over [0, 1] have in common.
import { type EvenGrid, toEvenGrid } from '../../core/even-grid.js';
import { interpolate } from '../../core/interpolate.js';
import { differences, evenStep } from '../../core/sampling.js';
import { rmsDifference } from '../../core/statistics.js';
import { centredDerivative } from '../../regularize/centred-differences.js';
import { readGrid } from '../../regularize/grid-fit.js';
import type { Trial } from '../../regularize/mollifier-radius.js';
import { poolClusters } from './clusters.js';
import type { Estimate, ScaledProblem } from './problem.js';

/** The results that follow from smoothed grid values. */
export function readResults(
  { x, at, order }: ScaledProblem,
  f: Float64Array,
  derivative: Float64Array = centredDerivative(f, 1 / (f.length - 1), order),
): Pick<Estimate, 'value' | 'derivative' | 'fitted'> {
  return { value: readGrid(f, at), derivative: readGrid(derivative, at), fitted: readGrid(f, x) };
}

/** An even grid, with the samples that it was made from. */
export interface EvenRecord extends EvenGrid {
  samples: Float64Array;
}

/**
 * Even samples for a filter, which treats them all alike. The default method's curve helps twice.
 * Samples of low weight are drawn towards it until their noise is that of the rest. And gaps are
 * bridged along it, since a straight bridge would leak its slope into the samples on either side.
 */
export function evenRecord(problem: ScaledProblem): EvenRecord {
  const { x, y, weights, pilot } = problem;
  if (!weights && evenStep(x)) return { ...toEvenGrid(problem), samples: y };
  const curve = pilot(x);
  const residual = y.map((value, i) => (value - curve[i]) * Math.min(weights?.[i] ?? 1, 1));
  const grid = toEvenGrid(problem);
  const pooled = poolClusters({ x, y: residual });
  return {
    ...grid,
    y: pilot(grid.x).map((value, i) => value + interpolate(pooled.x, pooled.y, grid.x[i])),
    samples: curve.map((value, i) => value + residual[i]),
  };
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
export function filterTrial({ x }: ScaledProblem, grid: EvenRecord, filter: GridFilter): Trial {
  const gaps = differences(x).map((gap) => gap / grid.step);
  const atSamples = (f: Float64Array): Float64Array => (grid.isResampled ? readGrid(f, x) : f);
  return {
    length: grid.y.length,
    meanSquare: (weights) => rmsDifference(atSamples(filter.apply(weights)), grid.samples) ** 2,
    traceShare(weights) {
      // However wide, a gap frees no more than one sample.
      const central = weights[weights.length >> 1];
      let trace = filter.trace(weights);
      for (let i = 0; i < gaps.length; i++) trace -= Math.max(0, central * gaps[i] - 1);
      return trace / x.length;
    },
  };
}
