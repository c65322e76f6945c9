import { findUnit } from '../units.js';

export type Mark = '.' | ',';

/** A cell that holds a number. */
export interface NumberCell {
  value: number;
  /** The decimal mark that `value` assumes, if the cell implies one. */
  mark?: Mark;
  /** As in 1,234: the mark may separate thousands instead. */
  isAmbiguous?: boolean;
  unit?: string;
}

const PLAIN = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?$/;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}([ '’.,])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/;
const WITH_UNIT = /^(.*\d) ?([^\d\s.,][^\d]{0,12})$/;

/** Reads a number with either decimal mark, separators between thousands, or a unit after it. */
export function parseNumber(cell: string): NumberCell | undefined {
  if (PLAIN.test(cell)) return parsePlain(cell);
  if (cell.length > 64) return undefined;
  const text = cell
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/^'/, '')
    .replace(/(\d)[dD]([+-]\d)/, '$1e$2');
  const bare = parseBare(text);
  if (bare) return bare;
  const [, digits, suffix] = WITH_UNIT.exec(text) ?? [];
  const unit = suffix === '%' ? suffix : findUnit(suffix)?.symbol;
  const number = unit && parseBare(digits);
  return number ? { ...number, unit } : undefined;
}

function parseBare(text: string): NumberCell | undefined {
  return PLAIN.test(text) ? parsePlain(text) : parseGrouped(text);
}

function parsePlain(text: string): NumberCell {
  const mark = text.includes('.') ? '.' : text.includes(',') ? ',' : undefined;
  const value = Number(mark === ',' ? text.replace(',', '.') : text);
  return { value, mark, isAmbiguous: mark !== undefined && AMBIGUOUS.test(text) };
}

function parseGrouped(text: string): NumberCell | undefined {
  const [, whole, separator, mark, fraction = '0'] = GROUPED.exec(text) ?? [];
  if (whole === undefined || mark === separator) return undefined;
  const value = Number(`${whole.replaceAll(separator, '')}.${fraction}`);
  const implied = separator === '.' ? ',' : separator === ',' ? '.' : undefined;
  return { value, mark: (mark as Mark | undefined) ?? implied };
}
