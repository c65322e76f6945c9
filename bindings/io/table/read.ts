import { checkChoice, checkOptionalNumber, checkOptions } from '../../core/check.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { readBody } from './body.js';
import { createClassifier } from './cells.js';
import { decodeText } from './decode.js';
import { findLayout } from './layout.js';
import { sheetGrid } from './sheet-grid.js';
import { textGrid } from './text-grid.js';
import type { Grid, ReadOptions, Table } from './types.js';

/** The contents of a file. A string is the text itself, not a path. */
export type TableSource = string | Uint8Array | ArrayBuffer | Blob;

const MAX_FILE_BYTES = 256 * 2 ** 20;
/** A workbook is compressed, and is unpacked whole. */
const MAX_WORKBOOK_BYTES = 32 * 2 ** 20;

/** The names of the options of `readTable`. */
export const READ_OPTIONS = [
  'delimiter',
  'decimal',
  'encoding',
  'dateOrder',
  'clock',
  'sheet',
  'skip',
  'missing',
] as const;

/**
 * Reads a table of measurements as a logger or a spreadsheet saved it: delimited or aligned text
 * of up to 256 MiB, or an .xlsx file of up to 32 MiB. It finds the encoding, the delimiter, the
 * decimal mark, the header and the units. Missing readings become `NaN`, and dates and clock times
 * become seconds since the first.
 *
 * @example
 * const table = await readTable('Time (ms);Probe (°F)\n0;68,0\n500;68,9');
 * const time = selectColumn(table, 'Time', { to: 's' }).values; // 0, 0.5
 */
export async function readTable(source: TableSource, options: ReadOptions = {}): Promise<Table> {
  checkReadOptions(options);
  const grid = await openGrid(source, options);
  const classify = createClassifier(options.missing);
  return readBody(grid, findLayout(grid, classify), classify, options);
}

/** Refuses a file past the size limit. */
export function checkFileSize(bytes: number): void {
  checkSize('The size of the file in bytes', bytes, 'split it', MAX_FILE_BYTES);
}

async function openGrid(source: TableSource, options: ReadOptions): Promise<Grid> {
  if (typeof source === 'string') {
    checkFileSize(source.length);
    return textGrid(source, options);
  }
  const bytes = await toBytes(source);
  const startsWith = (...signature: number[]): boolean => signature.every((b, i) => bytes[i] === b);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
    throw invalid('This is an .xls or a password-protected workbook. Save it as .xlsx or CSV.');
  }
  if (!startsWith(0x50, 0x4b, 3, 4)) return textGrid(decodeText(bytes, options.encoding), options);
  checkSize(
    'The size of the workbook in bytes',
    bytes.length,
    'save it as CSV',
    MAX_WORKBOOK_BYTES,
  );
  return sheetGrid(bytes, options);
}

/** The bytes of a file, refused if it is past the size limit. */
export async function toBytes(source: Exclude<TableSource, string>): Promise<Uint8Array> {
  if (source instanceof Blob) {
    checkFileSize(source.size);
    return new Uint8Array(await source.arrayBuffer());
  }
  if (typeof source?.byteLength !== 'number') {
    throw invalid(`source must be text, bytes or a Blob, not ${describe(source)}.`);
  }
  checkFileSize(source.byteLength);
  if (!ArrayBuffer.isView(source)) return new Uint8Array(source);
  return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
}

function checkReadOptions(options: ReadOptions): void {
  checkOptions('options', options, READ_OPTIONS);
  checkChoice('decimal', options.decimal, ['.', ',']);
  checkChoice('dateOrder', options.dateOrder, ['dmy', 'mdy']);
  checkChoice('clock', options.clock, ['h:mm', 'm:ss']);
  checkOptionalNumber('skip', options.skip, { integer: true, min: 0 });
  const { delimiter = ',', missing = [] } = options;
  if (typeof delimiter !== 'string' || !/^(?:[^"\d\r\n]|tab|\\t|space)$/.test(delimiter)) {
    throw invalid(`delimiter must be one character, "tab" or "space", not ${describe(delimiter)}.`);
  }
  if (!Array.isArray(missing) || missing.some((cell) => typeof cell !== 'string')) {
    throw invalid('missing must be an array of strings, such as ["-9999"].');
  }
}
