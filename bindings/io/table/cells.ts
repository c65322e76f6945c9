import { parseNumber } from './numbers.js';
import { parseStamp } from './stamps.js';

/** What a cell holds. A value is a number, a date or a clock time. */
export type CellKind = 'value' | 'missing' | 'text';
export type Classifier = (cell: string | undefined) => CellKind;

const NO_READING =
  /^(?:[-+*?.–—]*|[+-]?(?:nan|inf(?:inity)?|∞|over(?:load|flow|range)?|under(?:flow|range)?|ol|ovld)|n\/?a|n\.a\.|null|none|missing|open(?: ?t\/?c)?|burnout|err(?:or)?|#[a-z/0#]+[!?]?)$/i;

/** Data loggers write 9.9e37 for an open or overloaded channel. */
export function isOverload(value: number): boolean {
  const size = Math.abs(value);
  return size === 9.9e37 || size === 9.91e37 || size === Infinity;
}

/** True for an empty cell and for the words that loggers and spreadsheets put in place of one. */
export function isNoReading(cell: string): boolean {
  return NO_READING.test(cell);
}

/** Sorts cells into kinds. `missing` lists the user's own words for no reading. */
export function createClassifier(missing: readonly string[] = []): Classifier {
  return (cell = '') => {
    if (missing.includes(cell) || isNoReading(cell)) return 'missing';
    return parseNumber(cell) || parseStamp(cell) ? 'value' : 'text';
  };
}
