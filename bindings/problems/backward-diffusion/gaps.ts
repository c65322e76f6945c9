import type { OwnedField } from '../../core/field.js';
import type { Warning } from '../../core/types.js';
import { transformField } from '../../wasm/transforms.js';
import { type Axis, basesOf } from './axis.js';
import { analyse } from './spectrum.js';

const ROUNDS = 30;

/**
 * Straight lines across gaps leave kinks, which the inversion would magnify. This replaces them,
 * in place, by the part of the field that stands above the noise. Returns the share present.
 */
export function refillGaps(
  field: OwnedField,
  given: OwnedField,
  axes: Axis[],
  warnings: Warning[],
): number {
  const gaps: number[] = [];
  given.data.forEach((value, i) => Number.isNaN(value) && gaps.push(i));
  if (gaps.length === 0) return 1;
  const present = Math.max(1 - gaps.length / given.data.length, 1 / given.data.length);
  for (let round = 0; round < ROUNDS; round++) {
    const { modes, squares, cutoff, noise } = analyse(field, axes, { rounding: 1e-15, present });
    // A gradual roll-off also wears down the kinks that reach just under the cut-off.
    const data = modes.map((mode, i) => mode / (1 + (squares[i] / cutoff ** 2 || 0) ** 6));
    const smooth = transformField({ ...field, data }, basesOf(axes), true).data;
    let change = 0;
    for (const i of gaps) {
      change = Math.max(change, Math.abs(smooth[i] - field.data[i]));
      field.data[i] = smooth[i];
    }
    if (change < 0.05 * noise) break;
  }
  const message = `${gaps.length} missing values were filled in from their surroundings.`;
  warnings.push({ code: 'filled-gaps', message });
  return present;
}

/** Sets to `NaN` what lies further than `reach` from every measured value, and counts it. */
export function maskWideGaps(
  result: OwnedField,
  given: OwnedField,
  axes: Axis[],
  reach: number,
): number {
  if (!given.data.includes(NaN)) return 0;
  const { width } = given;
  const [dx, dy] = [axes[0].spacing, axes[1]?.spacing ?? 0];
  const distance = given.data.map((value) => (Number.isNaN(value) ? Infinity : 0));
  // Two passes, the second over the reversed grid, give the distance along rows and columns.
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < distance.length; i++) {
      if (i % width > 0) distance[i] = Math.min(distance[i], distance[i - 1] + dx);
      if (i >= width) distance[i] = Math.min(distance[i], distance[i - width] + dy);
    }
    distance.reverse();
  }
  let masked = 0;
  for (let i = 0; i < distance.length; i++) {
    if (distance[i] <= reach) continue;
    result.data[i] = NaN;
    masked++;
  }
  return masked;
}
