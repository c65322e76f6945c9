// From rows of an image to lines that run from the axis outward, and back.
import { invalid } from '../../core/error.js';
import { type OwnedField, rowsOf } from '../../core/field.js';
import type { AbelHalves } from './types.js';

/** Where the axis lies in a row, and which sides of it are used. */
interface Frame {
  axis: number;
  halves: AbelHalves;
  /** Pixels of a line, the one on the axis included. */
  length: number;
}

const LEAST_REACH = 3;

export function frameOf(width: number, axis: number, halves: AbelHalves): Frame {
  const [left, right] = [axis, width - 1 - axis];
  const longer = Math.max(left, right);
  const needed = { left, right, average: longer, separate: Math.min(left, right) }[halves];
  if (needed < LEAST_REACH) {
    throw invalid(
      `halves "${halves}" needs ${LEAST_REACH} pixels beside the axis, which is at column ${axis} ` +
        `of ${width}. Check axis and halves, or give a wider projection.`,
    );
  }
  return { axis, halves, length: Math.ceil(halves === 'separate' ? longer : needed) + 1 };
}

/** out[k] = the row at start + way k, by cubics. Past its ends the row keeps its end values. */
function readAlong(row: Float64Array, start: number, way: number, out: Float64Array): void {
  const base = Math.floor(start);
  const z = start - base;
  const before = (-z * (z - 1) * (z - 2)) / 6;
  const own = ((z + 1) * (z - 1) * (z - 2)) / 2;
  const next = (-(z + 1) * z * (z - 2)) / 2;
  const after = ((z + 1) * z * (z - 1)) / 6;
  const last = row.length - 1;
  // An axis before the first pixel has that pixel's mirror image on its other side.
  const held = (i: number): number => row[Math.min(Math.max(i, start < 0 ? -1 - i : 0), last)];
  for (let k = 0, i = base; k < out.length; k++, i += way) {
    out[k] =
      i > 0 && i < last - 1
        ? before * row[i - 1] + own * row[i] + next * row[i + 1] + after * row[i + 2]
        : before * held(i - 1) + own * held(i) + next * held(i + 1) + after * held(i + 2);
  }
}

/** The lines, and the mean square of half the difference between the sides where both exist. */
export interface Folded {
  lines: OwnedField;
  mismatch: number;
}

/**
 * One line for each row, or with separate halves its left and then its right. With `wholePixels`
 * each side starts at its own first pixel, and nothing is interpolated.
 */
export function fold(rows: Float64Array[], frame: Frame, wholePixels = false): Folded {
  const { axis, halves, length } = frame;
  const height = rows.length * (halves === 'separate' ? 2 : 1);
  const data = new Float64Array(height * length);
  const [left, right] = [new Float64Array(length), new Float64Array(length)];
  const rightReach = rows[0].length - 1 - axis;
  const shared = Math.ceil(Math.min(axis, rightReach)) + 1;
  const longer = axis > rightReach ? left : right;
  const used = { left: [left], right: [right], separate: [left, right], average: [longer] }[halves];
  let squares = 0;
  rows.forEach((row, y) => {
    readAlong(row, wholePixels ? Math.floor(axis) : axis, -1, left);
    readAlong(row, wholePixels ? Math.ceil(axis) : axis, 1, right);
    let sum = 0;
    for (let k = 0; k < shared; k++) {
      const half = (left[k] - right[k]) / 2;
      sum += half * half;
      if (halves === 'average') longer[k] = right[k] + half;
    }
    squares += sum;
    used.forEach((line, side) => data.set(line, (y * used.length + side) * length));
  });
  return { lines: { data, width: length, height }, mismatch: squares / (rows.length * shared) };
}

/** Writes the lines, times `scale`, over the pixels of an image. */
export function unfold(lines: OwnedField, frame: Frame, scale: number, image: OwnedField): void {
  const { axis, halves, length } = frame;
  const sources = rowsOf(lines);
  const first = Math.ceil(axis);
  // Entry 0 mirrors pixel 1, for the cubic next to the axis.
  const padded = new Float64Array(length + 1);
  const read = (line: Float64Array, start: number, way: number, out: Float64Array): void => {
    for (let k = 0; k < length; k++) padded[k + 1] = scale * line[k];
    padded[0] = padded[2];
    readAlong(padded, start + 1, way, out);
  };
  rowsOf(image).forEach((row, y) => {
    const [left, right] = halves === 'separate' ? [2 * y, 2 * y + 1] : [y, y];
    read(sources[left], axis, -1, row.subarray(0, first));
    read(sources[right], first - axis, 1, row.subarray(first));
    if (first === axis) row[first] = scale * (sources[left][0] / 2 + sources[right][0] / 2);
  });
}
