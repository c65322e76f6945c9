// What the methods that work on an even grid over [0, 1] have in common.
import { type EvenGrid, toEvenGrid } from '../../core/even-grid.js';
import { interpolate } from '../../core/interpolate.js';
import { evenStep } from '../../core/sampling.js';
import type { SortedSeries } from '../../core/series.js';
import { centredDerivative } from '../../regularize/centred-differences.js';
import { readGrid } from '../../regularize/grid-fit.js';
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
  samples: SortedSeries;
  /** The default method's curve on the grid. */
  pilot: Float64Array;
}

/**
 * Even samples for a filter, which treats them all alike. The default method's curve helps twice.
 * Samples of low weight are drawn towards it until their noise is that of the rest. And gaps are
 * bridged along it, since a straight bridge would leak its slope into the samples on either side.
 */
export function evenRecord(problem: ScaledProblem): EvenRecord {
  const { x, y, weights, pilot } = problem;
  const curve = pilot(x);
  if (!weights && evenStep(x)) return { ...toEvenGrid(problem), samples: { x, y }, pilot: curve };
  const residual = y.map((value, i) => (value - curve[i]) * Math.min(weights?.[i] ?? 1, 1));
  const grid = toEvenGrid(problem);
  const onGrid = pilot(grid.x);
  const pooled = poolClusters({ x, y: residual });
  return {
    ...grid,
    pilot: onGrid,
    y: onGrid.map((value, i) => value + interpolate(pooled.x, pooled.y, grid.x[i])),
    samples: { x, y: curve.map((value, i) => value + residual[i]) },
  };
}
