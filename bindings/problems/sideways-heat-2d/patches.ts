// One polynomial cannot follow local detail on a long face: what it misses turns into ripples,
// which the march magnifies at the edges. So a long face is covered by overlapping patches.
import type { CauchyData } from '../../wasm/march.js';
import { stepOf } from './method.js';

/** The columns from `from` up to `to`, and their shares in the answer. */
export interface Patch {
  from: number;
  to: number;
  shares: Float64Array;
}

const FEWEST_POSITIONS = 17;

/** Patches of about this length. A face that is not half as long again makes a single one. */
export function coverFace(positions: Float64Array, length: number): Patch[] {
  const all = positions.length;
  const size = Math.max(FEWEST_POSITIONS, Math.round(length / stepOf(positions) + 1e-6) + 1);
  if (all <= 1.5 * size) return [{ from: 0, to: all, shares: new Float64Array(all).fill(1) }];
  const hops = Math.ceil((3 * (all - size)) / size);
  const totals = new Float64Array(all);
  const patches = Array.from({ length: hops + 1 }, (_, k) => {
    const from = Math.round((k * (all - size)) / hops);
    // A patch is least sure at its edges, where its share fades fast.
    const shares = new Float64Array(size).map(
      (_, j) => Math.sin((Math.PI * (j + 0.5)) / size) ** 6,
    );
    shares.forEach((share, j) => (totals[from + j] += share));
    return { from, to: from + size, shares };
  });
  for (const { from, shares } of patches)
    shares.forEach((share, j) => (shares[j] = share / totals[from + j]));
  return patches;
}

/** A patch's part of a plane. */
export function cutOut(plane: Float64Array, width: number, { from, to }: Patch): Float64Array {
  const size = to - from;
  if (size === width) return plane;
  const part = new Float64Array((plane.length / width) * size);
  for (let i = 0, start = from; i < part.length; i += size, start += width) {
    for (let j = 0; j < size; j++) part[i + j] = plane[start + j];
  }
  return part;
}

/** Adds a patch's share of its answer to the whole plane. */
export function blendIn(
  whole: CauchyData,
  width: number,
  { from, shares }: Patch,
  part: CauchyData,
): void {
  for (const name of ['temperature', 'flow'] as const) {
    const [sum, values] = [whole[name], part[name]];
    for (let i = 0, start = from; i < values.length; i += shares.length, start += width) {
      for (let j = 0; j < shares.length; j++) sum[start + j] += shares[j] * values[i + j];
    }
  }
}
