// Checks of what the inversion assumes: a round object, wholly in the frame.
import { brief } from '../../core/describe.js';
import { type OwnedField, rowsOf } from '../../core/field.js';
import { extent } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import type { Folded } from './halves.js';

/** Shares of the signal that pass without a warning. */
const EDGE_SHARE = 0.02;
const ASYMMETRY_SHARE = 0.1;

/** `peak` is the greatest size of the data. */
export function edgeWarnings(lines: OwnedField, peak: number, noise: number): Warning[] {
  const edge = rowsOf(lines).reduce((most, line) => Math.max(most, Math.abs(line.at(-1)!)), 0);
  if (edge <= EDGE_SHARE * peak + 5 * noise) return [];
  const message =
    `The projection reaches ${brief((100 * edge) / peak, 2)}% of its peak at the edge of the ` +
    'frame. That was taken for a background. If it is the object, the profile is too low, most ' +
    'of all near the edge: use a wider view.';
  return [{ code: 'object-clipped', message }];
}

/** A line of sight through the axis crosses the whole object, so it cannot be nearly empty. */
export function hollowWarnings(line: Float64Array, noise: number): Warning[] {
  const [low, high] = extent(line);
  const margin = EDGE_SHARE * (high - low) + 4 * noise;
  if (high - low < 4 * margin || Math.abs(line[0] - line[line.length - 1]) >= margin) return [];
  const message =
    'The projection is no higher on the axis than at the edge. If it runs across the whole ' +
    'object and not from the axis outward, set axis to "auto".';
  return [{ code: 'doubtful-axis', message }];
}

export function symmetryWarnings({ lines, mismatch }: Folded, noise: number): Warning[] {
  // Noise alone gives half its variance; the rest is a margin for chance.
  const excess = mismatch - noise * noise;
  if (excess <= 0) return [];
  let squares = 0;
  for (const line of rowsOf(lines)) {
    const background = line[line.length - 1];
    for (let k = 0; k < line.length; k++) squares += (line[k] - background) ** 2;
  }
  const share = Math.sqrt(excess / (excess + squares / lines.data.length));
  if (share <= ASYMMETRY_SHARE) return [];
  const message =
    `The two sides depart from their mean by ${brief(100 * share, 2)}% of the signal, but the ` +
    'inversion assumes a round object. Check the axis, and that it runs down the columns.';
  return [{ code: 'asymmetric', message }];
}
