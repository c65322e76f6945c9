import type { ProgressCallback } from '../core/types.js';
import { F64, withArena } from './arena.js';
import type { CauchyData } from './march.js';
import type { DenseMatrix } from './matrices.js';

/** The coefficients of one pass of a march in two dimensions; see assembly/plane-march.ts. */
export interface Pass {
  storage: number;
  lateral: number;
  fresh: number;
  spread?: number;
  /** Multiplies the flow of two passes back, or the first flow if there is none. */
  lagged?: number;
}

/** Entries in a tile of one plane. Four such tiles stay in the second-level cache. */
const TILE_ENTRIES = 8192;

/**
 * Marches planes whose rows are `width` positions at one time. It returns the plane after each
 * number of passes in `kept`.
 */
export function marchPlanes(
  front: CauchyData,
  width: number,
  passes: Pass[],
  kept: number[],
  rim: 'linear' | 'cubic',
  progress?: ProgressCallback,
): CauchyData[] {
  const height = front.flow.length / width;
  const planes = kept.map(() => emptyPlane(front.flow.length));
  // A tile's false rim spoils one more row at each pass, so tiles overlap by that much.
  const margin = passes.length + 3;
  const tile = Math.max(Math.ceil(TILE_ENTRIES / width), 16 * margin);
  const cubic = Number(rim === 'cubic');
  withArena((arena) => {
    const room = Math.min(height, tile + 2 * margin) * width;
    let [temperature, flow, nextTemperature, nextFlow] = [0, 1, 2, 3].map(() => arena.zeros(room));
    for (let start = 0; start < height; start += tile) {
      const end = Math.min(start + tile, height);
      const [from, to] = [Math.max(start - margin, 0), Math.min(end + margin, height)];
      arena.write(temperature, front.temperature.subarray(from * width, to * width));
      arena.write(flow, front.flow.subarray(from * width, to * width));
      arena.write(nextFlow, front.flow.subarray(from * width, to * width));
      const [offset, count] = [(start - from) * width * F64, (end - start) * width];
      for (let done = 0; ; done++) {
        const plane = planes[kept.indexOf(done)];
        plane?.temperature.set(arena.view(temperature + offset, count), start * width);
        plane?.flow.set(arena.view(flow + offset, count), start * width);
        if (done === passes.length) break;
        const { storage, lateral, fresh, spread = 0, lagged = 0 } = passes[done];
        const pointers = [temperature, flow, nextTemperature, nextFlow] as const;
        const factors = [storage, lateral, spread, fresh, lagged] as const;
        arena.kernels.marchPlane(width, to - from, ...pointers, ...factors, cubic);
        [nextTemperature, nextFlow, temperature, flow] = pointers;
      }
      progress?.(end / height);
    }
  });
  return planes;
}

/**
 * As `marchPlanes`, for the histories of a basis's coefficients, laid end to end. `bend` takes
 * coefficients to those of the second derivative. Differences in time go `reach` samples to each
 * side, so each history needs that many to spare at both ends for each pass, which the results
 * lack. Passes have no spread and no lag.
 */
export function marchCoefficients(
  front: CauchyData,
  bend: DenseMatrix,
  passes: Pass[],
  kept: number[],
  reach = 1,
): CauchyData[] {
  const terms = bend.rows;
  const total = front.flow.length;
  const length = total / terms;
  const margin = reach * passes.length;
  const count = length - 2 * margin;
  const planes = kept.map(() => emptyPlane(terms * count));
  withArena((arena) => {
    const { vectorAddScaled: addScaled } = arena.kernels;
    const temperature = arena.put(front.temperature);
    const flow = arena.put(front.flow);
    const rise = arena.allocate(total);
    const history = (base: number, term: number): number => base + term * length * F64;
    for (let done = 0; ; done++) {
      const plane = planes[kept.indexOf(done)];
      for (let term = 0; plane && term < terms; term++) {
        const first = history(margin * F64, term);
        plane.temperature.set(arena.view(temperature + first, count), term * count);
        plane.flow.set(arena.view(flow + first, count), term * count);
      }
      if (done === passes.length) break;
      const { storage, lateral, fresh } = passes[done];
      // Differences across the joints of the histories spoil only the spare samples.
      addScaled(total - 2 * reach, rise, temperature + 2 * reach * F64, -1, temperature);
      addScaled(total - 2 * reach, flow + reach * F64, flow + reach * F64, storage, rise);
      bend.data.forEach((entry, i) => {
        if (entry === 0) return;
        const target = history(flow, i % terms);
        const source = history(temperature, Math.floor(i / terms));
        addScaled(length, target, target, -lateral * entry, source);
      });
      if (fresh !== 0) addScaled(total, temperature, temperature, fresh, flow);
    }
  });
  return planes;
}

/** A plane of zeros. */
export function emptyPlane(count: number): CauchyData {
  return { temperature: new Float64Array(count), flow: new Float64Array(count) };
}
