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
