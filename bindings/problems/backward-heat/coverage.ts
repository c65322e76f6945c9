// Which parts of a body the readings reach.
import { brief } from '../../core/describe.js';
import type { Warning } from '../../core/types.js';
import type { Readings } from './readings.js';

/** Positions are rounded to so many steps along each side. */
const STEPS = 40;

/** A stretch without readings that is under this share of the body is never remarked on. */
const MINOR_SHARE = 0.05;

/** The readings' coordinates along one side of a body that runs from 0 to `length`. */
export interface Side {
  at: Float64Array;
  length: number;
}

/**
 * Warns if part of the body is further than the resolution from every reading, and sets to `NaN`
 * the answers that are twice as far.
 */
export function judgeCoverage(
  { values, present }: Readings,
  [x, y]: Side[],
  resolution: number,
  temperature: Float64Array,
): Warning[] {
  const [dx, dy] = [x.length / STEPS, y ? y.length / STEPS : 0];
  const columns = STEPS + 1;
  const nodeOf = (i: number): number =>
    Math.round(x.at[i] / dx) + (y ? columns * Math.round(y.at[i] / dy) : 0);
  const read = [...new Set(present.map(nodeOf))];
  const distances = new Float64Array(y ? columns ** 2 : columns).map((_, node) => {
    let nearest = Infinity;
    for (const other of read) {
      const across = dx * ((node % columns) - (other % columns));
      const along = dy * (Math.floor(node / columns) - Math.floor(other / columns));
      nearest = Math.min(nearest, across * across + along * along);
    }
    return Math.sqrt(nearest);
  });
  const reach = Math.max(resolution, MINOR_SHARE * STEPS * Math.max(dx, dy)) * (1 + 1e-9);
  const furthest = Math.max(...distances);
  if (furthest <= reach) return [];

  const message = `Part of the body is ${brief(furthest)} m from the nearest reading. Heat from there has reached the readings, so the result next to it can be far off. Add readings there.`;
  const warnings = [{ code: 'extrapolated', message }];
  const lost = [...values.keys()].filter((i) => distances[nodeOf(i)] > 2 * reach);
  for (const i of lost) temperature[i] = NaN;
  if (lost.length > 0) {
    const message = `${lost.length} positions are too far from every reading, and are NaN.`;
    warnings.push({ code: 'masked', message });
  }
  return warnings;
}
