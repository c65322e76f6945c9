import { findUnit } from '../units.js';

const TIMESTAMP = String.raw`(?:\d[\d/.-]{5,9} )?\d+:\d[\d:.,+Z-]*(?: [AP]M\b)?`;
const WITH_BRACKETS = String.raw`[^ \t([]+ ?[([][^()[\]]{0,24}[)\]]`;
const FIELD = new RegExp(`(?:"[^"]*"|${TIMESTAMP}|${WITH_BRACKETS}|[^ \t]+)(?![^ \t])`, 'gi');

const NUMERIC = /^[-+]?[.,]?\d/;

const unquote = (text: string): string => text.replace(/^"([^"]*)"$/, '$1');

interface Field {
  text: string;
  centre: number;
}

function findFields(line: string): Field[] {
  const fields: Field[] = [];
  for (const { 0: text, index } of line.matchAll(FIELD)) {
    const last = fields.at(-1);
    const isUnitOfLast = last && /\d$/.test(last.text) && /^\D/.test(text) && findUnit(text);
    if (isUnitOfLast && NUMERIC.test(last.text)) last.text += ` ${text}`;
    else fields.push({ text: unquote(text), centre: index + text.length / 2 });
  }
  return fields;
}

/** Splits at every space that is not in quotes, in a timestamp or before a unit in brackets. */
export function splitWords(line: string): string[] {
  return findFields(line).map(({ text }) => text);
}

/**
 * Splits the lines of a file with aligned columns, in order. A blank cell leaves no field, so the
 * fields of a short row go to the columns that they stand under.
 */
export function createSpaceSplitter(): (line: string) => string[] {
  let above: Field[] = [];
  return (line) => {
    const fields = findFields(line);
    const texts = fields.map(({ text }) => text);
    if (
      !NUMERIC.test(texts[0]) &&
      texts.filter((text) => NUMERIC.test(text)).length < texts.length / 2
    ) {
      if (texts.length > 1) above = [];
      // Names may have single spaces in them where wider gaps part the columns.
      return /\S(?: {2}| ?\t)/.test(line.trim())
        ? line
            .trim()
            .split(/\s{2,}|\t/)
            .map(unquote)
        : texts;
    }
    if (!NUMERIC.test(texts[0]) && above.length === 0) return texts;
    if (fields.length >= above.length) above = fields;
    else if (/ {2}/.test(line)) return placeUnder(above, fields);
    return texts;
  };
}

function placeUnder(above: Field[], fields: Field[]): string[] {
  const cells: string[] = [];
  fields.forEach(({ text, centre }, i) => {
    const distance = (column: number): number => Math.abs(above[column].centre - centre);
    const lastFree = above.length - fields.length + i;
    while (cells.length < lastFree && distance(cells.length + 1) < distance(cells.length)) {
      cells.push('');
    }
    cells.push(text);
  });
  return cells;
}
