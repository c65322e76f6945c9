import { checkNumber, checkOptions, checkSamples } from './check.js';
import type { Field } from './types.js';

/** A field that the library made, and whose data the receiver owns. */
export interface OwnedField extends Field {
  data: Float64Array;
}

/** Checks a field of measured values, in which `NaN` means missing, and copies it. */
export function readField(name: string, value: unknown): OwnedField {
  const given = checkOptions(name, value, ['data', 'width', 'height']);
  const width = checkNumber(`${name}.width`, given.width, { integer: true, min: 1 });
  const height = checkNumber(`${name}.height`, given.height, { integer: true, min: 1 });
  const data = checkSamples(`${name}.data`, given.data, {
    missing: true,
    alignedWith: [`a ${width} by ${height} grid`, width * height],
  });
  return { data, width, height };
}

/** Views of the rows. */
export function rowsOf({ data, width, height }: OwnedField): Float64Array[] {
  return Array.from({ length: height }, (_, row) => data.subarray(row * width, (row + 1) * width));
}

/** Rows in one strip of a transposition, which then writes whole cache lines. */
const STRIP = 16;

/** A copy with rows and columns exchanged. */
export function transposeField({ data, width, height }: OwnedField): OwnedField {
  const flipped = new Float64Array(data.length);
  for (let first = 0; first < height; first += STRIP) {
    const end = Math.min(first + STRIP, height);
    for (let column = 0; column < width; column++) {
      for (let row = first; row < end; row++) {
        flipped[column * height + row] = data[row * width + column];
      }
    }
  }
  return { data: flipped, width: height, height: width };
}

/** A field with copies of these rows, which are of one length. */
export function fieldOfRows(rows: Float64Array[]): OwnedField {
  const width = rows[0].length;
  const data = new Float64Array(width * rows.length);
  rows.forEach((row, n) => data.set(row, n * width));
  return { data, width, height: rows.length };
}

/** The indices of at most `most` rows that hold measurements, spread over the field. */
export function spreadRows(field: OwnedField, most: number): number[] {
  const rows = rowsOf(field).flatMap((row, i) => (row.every(Number.isNaN) ? [] : [i]));
  const count = Math.min(rows.length, most);
  return Array.from(
    { length: count },
    (_, k) => rows[Math.floor(((k + 0.5) * rows.length) / count)],
  );
}
