import { brief } from '../core/describe.js';
import { extent } from '../core/statistics.js';
import type { Warning } from '../core/types.js';
import type { Body } from './wall.js';

/** Warns of each layer whose tables end short of the temperatures seen at depths within it. */
export function tableWarnings(
  body: Body,
  depths: ArrayLike<number>,
  histories: Float64Array[],
): Warning[] {
  return body.layers.flatMap((layer, index) => {
    const inside = histories.filter((_, d) => depths[d] >= layer.start && depths[d] <= layer.end);
    const [coldest, hottest] = extent(inside.flatMap(extent));
    const slack = 0.002 * (hottest - coldest);
    const tables = [...layer.conductivity.byTemperature, ...layer.capacity.byTemperature];
    const short = tables.find(
      ({ x }) => coldest < x[0] - slack || hottest > x[x.length - 1] + slack,
    );
    if (!short) return [];
    const message =
      `wall.layers[${index}] goes from ${brief(coldest, 4)} to ${brief(hottest, 4)} degrees, but ` +
      `one of its tables covers only ${short.x[0]} to ${short.x.at(-1)}. Its end value was ` +
      'used beyond that. Extend the table, and check that it is in the same unit.';
    return [{ code: 'outside-table', message }];
  });
}
