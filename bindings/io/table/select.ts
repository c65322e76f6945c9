import { checkOptions } from '../../core/check.js';
import { describe, suggest } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import type { Warning } from '../../core/types.js';
import { convert, findUnit, requireUnit } from '../units.js';
import { parseLabel } from './header.js';
import type { Column, Table } from './types.js';

/** How `selectColumn` treats units. */
export interface SelectOptions {
  /** The unit wanted, such as `'s'` or `'°C'`. By default the values stay as they are. */
  to?: string;
  /** The unit that the column is in, whatever the file says. If neither says, it is `to`. */
  from?: string;
}

/** A column that is ready for a driver. */
export interface SelectedColumn {
  name: string;
  /** The position in the table, from 1. */
  number: number;
  /** A copy, in `unit`. */
  values: Float64Array;
  unit?: string;
  /** The unit that the file, or `from`, stated. */
  statedUnit?: string;
  warnings: Warning[];
}

/**
 * Takes one column, by name or by number from 1, and converts its unit. A name matches in any
 * letter case, with or without its unit. It throws if a cell of that column could not be read.
 *
 * @example
 * const { values } = selectColumn(table, 'probe', { to: '°C' }); // from "Probe (°F)"
 */
export function selectColumn(
  table: Table,
  key: string | number,
  options: SelectOptions = {},
): SelectedColumn {
  checkOptions('options', options, ['to', 'from']);
  const index = findColumn(table, key);
  const { name, kind, values, problem, ...column } = table.columns[index];
  if (problem) throw invalid(problem);
  if (values.every(Number.isNaN)) {
    throw invalid(`Column ${describe(name)} has no readings. Choose another.`);
  }
  const statedUnit = kind === 'time' ? 's' : (options.from ?? column.unit);
  const warnings = [...column.warnings];
  const selected = { name, number: index + 1, statedUnit, warnings };
  if (options.to === undefined) return { ...selected, values: values.slice(), unit: statedUnit };

  const to = requireUnit(options.to);
  if (options.from !== undefined) requireUnit(options.from, to.dimension);
  const from = findUnit(statedUnit);
  if (from && from.dimension !== to.dimension) {
    throw invalid(
      `Column ${describe(name)} is in ${from.symbol}, which is not a unit of ${to.dimension}. ` +
        'Choose another column, or state its unit.',
    );
  }
  if (statedUnit && !from) {
    const message = `Column ${describe(name)}: ${describe(statedUnit)} is not a known unit, so ${to.symbol} is assumed.`;
    warnings.push({ code: 'assumed-unit', message });
  }
  const converted = values.map((value) => convert(value, from ?? to, to));
  return { ...selected, values: converted, unit: to.symbol };
}

/** The index from 0 of a column. Throws unless exactly one matches. */
export function findColumn({ columns }: Table, key: string | number): number {
  const matches = matchNames(columns, key);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const numbers = matches.map((j) => j + 1).join(' and ');
    throw invalid(`Columns ${numbers} are all named ${describe(key)}. Choose one by its number.`);
  }
  const number = /^(?:column ?)?(\d+)$/.exec(String(key))?.[1];
  if (number) {
    if (columns[Number(number) - 1]) return Number(number) - 1;
    throw invalid(
      `There is no column ${number}: columns are numbered from 1 to ${columns.length}.`,
    );
  }
  const names = columns.map(({ name }) => name);
  throw invalid(`There is no column ${describe(key)}. ${suggest(String(key), names)}`);
}

/** The indices of the columns that match a name best: exactly, in any case, or without a unit. */
function matchNames(columns: Column[], key: string | number): number[] {
  if (typeof key !== 'string') return [];
  const fold = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s/g, '');
  const stem = (name: string): string => parseLabel(name).stem;
  const tests = [
    (name: string) => name === key,
    (name: string) => stem(name) === key,
    (name: string) => fold(name) === fold(key),
    (name: string) => fold(stem(name)) === fold(key),
    (name: string) => !parseLabel(name).unit && fold(name) === fold(stem(key)),
    (name: string) =>
      fold(stem(name)) === fold(stem(key)) && parseLabel(name).unit === parseLabel(key).unit,
  ];
  const found = tests.map((test) => columns.flatMap(({ name }, j) => (test(name) ? [j] : [])));
  return found.find((indices) => indices.length > 0) ?? [];
}

/**
 * The numbers, from 1, of the columns to offer by default: all but text, blank spacers, and a
 * nameless row counter such as pandas and R write.
 *
 * @example
 * const [time, sensor] = dataColumns(table).map((number) => selectColumn(table, number));
 */
export function dataColumns({ columns }: Table): number[] {
  const isNameless = ({ name }: Column): boolean => /^column \d+$/.test(name);
  const hasHeader = !columns.every(isNameless);
  return columns.flatMap((column, j) => {
    const isSpacer = isNameless(column) && column.values.every(Number.isNaN);
    const isIndex = j === 0 && hasHeader && columns.length > 2 && isNameless(column);
    return column.kind === 'text' || isSpacer || (isIndex && isCounter(column)) ? [] : [j + 1];
  });
}

/** Whether a column only numbers the rows. */
export function isCounter({ values }: Column): boolean {
  return values.every((value, i) => value === values[0] + i);
}
