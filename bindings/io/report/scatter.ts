import { evenSamples } from '../../core/sampling.js';
import { extent } from '../../core/statistics.js';
import type { Samples } from '../../core/types.js';
import type { ColourMap } from './types.js';

const PIXELS = 256;

/**
 * Values at scattered points as a grid. A pixel takes the value of the nearest point, or is blank
 * if none lies within the mean spacing. Undefined if the points span no area.
 */
export function gridOfPoints(
  x: Samples,
  y: Samples,
  values: Samples,
): Pick<ColourMap, 'x' | 'y' | 'rows'> | undefined {
  const [[left, right], [bottom, top]] = [extent(x), extent(y)];
  if (!(right > left && top > bottom)) return undefined;
  const [dx, dy] = [(right - left) / (PIXELS - 1), (top - bottom) / (PIXELS - 1)];
  const reach = Math.ceil(PIXELS / Math.sqrt(values.length));
  const rows = Array.from({ length: PIXELS }, () => new Float64Array(PIXELS).fill(NaN));
  const nearest = new Float64Array(PIXELS * PIXELS).fill(reach);
  const within = (centre: number): number[] => [
    Math.max(Math.ceil(centre - reach), 0),
    Math.min(centre + reach, PIXELS - 1),
  ];
  for (let k = 0; k < values.length; k++) {
    const [column, row] = [(x[k] - left) / dx, (y[k] - bottom) / dy];
    const [[firstColumn, lastColumn], [firstRow, lastRow]] = [within(column), within(row)];
    for (let j = firstRow; j <= lastRow; j++) {
      for (let i = firstColumn; i <= lastColumn; i++) {
        const distance = Math.hypot(i - column, j - row);
        if (distance >= nearest[j * PIXELS + i]) continue;
        nearest[j * PIXELS + i] = distance;
        rows[j][i] = values[k] ?? NaN;
      }
    }
  }
  return { x: evenSamples(left, dx, PIXELS), y: evenSamples(bottom, dy, PIXELS), rows };
}
