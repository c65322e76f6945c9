import { checkOptions, checkSamples, isRecord, isSamples } from '../core/check.js';
import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';
import type { Samples } from '../core/types.js';
import {
  createDense,
  type CsrMatrix,
  type DenseMatrix,
  type DiagonalsMatrix,
  type SquareMatrix,
} from '../wasm/matrices.js';

/**
 * A square matrix of order n, as
 * - an array of rows;
 * - three diagonals, `{ lower, diagonal, upper }`;
 * - any diagonals, `{ offsets, bands }`, with positive offsets above the main one;
 * - compressed sparse rows, `{ rowPointers, columnIndices, values }`, counted from 0.
 *
 * A diagonal has either its own length, n - |offset|, or one entry for each row, of which those
 * outside the matrix are ignored. Entries given twice are added.
 */
export type MatrixInput =
  | ArrayLike<Samples>
  | { lower: Samples; diagonal: Samples; upper: Samples }
  | { offsets: Samples; bands: ArrayLike<Samples> }
  | { rowPointers: Samples; columnIndices: Samples; values: Samples };

/** Checks an array of entries, and returns a copy. */
type EntryReader = (name: string, value: unknown) => Float64Array;

/** Reads a `MatrixInput` of order `size`. By default its entries must be finite. */
export function checkMatrix(
  name: string,
  value: unknown,
  size: number,
  read: EntryReader = checkSamples,
): SquareMatrix {
  if (isSamples(value)) return checkRows(name, value, size, size, read);
  if (isRecord(value)) {
    if ('diagonal' in value) return checkTridiagonal(name, value, size, read);
    if ('bands' in value || 'offsets' in value) return checkDiagonals(name, value, size, read);
    if ('values' in value || 'rowPointers' in value) return checkCsr(name, value, size, read);
  }
  const forms =
    '{ lower, diagonal, upper }, { offsets, bands } or { rowPointers, columnIndices, values }';
  throw invalid(`${name} must be an array of rows, ${forms}, not ${describe(value)}.`);
}

/** Reads an array of rows. */
export function checkRows(
  name: string,
  value: unknown,
  rows: number,
  columns: number,
  read: EntryReader,
): DenseMatrix {
  if (!isSamples(value) || value.length !== rows) {
    const found = isSamples(value) ? `but it has ${value.length}` : `not ${describe(value)}`;
    throw invalid(`${name} must be an array of ${rows} rows, ${found}.`);
  }
  const matrix = createDense(rows, columns);
  for (let i = 0; i < rows; i++) {
    const row = read(`${name}[${i}]`, value[i]);
    if (row.length !== columns) {
      throw invalid(
        `${name}[${i}] has ${row.length} values. Give one for each of the ${columns} unknowns.`,
      );
    }
    for (let j = 0; j < columns; j++) matrix.data[j * rows + i] = row[j];
  }
  return matrix;
}

function checkTridiagonal(
  name: string,
  value: unknown,
  size: number,
  read: EntryReader,
): DiagonalsMatrix {
  const keys = ['lower', 'diagonal', 'upper'];
  const given = checkOptions(name, value, keys);
  const bands = keys.map((key, k) => checkBand(`${name}.${key}`, given[key], k - 1, size, read));
  return { offsets: [-1, 0, 1], bands };
}

function checkDiagonals(
  name: string,
  value: unknown,
  size: number,
  read: EntryReader,
): DiagonalsMatrix {
  const given = checkOptions(name, value, ['offsets', 'bands']);
  const offsets = [
    ...checkSamples(`${name}.offsets`, given.offsets, { integer: true, min: -size, max: size }),
  ];
  const { bands } = given;
  if (!isSamples(bands) || bands.length !== offsets.length) {
    throw invalid(`${name}.bands must hold one array for each of the ${offsets.length} offsets.`);
  }
  return {
    offsets,
    bands: offsets.map((offset, k) =>
      checkBand(`${name}.bands[${k}]`, bands[k], offset, size, read),
    ),
  };
}

function checkBand(
  name: string,
  value: unknown,
  offset: number,
  size: number,
  read: EntryReader,
): Float64Array {
  const entries = read(name, value);
  if (entries.length === size) return entries;
  const ownLength = size - Math.abs(offset);
  if (entries.length !== ownLength) {
    const lengths = offset === 0 ? size : `${ownLength} or ${size}`;
    throw invalid(`${name} has ${entries.length} values. For ${size} unknowns, give ${lengths}.`);
  }
  const band = new Float64Array(size);
  band.set(entries, Math.max(0, -offset));
  return band;
}

function checkCsr(name: string, value: unknown, size: number, read: EntryReader): CsrMatrix {
  const given = checkOptions(name, value, ['rowPointers', 'columnIndices', 'values']);
  const values = read(`${name}.values`, given.values);
  const columns = checkSamples(`${name}.columnIndices`, given.columnIndices, {
    integer: true,
    min: 0,
    below: size,
    alignedWith: [`${name}.values`, values.length],
  });
  const pointers = checkSamples(`${name}.rowPointers`, given.rowPointers, { integer: true });
  if (pointers.length !== size + 1 || pointers[0] !== 0 || pointers[size] !== values.length) {
    throw invalid(
      `${name}.rowPointers must have ${size + 1} entries, from 0 to ${values.length} (the number of values).`,
    );
  }
  const fall = pointers.findIndex((pointer, i) => i > 0 && pointer < pointers[i - 1]);
  if (fall >= 0) {
    throw invalid(
      `${name}.rowPointers[${fall}] is less than the entry before it. List the rows in order.`,
    );
  }
  return { rowPointers: new Int32Array(pointers), columnIndices: new Int32Array(columns), values };
}
