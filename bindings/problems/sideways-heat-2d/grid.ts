// Moving values between the caller's grid and the complete one that a march needs.
import { type OwnedField, rowsOf, transposeField } from '../../core/field.js';
import { findInterval, interpolate, interpolateCubic, resample } from '../../core/interpolate.js';
import { dropMissing } from '../../core/sampling.js';

/** Where the columns and rows of a plane lie, counted from the caller's first position and time. */
export interface Grid {
  positions: Float64Array;
  times: Float64Array;
}

/** Points closer than this share of a cell are the same. */
const SAME = 1e-6;

/** Bilinear interpolation from one grid to another, with `NaN` outside the first. */
export function regrid(values: Float64Array, from: Grid, to: Grid): Float64Array {
  if (from.positions === to.positions && from.times === to.times) return values;
  const [oldWidth, width] = [from.positions.length, to.positions.length];
  const [columns, across] = locate(from.positions, to.positions);
  const [rows, down] = locate(from.times, to.times);
  // A point on a node takes no part of its neighbour, which may be masked or past the end.
  const wide = new Float64Array(width * from.times.length);
  for (let i = 0, start = 0; i < wide.length; i += width, start += oldWidth) {
    for (let j = 0; j < width; j++) {
      const left = values[start + columns[j]];
      wide[i + j] =
        across[j] === 0 ? left : left + across[j] * (values[start + columns[j] + 1] - left);
    }
  }
  const result = new Float64Array(width * rows.length);
  for (let i = 0; i < rows.length; i++) {
    const [share, source, target] = [down[i], rows[i] * width, i * width];
    const next = share === 0 ? source : source + width;
    for (let j = 0; j < width; j++) {
      result[target + j] = wide[source + j] + share * (wide[next + j] - wide[source + j]);
    }
  }
  return result;
}

/** The node before each point, and the share of the way to the next: `NaN` outside. */
function locate(nodes: Float64Array, points: Float64Array): [Int32Array, Float64Array] {
  const before = Int32Array.from(points, (point) => findInterval(nodes, point));
  const shares = points.map((point, i) => {
    const share = (point - nodes[before[i]]) / (nodes[before[i] + 1] - nodes[before[i]]);
    if (share < -SAME || share > 1 + SAME) return NaN;
    if (share > 1 - SAME) before[i]++;
    return share < SAME || share > 1 - SAME ? 0 : share;
  });
  return [before, shares];
}

/** The first and the past-the-last column and row in which all the fields have a reading. */
export function measuredBox(fields: OwnedField[]): { columns: number[]; rows: number[] } {
  const box = { columns: [0, fields[0].width], rows: [0, fields[0].height] };
  const narrow = (span: number[], lines: Float64Array[]): void => {
    const isRead = lines.map((line) => line.some((value) => !Number.isNaN(value)));
    span[0] = Math.max(span[0], isRead.indexOf(true));
    span[1] = Math.min(span[1], isRead.lastIndexOf(true) + 1);
  };
  for (const field of fields.filter(({ data }) => data.includes(NaN))) {
    narrow(box.rows, rowsOf(field));
    narrow(box.columns, rowsOf(transposeField(field)));
  }
  return box;
}

/**
 * A copy without gaps. A march magnifies any kink along the face, so close neighbours on the face
 * come first, then the sensor's own history, then whatever is nearest.
 */
export function fillGaps(field: OwnedField, { positions, times }: Grid): Float64Array {
  if (!field.data.includes(NaN)) return field.data;
  let filled: OwnedField = { ...field, data: field.data.slice() };
  const fillLines = (along: Float64Array, guess: Guess): void => {
    for (const line of rowsOf(filled)) {
      const { x, y } = dropMissing(along, line);
      if (x.length === 0 || x.length === line.length) continue;
      along.forEach((at, i) => {
        if (Number.isNaN(line[i])) line[i] = guess(x, y, at, line.length);
      });
    }
    filled = transposeField(filled);
  };
  fillLines(positions, (x, y, at, all) =>
    x.length >= 0.7 * all && isWithin(x, at) ? interpolateCubic(x, y, at) : NaN,
  );
  fillLines(times, (x, y, at) => (isWithin(x, at) ? interpolate(x, y, at) : NaN));
  fillLines(positions, (x, y, at) =>
    isWithin(x, at) ? interpolateCubic(x, y, at) : straightOn(x, y, at),
  );
  fillLines(times, interpolate);
  return filled.data;
}

type Guess = (x: Float64Array, y: Float64Array, at: number, all: number) => number;

const isWithin = (x: Float64Array, at: number): boolean => at > x[0] && at < x[x.length - 1];

/** Continues past an end by reflecting through it. */
function straightOn(x: Float64Array, y: Float64Array, at: number): number {
  const end = at < x[0] ? 0 : x.length - 1;
  return 2 * y[end] - resample(x, y, [2 * x[end] - at])[0];
}

/** Every so many values, from the index `from` up to and including `to`. */
export function thin(
  values: Float64Array,
  stride: number,
  from = 0,
  to = values.length - 1,
): Float64Array {
  const picked = new Float64Array(Math.max(0, Math.floor((to - from) / stride) + 1));
  for (let i = 0; i < picked.length; i++) picked[i] = values[from + i * stride];
  return picked;
}
