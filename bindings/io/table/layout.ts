import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import type { CellKind, Classifier } from './cells.js';
import { looksLikeUnit } from './header.js';
import { splitWords } from './spaces.js';
import type { Grid, Row } from './types.js';

/** Where the table is in a file, judged from the file's first rows. */
export interface Layout {
  firstLine: number;
  width: number;
  /** The columns that mostly hold values, from 0. */
  valueColumns: number[];
  /** Empty if there is no header. */
  names: string[];
  units: string[];
}

interface SortedRow extends Row {
  kinds: CellKind[];
  values: number;
}

const HEAD_ROWS = 2000;
const MAX_COLUMNS = 16_384;

/** Finds the first row of data, and the names and units above it. */
export function findLayout(grid: Grid, classify: Classifier): Layout {
  const rows: SortedRow[] = [];
  grid.forEach((row) => {
    checkSize(
      `The number of cells on line ${row.line}`,
      row.cells.length,
      'put each signal in a column',
      MAX_COLUMNS,
    );
    const kinds = row.cells.map(classify);
    const values = row.isComment ? 0 : kinds.filter((kind) => kind === 'value').length;
    rows.push({ ...row, kinds, values });
  }, HEAD_ROWS);
  if (rows.length === 0) throw invalid('The file is empty.');

  const body = findBody(rows);
  const widest = body.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const valueColumns = Array.from({ length: widest }, (_, j) => j).filter((j) => {
    const count = (kind: CellKind): number => body.filter((row) => row.kinds[j] === kind).length;
    return count('value') > count('text') && count('value') >= body.length / 4;
  });
  let start = findStart(rows, body, valueColumns);
  const usual = body[body.length >> 1].cells.length;
  const above = rows.slice(Math.max(0, start - 8), start).reverse();
  const aligned = above.map((row) => ({ ...row, cells: alignHeader(row.cells, usual, grid) }));
  const { names, units } = findHeader(aligned, valueColumns);
  // Some instruments put one number, such as a temperature, above a table with no header.
  while (names.length === 0 && usual > 1 && rows[start].cells.length === 1) start++;
  const width = Math.max(names.length, usual, (valueColumns.at(-1) ?? 0) + 1);
  return { firstLine: rows[start].line, width, valueColumns, names, units };
}

/** The rows that are surely data: the first sizeable block of them between lines of words. */
function findBody(rows: SortedRow[]): SortedRow[] {
  const count = (least: number): number => rows.filter((row) => row.values >= least).length;
  const least = count(2) > 0 && count(2) >= count(1) / 50 ? 2 : 1;
  const blocks: SortedRow[][] = [[]];
  for (const row of rows) {
    const words = row.kinds.filter((kind) => kind === 'text').length;
    if (row.values >= least) blocks[blocks.length - 1].push(row);
    else if (!row.isComment && row.values === 0 && words >= least) blocks.push([]);
  }
  const largest = blocks.reduce((a, b) => (b.length > a.length ? b : a));
  if (largest.length === 0) {
    throw invalid(
      `No row of numbers was found in the first ${rows[rows.length - 1].line} line(s). ` +
        'Check the file, or set delimiter or skip (--delimiter, --skip).',
    );
  }
  const shape = largest[largest.length >> 1].kinds.join();
  const isAlike = (row: SortedRow): boolean => row.kinds.join() === shape;
  const first = blocks.findIndex((block) => block === largest || block.filter(isAlike).length > 1);
  return blocks.slice(first).flat();
}

/** Goes up from the first sound row, through rows with gaps or a slip of the pen. */
function findStart(rows: SortedRow[], body: SortedRow[], valueColumns: number[]): number {
  const words = (row: SortedRow): string[] =>
    valueColumns.filter((j) => row.kinds[j] === 'text').map((j) => row.cells[j]);
  let start = rows.indexOf(body.find((row) => words(row).length === 0) ?? body[0]);
  for (let i = start - 1; i >= 0; i--) {
    if (rows[i].isComment) continue;
    const found = words(rows[i]);
    const isUnderNames = i > 0 && words(rows[i - 1]).length === valueColumns.length;
    const hasFirstValue = rows[i].kinds[valueColumns[0]] === 'value';
    const isSlip = rows[i].values > 0 && (hasFirstValue || (isUnderNames && /\d/.test(found[0])));
    if (found.length > 0 && !isSlip) break;
    if (rows[i].values > 0) start = i;
  }
  return start;
}

/** Names are often spaced by eye, with more tabs or fewer spaces than the data. */
function alignHeader(cells: string[], width: number, { delimiter }: Grid): string[] {
  const filled = cells.filter((cell) => cell !== '');
  if (delimiter === '\t' && cells.length > width && filled.length === width) return filled;
  if ((delimiter === ' ' || delimiter === '\t') && cells.length < width) {
    const words = splitWords(cells.join(' '));
    if (words.length === width) return words;
  }
  return delimiter === ' ' && cells.length > width ? joinWords(cells, width) : cells;
}

/** Makes names of `Time in ms Probe 1 degF`. A sentence with numbers in it is a title, and has none. */
function joinWords(words: string[], width: number): string[] {
  const names: string[] = [];
  for (const word of words) {
    const continues = names.length > 0 && (/^\d+(?: |$)/.test(word) || looksLikeUnit(word));
    names.push(continues ? `${names.pop()} ${word}` : word);
  }
  if (names.length === width) return names;
  return words.some((word) => /^\d/.test(word)) ? [] : words;
}

/** `above` runs upward from the data. */
function findHeader(above: Row[], valueColumns: number[]): { names: string[]; units: string[] } {
  const named = (row: Row): number => valueColumns.filter((j) => row.cells[j]).length;
  const covers = (row: Row): boolean => named(row) >= Math.max(1, valueColumns.length * 0.6);
  const isUnits = (row: Row): boolean => {
    const filled = row.cells.filter((cell) => cell !== '');
    return filled.filter(looksLikeUnit).length >= Math.max(1, filled.length / 3);
  };
  const candidates = above.filter((row) => covers(row) && !isUnits(row));
  const isIndexed = (row: Row): boolean => row.cells[0] === '' && named(row) > 0;
  const names =
    candidates.find((row) => !row.isComment) ?? candidates[0] ?? above.slice(0, 1).find(isIndexed);
  if (!names) return { names: above.find(covers)?.cells ?? [], units: [] };
  const position = above.indexOf(names);
  const units = above.slice(0, position + 2).find(isUnits);
  // Names of one letter, such as h and F, look like units: they are names unless more are above.
  const isTitle = names.cells.length < (units?.cells.length ?? 0) - 1;
  if (units && isTitle) return { names: units.cells, units: [] };
  return { names: names.cells, units: units?.cells ?? [] };
}
