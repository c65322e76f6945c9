import { isSamples } from '../core/check.js';
import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';
import type { Samples } from '../core/types.js';

/** Columns of equal length: by name, or as a list where names repeat or are numbers. */
export type CsvColumns =
  Record<string, Samples | undefined> | readonly { name: string; values: Samples }[];

/**
 * Writes columns as CSV, with every digit. `NaN` becomes an empty cell, and a column that is
 * undefined is left out. A name that a spreadsheet would run as a formula gets a leading `'`.
 *
 * @example
 * writeCsv({ time: [0, 1], flux: [5, NaN] }); // 'time,flux\n0,5\n1,\n'
 */
export function writeCsv(columns: CsvColumns): string {
  const list = listColumns(columns);
  const lines = [list.map(({ name }) => textCell(name)).join(',')];
  for (let i = 0; i < list[0].values.length; i++) {
    lines.push(list.map(({ values }) => numberCell(values[i])).join(','));
  }
  return `${lines.join('\n')}\n`;
}

function listColumns(columns: CsvColumns): { name: string; values: Samples }[] {
  const all = Array.isArray(columns)
    ? columns
    : Object.entries(columns ?? {}).map(([name, values]) => ({ name, values }));
  const list = all.filter(({ values }) => values !== undefined);
  if (list.length === 0) throw invalid('columns is empty. Give at least one array.');
  for (const { name, values } of list) {
    if (isSamples(values) && values.length === list[0].values.length) continue;
    throw invalid(`Column ${describe(name)} must be an array as long as the first column.`);
  }
  return list;
}

function numberCell(value: unknown): string {
  if (typeof value === 'number') return Number.isNaN(value) ? '' : String(value);
  return textCell(String(value ?? ''));
}

function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/**
 * Writes a driver's result as JSON, with plain arrays for typed ones and `null` for `NaN`.
 *
 * @example
 * writeJson({ flux: Float64Array.of(5, NaN) }); // '{"flux":[5,null]}\n'
 */
export function writeJson(result: unknown): string {
  const plain = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return `${JSON.stringify(result, plain)}\n`;
}
