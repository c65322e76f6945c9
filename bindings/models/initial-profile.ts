import { checkNumber, isRecord } from '../core/check.js';
import { findInterval, interpolate } from '../core/interpolate.js';
import { extent } from '../core/statistics.js';
import type { Grid } from './grid.js';
import type { Feature } from './nodes.js';
import { checkTable, constantTable, type Table } from './property.js';
import { type Body, snapToFace } from './wall.js';

/** Reads an `InitialTemperature` as a table against depth. */
export function checkInitialProfile(
  input: unknown,
  body: Body,
  name = 'initialTemperature',
): Table {
  if (!isRecord(input)) return constantTable(checkNumber(name, input));
  const { x, value } = checkTable(name, input, 'depth', {}, true);
  return { x: x.map((depth) => snapToFace(body, depth)), value };
}

/** The profile just in front of a depth. It differs from `behind` only at a jump. */
export function inFront({ x, value }: Table, depth: number): number {
  let i = depth < x[x.length - 1] ? findInterval(x, depth) : x.length - 1;
  if (x[i] !== depth) return interpolate(x, value, depth);
  while (x[i - 1] === depth) i--;
  return value[i];
}

function behind({ x, value }: Table, depth: number): number {
  if (depth >= x[x.length - 1]) return value[x.length - 1];
  const i = findInterval(x, depth);
  return x[i] === depth ? value[i] : interpolate(x, value, depth);
}

/** Each kink and jump, with a cell size in inverse proportion to its strength. */
export function profileFeatures({ x, value }: Table): Feature[] {
  const [min, max] = extent(value);
  if (min === max) return [];
  const slope = (i: number): number => (value[i + 1] - value[i]) / (x[i + 1] - x[i]) || 0;
  return Array.from(x, (depth, i) => ({
    depth,
    size: (0.002 * (max - min)) / Math.abs(slope(i) - slope(i - 1)),
  }));
}

/** The profile at the nodes. A node on a jump takes the mean that conserves heat. */
export function nodalProfile(grid: Grid, profile: Table): Float64Array {
  return grid.depth.map((depth, i) => {
    const before = grid.backCapacity[i - 1] ?? 0;
    const after = grid.frontCapacity[i] ?? 0;
    const front = inFront(profile, depth);
    return front + ((behind(profile, depth) - front) * after) / (before + after);
  });
}
