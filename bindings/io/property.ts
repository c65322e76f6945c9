import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';
import type { Samples } from '../core/types.js';
import { parseQuantity } from './units.js';

/** A material property against temperature. */
interface PropertyTable {
  temperature: number[];
  value: number[];
}

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

const isNumber = (text: string): boolean =>
  NUMBER.test(text.trim()) && Number.isFinite(Number(text));

/**
 * Reads a property as people type it: `14.9`, or pairs of temperature and value such as
 * `20:14.9, 1100F:22.6`. Temperatures come out in `unit`, and bare ones are in it already.
 */
export function parseProperty(text: string, unit: string): number | PropertyTable {
  if (isNumber(text)) return Number(text);
  const entries = text.split(/[,;]/).filter((entry) => entry.trim() !== '');
  const pairs = entries.map((entry) => entry.split(':'));
  const isPair = (pair: string[]): boolean => pair.length === 2 && isNumber(pair[1]);
  if (pairs.length === 0 || !pairs.every(isPair)) {
    throw invalid(
      `${describe(text)} is neither a number nor a table. ` +
        'Write 14.9, with a decimal point and no unit, or temperature:value pairs such as 20:14.9;600:22.6.',
    );
  }
  return propertyTable(
    pairs.map(([temperature]) => parseQuantity(temperature, unit)),
    pairs.map(([, value]) => Number(value)),
  );
}

/** The rows that have both numbers, by rising temperature. One row is a constant. */
export function propertyTable(temperature: Samples, value: Samples): number | PropertyTable {
  const rows = Array.from(temperature, (_, i) => i)
    .filter((i) => !Number.isNaN(temperature[i] + value[i]))
    .sort((a, b) => temperature[a] - temperature[b]);
  if (rows.length === 1) return value[rows[0]];
  return { temperature: rows.map((i) => temperature[i]), value: rows.map((i) => value[i]) };
}
