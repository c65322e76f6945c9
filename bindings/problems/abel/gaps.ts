// Missing pixels of a projection.
import { type OwnedField, rowsOf } from '../../core/field.js';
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
