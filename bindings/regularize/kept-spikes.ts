// For drivers that use every reading: a cheap look at the sharpest one, to warn if it is wild.
import { brief } from '../core/describe.js';
import type { OwnedField } from '../core/field.js';
import type { Samples, Warning } from '../core/types.js';
import { FEWEST_READINGS, findSpikes } from './spikes.js';

/** Neighbours on each side that show what is normal. */
const REACH = 40;

/** Warns of a lone wild value among readings at increasing x. By default x is the index. */
export function lineSpikeWarnings(name: string, y: Float64Array, x?: Samples): Warning[] {
  const i = findSharpest(y, y.length);
  if (!isWild(i, y.length, (k) => y[k], x)) return [];
  return [spikeWarning(name, y[i], x ? `at ${brief(x[i], 6)}` : `at index ${i}`)];
}

/** The same for a field. A thin line is no spike, so the value must stand out both ways. */
export function fieldSpikeWarnings(name: string, { data, width, height }: OwnedField): Warning[] {
  if (height === 1 || width === 1) return lineSpikeWarnings(name, data);
  const i = findSharpest(data, width);
  const [row, column] = [Math.floor(i / width), i % width];
  const judged = [
    ...(width >= FEWEST_READINGS ? [isWild(column, width, (k) => data[row * width + k])] : []),
    ...(height >= FEWEST_READINGS ? [isWild(row, height, (k) => data[k * width + column])] : []),
  ];
  if (judged.length === 0 || judged.includes(false)) return [];
  return [spikeWarning(name, data[i], `in row ${row}, column ${column}`)];
}

/** The index of the greatest second difference within a row. */
function findSharpest(values: Float64Array, width: number): number {
  let sharpest = 0;
  let greatest = 0;
  for (let start = 0; start < values.length; start += width) {
    for (let i = start + 1; i < start + width - 1; i++) {
      const bend = Math.abs(values[i - 1] - 2 * values[i] + values[i + 1]);
      if (bend > greatest) [sharpest, greatest] = [i, bend];
    }
  }
  return sharpest;
}

function isWild(i: number, count: number, valueAt: (k: number) => number, x?: Samples): boolean {
  const near: number[] = [];
  for (let k = Math.max(0, i - REACH); k < Math.min(count, i + REACH + 1); k++) {
    if (!Number.isNaN(valueAt(k))) near.push(k);
  }
  const positions = Float64Array.from(near, (k) => x?.[k] ?? k);
  return findSpikes(positions, Float64Array.from(near, valueAt)).includes(near.indexOf(i));
}

function spikeWarning(name: string, value: number, place: string): Warning {
  const message = `${name} has a spike of ${brief(value, 6)} ${place}, which was kept and may spoil the answer. If it is a fault, mark it and any like it as missing.`;
  return { code: 'spikes-kept', message };
}
