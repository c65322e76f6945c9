import { resample } from './interpolate.js';
import { differences, evenSamples, evenStep } from './sampling.js';
import { mergeRepeats, type SortedSeries } from './series.js';
import { median } from './statistics.js';
import type { Warning } from './types.js';

/** Even, complete samples that span a series. Go back with `resample(grid.x, values, x)`. */
export interface EvenGrid {
  x: Float64Array;
  y: Float64Array;
  step: number;
  /** True if these are not the series' own samples, so that their noise is not white. */
  isResampled: boolean;
  /** The `'resampled'` warning, if it applies. */
  warnings: Warning[];
}

/** Tight clusters of samples must not call for an enormous grid. */
const MOST_POINTS_PER_SAMPLE = 4;

/** A grid of this size is cheap, and resolves short bursts of samples between long gaps. */
const AFFORDABLE_CELLS = 16_384;

/**
 * The series itself if it is even. Otherwise its linear interpolant at the median spacing, which
 * keeps the samples of an even record with gaps where they are. Repeats are averaged.
 */
export function toEvenGrid(series: SortedSeries): EvenGrid {
  const ownStep = evenStep(series.x);
  if (ownStep !== undefined) {
    return { x: series.x, y: series.y, step: ownStep, isResampled: false, warnings: [] };
  }
  const { x, y } = mergeRepeats(series);
  const span = x[x.length - 1] - x[0];
  const cells = typicalCells(x);
  const grid = evenSamples(x[0], span / cells, cells + 1);
  const message =
    `This method needs even, complete samples, so y was interpolated onto ${grid.length} even ` +
    'points. Detail inside gaps is not measured.';
  return {
    x: grid,
    y: resample(x, y, grid),
    step: span / cells,
    isResampled: true,
    warnings: [{ code: 'resampled', message }],
  };
}

/** How many cells of the median spacing span sorted x. Repeats do not count. */
export function typicalCells(x: Float64Array): number {
  const gaps = differences(x).filter((gap) => gap > 0);
  // The offset keeps rounding error from deciding an exact half.
  const cells = Math.round((x[x.length - 1] - x[0]) / median(gaps) + 1e-4);
  const most = Math.max(MOST_POINTS_PER_SAMPLE * (gaps.length + 1), AFFORDABLE_CELLS);
  return Math.max(gaps.length, Math.min(cells, most));
}
