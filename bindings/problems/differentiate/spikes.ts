import type { SortedSeries } from '../../core/series.js';
import type { Warning } from '../../core/types.js';
import { findSpikes } from '../../regularize/spikes.js';

/** The samples without lone wild ones. Jumps and corners stay. */
export function dropSpikes(series: SortedSeries): [SortedSeries, Warning[]] {
  const { x, y, weights } = series;
  const spikes = new Set(findSpikes(x, y));
  // The two ends fix the range that a method works on.
  spikes.delete(0);
  spikes.delete(x.length - 1);
  if (spikes.size === 0) return [series, []];
  const keep = (values: Float64Array): Float64Array => values.filter((_, i) => !spikes.has(i));
  const counted = spikes.size === 1 ? '1 outlier was' : `${spikes.size} outliers were`;
  const message = `${counted} left out of the fit. Set rejectSpikes to false if such spikes are real.`;
  return [
    { x: keep(x), y: keep(y), weights: weights && keep(weights) },
    [{ code: 'outliers', message }],
  ];
}
