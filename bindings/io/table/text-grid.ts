import Papa from 'papaparse';
import { invalid } from '../../core/error.js';
import { createClassifier } from './cells.js';
import { parseNumber } from './numbers.js';
import { createSpaceSplitter } from './spaces.js';
import type { Grid, ReadOptions, Row } from './types.js';

const COMMENT = /^\s*(?:#(?![A-Z/0]+[!?]|N\/A|NV\b|##)|%|\/\/|!)[#%/!]*[ \t]*/;
const RULE = /^[\s,;|+:]*[-=_*~`─]{3}[-=_*~`─\s,;|+:]*$|^```/;
const RUN_OF_NUMBERS = /^(?=.*\d)(?=.*[\s,;|])[-+\d\s.,;|:/eE"]+$/;
// eslint-disable-next-line no-control-regex
const INVISIBLE = /\x1B\[[\d;]*m|[\0\x1A\u200B\uFEFF]/g;
/** How far a quoted cell may run over line ends. */
const MAX_QUOTED_LINES = 20;
const SAMPLE_ROWS = 1000;

/** The rows of delimited text. */
export function textGrid(raw: string, options: ReadOptions): Grid {
  const text = raw.replace(INVISIBLE, '').replace(/\r\n?/g, '\n');
  // eslint-disable-next-line no-control-regex
  if ((text.slice(0, 2000).match(/[\x01-\x08\x0E-\x19]/g) ?? []).length > 4) {
    throw invalid('This is not a text or .xlsx file. Export the data as CSV.');
  }
  const skip = options.skip ?? 0;
  const named = options.delimiter ?? /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const aliases: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };
  if (named) return delimitedGrid(text, aliases[named] ?? named, skip);
  return detectGrid(text, options);
}

/** The first delimiter, in order of rarity inside cells, that splits most rows cleanly. */
function detectGrid(text: string, { decimal, skip = 0 }: ReadOptions): Grid {
  const commasAreDecimal = decimal === ',' && !text.includes('"');
  const delimiters = ['\t', ';', '|', ',', ' '].filter((d) => d !== ',' || !commasAreDecimal);
  const grids = delimiters.map((delimiter) => delimitedGrid(text, delimiter, skip));
  const scores = grids.map(countCleanRows);
  const best = Math.max(...scores);
  const grid = grids[scores.findIndex((score) => score >= 0.6 * best)];
  return grid.delimiter === '\t' && isPaddedWithTabs(grid) ? delimitedGrid(text, ' ', skip) : grid;
}

/** True if runs of tabs only align the columns: each row has a cell for each name, in other places. */
function isPaddedWithTabs(grid: Grid): boolean {
  const counts = new Set<number>();
  const lengths = new Set<number>();
  let hasNames = false;
  grid.forEach(({ cells }) => {
    const filled = cells.filter((cell) => cell !== '');
    if (filled.length < 2) return;
    counts.add(filled.length);
    if (parseNumber(filled[0])) lengths.add(cells.length);
    else hasNames = true;
  }, SAMPLE_ROWS);
  return hasNames && counts.size === 1 && lengths.size > 1;
}

function countCleanRows(grid: Grid): number {
  const classify = createClassifier();
  let score = 0;
  grid.forEach(({ cells, isComment }) => {
    if (isComment) return;
    const values = cells.filter((cell) => classify(cell) === 'value').length;
    const isBroken = cells.some((cell) => classify(cell) === 'text' && RUN_OF_NUMBERS.test(cell));
    // A lone value may be a setting above the table, such as "Rate: 10".
    // A lone cell decides only if no delimiter gives more, as when the second column is empty.
    const lone = cells.length > 1 ? 0.01 : 1e-6;
    if (!isBroken) score += values > 1 ? 1 : values * lone;
  }, SAMPLE_ROWS);
  return score;
}

function delimitedGrid(text: string, delimiter: string, skip: number): Grid {
  return {
    delimiter,
    forEach(visit, limit = Infinity) {
      const split = delimiter === ' ' ? createSpaceSplitter() : createSplitter(delimiter);
      for (let start = 0, line = 1, count = 0; start < text.length && count < limit; line++) {
        let record = text.slice(start, lineEnd(text, start));
        const first = line;
        if (line > skip && record.includes('"') && !COMMENT.test(record)) {
          const lines = quotedLines(text, start, delimiter);
          record = lines.join(' ');
          line += lines.length - 1;
        }
        start += record.length + 1;
        const row = first > skip && toRow(record, first, split);
        if (!row) continue;
        visit(row);
        count++;
      }
    },
  };
}

function lineEnd(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

/** The lines of a record. A quote that is never closed costs one line, not the rest of the file. */
function quotedLines(text: string, start: number, delimiter: string): string[] {
  const lines = [text.slice(start, lineEnd(text, start))];
  const isOpen = (line: string): boolean => line.split('"').length % 2 === 0;
  const before = lines[0].slice(0, lines[0].replaceAll('""', '  ').lastIndexOf('"'));
  if (!isOpen(lines[0]) || !(before === '' || before.endsWith(delimiter))) return lines;
  while (lines.length < MAX_QUOTED_LINES) {
    start = lineEnd(text, start) + 1;
    const line = text.slice(start, lineEnd(text, start));
    lines.push(line);
    if (isOpen(line)) return lines;
  }
  return lines.slice(0, 1);
}

function createSplitter(delimiter: string): (record: string) => string[] {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  return (record) => {
    if (!record.includes('"')) return record.split(delimiter);
    const tight = record.replaceAll(`${delimiter} "`, `${delimiter}"`);
    return (parser.parse(tight, 0, false) as Papa.ParseResult<string[]>).data[0];
  };
}

function toRow(record: string, line: number, split: (text: string) => string[]): Row | undefined {
  if (RULE.test(record)) return undefined;
  const mark = COMMENT.exec(record)?.[0] ?? '';
  return trimRow(split(record.slice(mark.length)), line, mark !== '');
}

/** The row of these cells, or undefined if all are empty. */
export function trimRow(raw: string[], line: number, isComment: boolean): Row | undefined {
  const cells = raw.map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells.length > 0 ? { cells, line, isComment } : undefined;
}
