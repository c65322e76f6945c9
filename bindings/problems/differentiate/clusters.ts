import { mergeRepeats, type SortedSeries } from '../../core/series.js';

/** Bins per mean spacing. */
const BINS = 4;

/** Replaces samples on [0, 1] that lie much closer than their mean spacing by their weighted mean. */
export function poolClusters(series: SortedSeries): SortedSeries {
  const { x, y, weights } = mergeRepeats(series);
  const bins = x.map((position) => Math.round(position * BINS * (x.length - 1)));
  return {
    ...mergeRepeats({ x: bins, y, weights }),
    x: mergeRepeats({ x: bins, y: x, weights }).y,
  };
}
