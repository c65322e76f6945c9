import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import type { Warning } from '../../core/types.js';
import type { Classifier } from './cells.js';
import { ColumnReader } from './column-reader.js';
import type { Layout } from './layout.js';
import type { Mark } from './numbers.js';
import type { Column, Grid, ReadOptions, Row, Table } from './types.js';

/** Reads the rows from the first line of data to the end of the file. */
export function readBody(
  grid: Grid,
  layout: Layout,
  classify: Classifier,
  options: ReadOptions,
): Table {
  const readers = Array.from({ length: layout.width }, (_, j) => {
    return new ColumnReader(layout.names[j] || `column ${j + 1}`, layout.units[j] ?? '', options);
  });
  const lines: number[] = [];
  const mayHaveSplitNumbers = grid.delimiter === ',' && !options.decimal;
  const usualWidth = layout.names.length || layout.width;
  const skipped = forEachDataRow(grid, layout, classify, ({ cells, line }) => {
    if (mayHaveSplitNumbers && cells.length > usualWidth) checkCommas(cells, line, usualWidth);
    lines.push(line);
    checkSize('The number of cells', lines.length * readers.length, 'split the file');
    for (let j = 0; j < readers.length; j++) readers[j].add(cells[j] ?? '', line);
  });
  // Blank columns beside the table, as in a sheet that starts at B2, do not count.
  const isBlank = (column: Column, j: number): boolean =>
    !layout.names[j] && column.kind === 'number' && column.values.every(Number.isNaN);
  const columns = finishColumns(readers, grid);
  while (columns.length > 1 && isBlank(columns[0], layout.width - columns.length)) columns.shift();
  return { columns, lines: Uint32Array.from(lines), warnings: skippedWarnings(skipped) };
}

/** Passes over comments, repeated headers, remarks and closing totals. Returns the last two. */
function forEachDataRow(
  grid: Grid,
  { firstLine, valueColumns, names, units }: Layout,
  classify: Classifier,
  visit: (row: Row) => void,
): number[] {
  const skipped: number[] = [];
  let maybeTotals: Row[] = [];
  const headers = [names.join(), units.join()];
  grid.forEach((row) => {
    const { cells, line } = row;
    if (row.isComment || line < firstLine) return;
    const lead = cells[valueColumns[0]] ?? '';
    if (!/^-?\d/.test(lead) && classify(lead) !== 'value') {
      if (headers.includes(cells.join())) return;
      const kinds = cells.map(classify);
      const isRemark = kinds.includes('text') && !kinds.includes('value');
      if (isRemark) return void skipped.push(line);
      if (classify(lead) === 'text') return void maybeTotals.push(row);
    }
    if (maybeTotals.length > 0) {
      maybeTotals.forEach(visit);
      maybeTotals = [];
    }
    visit(row);
  });
  return [...skipped, ...maybeTotals.map(({ line }) => line)];
}

/** Refuses a row whose extra cells look like the halves of 20,5 or 1,020.5. */
function checkCommas(cells: string[], line: number, expected: number): void {
  if (!/^[\d.]+$/.test(cells[expected])) return;
  const half = cells.some((cell) => cell.includes('.')) ? /^\d{3}\.\d+$/ : /^\d+$/;
  const isSplit = cells.some((cell, j) => /^-?\d+$/.test(cell) && half.test(cells[j + 1] ?? ''));
  if (!isSplit) return;
  throw invalid(
    `Line ${line} has ${cells.length} cells for ${expected} columns, so commas may stand inside ` +
      'numbers too. Save the file with semicolons or, if they do not, set decimal to "." (--decimal).',
  );
}

function finishColumns(readers: ColumnReader[], { delimiter }: Grid): Column[] {
  const marks = new Set<Mark>(readers.flatMap((reader) => reader.marks));
  const fileMark = marks.size === 1 ? [...marks][0] : undefined;
  const isDatePart = readers.map(({ times }, j) => readers[j + 1]?.times.takeDates(times));
  return readers.map((reader, j) => {
    const hasOnlyCommas = delimiter === ';' && !reader.hasUnsure('.');
    const column = reader.finish(fileMark ?? (hasOnlyCommas ? ',' : undefined));
    if (!isDatePart[j]) return column;
    const problem = `Column "${column.name}" has only the dates. Use the clock times beside it.`;
    return { ...column, kind: 'text', problem };
  });
}

function skippedWarnings(lines: number[]): Warning[] {
  if (lines.length === 0) return [];
  const message = `Skipped ${lines.length} line(s) of text in the data, from line ${lines[0]}.`;
  return [{ code: 'skipped-lines', message }];
}
