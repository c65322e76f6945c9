import { extent } from '../../core/statistics.js';
import type { Samples } from '../../core/types.js';
import type { Figure, Plotted } from './types.js';

/** A figure of up to this many samples is drawn whole. */
const WHOLE = 4000;
/** A longer one is cut into stretches, about one to a pixel, that share this many samples. */
const KEPT = 6000;

/**
 * Sorts a figure by x and bounds its size. Each stretch of a long record keeps the least and the
 * greatest sample of each series, so no spike is lost and every point drawn is a real one.
 */
export function thin(figure: Figure): Figure<Plotted> {
  const order = ascendingOrder(figure.x);
  const tracks = figure.series.map(({ values }) => values);
  const kept = order.length <= WHOLE ? order : extremes(order, tracks);
  return {
    ...figure,
    x: pick(figure.x, kept, 9),
    series: figure.series.map((series) => ({
      ...series,
      values: pick(series.values, kept, 6),
      error: series.error && pick(series.error, kept, 4),
    })),
  };
}

function ascendingOrder(x: Samples): number[] {
  const order: number[] = [];
  for (let i = 0; i < x.length; i++) if (Number.isFinite(x[i])) order.push(i);
  return order.sort((a, b) => x[a] - x[b]);
}

function extremes(order: number[], tracks: Samples[]): number[] {
  const stretches = Math.ceil(KEPT / (2 * tracks.length + 1));
  const width = Math.ceil(order.length / stretches);
  const ranks = new Set([order.length - 1]);
  for (let start = 0; start < order.length; start += width) {
    const end = Math.min(start + width, order.length);
    ranks.add(start);
    for (const values of tracks) {
      let [low, high, least, greatest] = [start, start, Infinity, -Infinity];
      for (let rank = start; rank < end; rank++) {
        const value = values[order[rank]] ?? NaN;
        if (value < least) [low, least] = [rank, value];
        if (value > greatest) [high, greatest] = [rank, value];
      }
      ranks.add(low).add(high);
    }
  }
  return [...ranks].sort((a, b) => a - b).map((rank) => order[rank]);
}

/** The kept values, to `digits` digits of their range: a large offset costs no resolution. */
function pick(values: Samples, kept: number[], digits: number): Plotted {
  const picked = kept.map((i) => (Number.isFinite(values[i]) ? values[i] : NaN));
  const [min, max] = extent(picked);
  const offsetDigits = max > min ? Math.log10(Math.max(-min, max) / (max - min)) : 0;
  const precision = Math.min(17, digits + Math.ceil(offsetDigits));
  return picked.map((value) => (Number.isNaN(value) ? null : Number(value.toPrecision(precision))));
}
