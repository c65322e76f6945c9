import { extent, largestSize } from '../../core/statistics.js';
import { checkPerUnknown, type VectorFunction } from '../arguments.js';

/** With more unknowns than this, they are taken to be of one kind and one size. */
const MOST_PROBED = 100;

/**
 * Reads `scale`, or takes it from the start. A start below 1 counts as a size only if `f` responds
 * to a small relative change in it; otherwise it is just a guess near zero.
 */
export function chooseScale(given: unknown, start: Float64Array, f: VectorFunction): Float64Array {
  if (given !== undefined) return checkPerUnknown('scale', given, start.length, { above: 0 });
  const sizes = start.map(Math.abs);
  if (start.length > MOST_PROBED) return sizes.fill(extent(sizes)[1] || 1);
  let base: Float64Array | undefined;
  return sizes.map((size, j) => {
    if (size === 0 || size >= 1) return size || 1;
    const before = (base ??= f(start.slice()));
    const after = f(start.slice().fill(0.99 * start[j], j, j + 1));
    const change = extent(after.map((value, i) => Math.abs(value - before[i])))[1];
    return change < 1e-6 * largestSize(before) ? 1 : size;
  });
}
