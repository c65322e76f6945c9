// Missing pixels of a projection.
import { type OwnedField, rowsOf } from '../../core/field.js';
import { fillField } from '../../core/fill.js';
import type { Warning } from '../../core/types.js';

/** Interpolation along a row stands in for no more pixels than this. */
const LONGEST_BRIDGE = 3;

/** A copy in which missing pixels take the value across the axis, where that is present. */
export function fillFromMirror(image: OwnedField, axis: number): OwnedField {
  const filled = { ...image, data: image.data.slice() };
  const measured = rowsOf(image);
  rowsOf(filled).forEach((row, y) => {
    for (let i = 0; i < row.length; i++) {
      const at = 2 * axis - i;
      if (!Number.isNaN(row[i]) || at < 0 || at > row.length - 1) continue;
      const [low, high] = [measured[y][Math.floor(at)], measured[y][Math.ceil(at)]];
      row[i] = low + (at % 1) * (high - low);
    }
  });
  return filled;
}

/**
 * A copy with every gap filled. One across the axis, as behind a beam stop, gets a parabola: a
 * straight bridge would leave corners, which smoothing spreads into the measured pixels.
 */
export function fillGaps(gappy: OwnedField, axis: number): OwnedField {
  const filled = fillField(gappy);
  const targets = rowsOf(filled);
  rowsOf(gappy).forEach((row, y) => {
    for (const way of [1, -1]) {
      const first = way > 0 ? Math.ceil(axis) : Math.floor(axis);
      let near = first;
      while (Number.isNaN(row[near])) near += way;
      const far = near + way * Math.ceil(Math.abs(near - first) / 4);
      if (!Number.isFinite(row[far])) continue;
      const square = (i: number): number => (i - axis) ** 2 - (near - axis) ** 2;
      for (let i = first; i !== near; i += way) {
        targets[y][i] = row[near] + ((row[far] - row[near]) * square(i)) / square(far);
      }
    }
  });
  return filled;
}

/** Sets the result to NaN inside the long gaps of the data, and says what was done. */
export function maskGaps(gappy: OwnedField, result: OwnedField): Warning[] {
  let masked = 0;
  const targets = rowsOf(result);
  rowsOf(gappy).forEach((row, y) => {
    for (let i = 0, run = 0; i <= row.length; i++) {
      if (Number.isNaN(row[i])) run++;
      else {
        if (run > LONGEST_BRIDGE) {
          targets[y].fill(NaN, i - run, i);
          masked += run;
        }
        run = 0;
      }
    }
  });
  const filled = 'Missing pixels were filled in from across the axis or from their neighbours.';
  const message =
    `${masked} pixels lie in gaps too long to bridge, and are NaN. ` +
    'Values between such a gap and the axis are less certain.';
  return [
    { code: 'filled-gaps', message: filled },
    ...(masked > 0 ? [{ code: 'masked', message }] : []),
  ];
}
