import { type OwnedField, rowsOf } from '../../core/field.js';
import { type Bases, type Basis, transformLine, wavenumbers } from '../../wasm/transforms.js';
import type { DiffusionEdges } from './types.js';

/** One direction of the grid of unknowns. */
export interface Axis {
  basis: Basis;
  size: number;
  spacing: number;
  /** Samples left out at each end, as they lie on an edge held at zero. Negative: samples added. */
  margin: number;
  wavenumbers: Float64Array;
}

export function createAxis(
  samples: number,
  spacing: number,
  edges: DiffusionEdges,
  offset: number,
): Axis {
  const margin = edges === 'zero' && offset === 0 ? 1 : 0;
  const size = samples - 2 * margin;
  let basis: Basis = 'periodic';
  if (edges === 'zero') basis = offset === 0.5 ? 'sine-cells' : 'sine-interior';
  if (edges === 'insulated') basis = offset === 0.5 ? 'cosine-cells' : 'cosine-nodes';
  return { basis, size, spacing, margin, wavenumbers: wavenumbers(basis, size, spacing) };
}

/** Standard deviations of the blur by which a record is continued beyond an open edge. */
const OPEN_REACH = 4;

/** An axis whose insulated edges lie so far beyond the record that they do not matter. */
export function createOpenAxis(samples: number, spacing: number, spread: number): Axis {
  const reach = (OPEN_REACH * Math.sqrt(2 * spread)) / spacing;
  const added = Math.min(Math.ceil(reach + 1.618), samples);
  return { ...createAxis(samples + 2 * added, spacing, 'insulated', 0.5), margin: -added };
}

/** The coordinate of an unknown, held to the record. */
export function positionOf({ size, spacing, margin }: Axis, index: number): number {
  return Math.max(0, Math.min(index + margin, size + 2 * margin - 1)) * spacing;
}

export function basesOf(axes: Axis[]): Bases {
  return { x: axes[0].basis, y: axes[1]?.basis };
}

/** Bands of rows that are averaged to judge the edges. */
const BANDS = 4;

/**
 * Finds how far the edges lie beyond the ends of the rows. Mirroring about the wrong point leaves
 * a kink or a step, whose short waves the inversion would magnify: the right one leaves the least.
 */
export function findEdgeOffset(field: OwnedField, edges: DiffusionEdges, usual: number): number {
  if (edges === 'periodic') return usual;
  const offsets = edges === 'zero' ? [0, 0.5, 1] : [0, 0.5];
  const n = field.width;
  const bands = Array.from({ length: Math.min(BANDS, field.height) }, () => new Float64Array(n));
  rowsOf(field).forEach((row, j) => {
    const band = bands[Math.floor((j * bands.length) / field.height)];
    for (let i = 0; i < n; i++) band[i] += row[i];
  });
  const powers = offsets.map((offset) => {
    const { basis, margin } = createAxis(n, 1, edges, offset);
    const power = new Float64Array(n);
    for (const band of bands) {
      const modes = transformLine(band.subarray(margin, n - margin), basis);
      modes.forEach((mode, k) => (power[k] += mode * mode));
      if (margin > 0) power[n - 1] += band[0] ** 2 + band[n - 1] ** 2;
    }
    return power;
  });
  const tail = (power: Float64Array, first: number): number =>
    power.subarray(first).reduce((sum, value) => sum + value, 0);
  const variance = Math.min(...powers.map((power) => tail(power, n >> 1) / (n - (n >> 1))));
  const signalEnd = Math.min(...powers.map((power) => countSignificant(power, 4 * variance)));
  const tails = powers.map((power) => tail(power, Math.min(signalEnd + 1, n >> 1)));
  const least = Math.min(...tails);
  return tails[offsets.indexOf(usual)] <= least + 2 * variance
    ? usual
    : offsets[tails.indexOf(least)];
}

/** The length of the leading run whose powers most exceed the threshold in sum. */
export function countSignificant(powers: Float64Array, threshold: number): number {
  // Summed from the end, so that large leading powers cannot round away the small ones.
  let [count, excess, least] = [powers.length, 0, 0];
  for (let i = powers.length - 1; i >= 0; i--) {
    excess += powers[i] - threshold;
    if (excess <= least) [count, least] = [i, excess];
  }
  return count;
}
