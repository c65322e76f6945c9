import { describe } from '../core/describe.js';
import { invalid } from '../core/error.js';
import { countPresent } from '../core/sampling.js';
import type { Warning } from '../core/types.js';
import { dataColumns, readTable, selectColumn } from '../io/index.js';
import type {
  Column,
  ColumnLabel,
  ReadOptions,
  SelectedColumn,
  SelectOptions,
  Table,
} from '../io/index.js';
import { namesTime, parseLabel } from '../io/table/header.js';
import { READ_OPTIONS } from '../io/table/read.js';
import { findColumn, isCounter } from '../io/table/select.js';
import { findUnit } from '../io/units.js';
import { readInput } from './inputs.js';
import type { Input } from './types.js';

type Key = string | number;

/** A flag that takes a column, and the column that the user gave it. */
export type Wanted = [flag: string, key: Key | undefined, suits?: (column: Column) => boolean];

/** A table that a command takes columns from. It records what was taken, for the summary. */
export class Log {
  readonly notes: string[] = [];
  readonly warnings: Warning[];

  private constructor(private table: Table) {
    this.warnings = [...table.warnings];
  }

  /** `flags` may hold more than the options of `readTable`. */
  static async read(input: Input, flags: ReadOptions): Promise<Log> {
    const options = Object.fromEntries(READ_OPTIONS.map((name) => [name, flags[name]]));
    return new Log(await readTable(readInput(input), options));
  }

  get lines(): Uint32Array {
    return this.table.lines;
  }

  get columns(): Column[] {
    return this.table.columns;
  }

  /** How many columns hold data. */
  get dataWidth(): number {
    return dataColumns(this.table).length;
  }

  /**
   * The column for each flag: the one that it names, or else the next that no flag names. Columns
   * that pass the flag's test `suits` go first. The first flag is the axis: a row counter or a
   * clock before its column is no measurement, and goes last.
   */
  assign(wanted: Wanted[]): number[] {
    const named = wanted.map(([, key]) =>
      key === undefined ? 0 : findColumn(this.table, key) + 1,
    );
    const free = dataColumns(this.table).filter((number) => !named.includes(number));
    const numbers: number[] = [];
    const rank = (number: number, suits: Wanted[2]): number => {
      const column = this.table.columns[number - 1];
      if (number < numbers[0] && (column.kind === 'time' || isCounter(column))) return 2;
      return suits?.(column) === false ? 1 : 0;
    };
    wanted.forEach(([flag, , suits], i) => {
      free.sort((a, b) => rank(a, suits) - rank(b, suits) || a - b);
      numbers.push(named[i] || (free.shift() ?? this.refuse(flag)));
    });
    const twice = numbers.find((number, i) => numbers.indexOf(number) < i);
    if (twice)
      throw invalid(`Column ${twice} is chosen twice. Choose a different column for each flag.`);
    return numbers;
  }

  private refuse(flag: string): never {
    const names = this.table.columns.map(({ name }) => describe(name)).join(', ');
    const problem = this.table.columns.find((column) => column.problem)?.problem;
    const spacing =
      flag === '--y' ? ' If the file has no x, give the spacing: --dx, or --pixel for abel.' : '';
    const cure = problem ?? `If they are split wrongly, set --delimiter.${spacing}`;
    throw invalid(`No column of numbers is left for ${flag}: the columns are ${names}. ${cure}`);
  }

  /** The unit to work in: seconds for a time and °C for °F. Otherwise undefined. */
  standardUnit(key: Key, stated?: string): string | undefined {
    const unit = findUnit(stated ?? this.unitOf(key));
    return unit?.dimension === 'time' ? 's' : unit?.symbol === '°F' ? '°C' : undefined;
  }

  /** The unit that the file gives for a column. */
  unitOf(key: Key): string | undefined {
    return this.table.columns[findColumn(this.table, key)].unit;
  }

  /** Takes the abscissa, and drops the rows that lack it. Call it before `take`. */
  takeAxis(role: string, number: number, options: SelectOptions): SelectedColumn {
    const { values } = selectColumn(this.table, number, options);
    const first = values.findIndex(Number.isNaN);
    if (first >= 0) {
      const isKept = (_: number, row: number): boolean => !Number.isNaN(values[row]);
      const lines = this.lines.filter(isKept);
      const count = values.length - lines.length;
      const message = `Left out ${count} row(s) with no ${role}, from line ${this.lines[first]}.`;
      this.warnings.push({ code: 'dropped-rows', message });
      const columns = this.table.columns.map((column) => ({
        ...column,
        values: column.values.filter(isKept),
      }));
      this.table = { ...this.table, columns, lines };
    }
    return this.take(role, number, options);
  }

  /** Warns if the column taken by default does not look like a time and a later one does. */
  checkDefaultAxis(flag: string, number: number): void {
    const isTime = this.table.columns.map(({ name, kind }) => kind === 'time' || namesTime(name));
    const other = this.table.columns[isTime.indexOf(true)];
    if (isTime[number - 1] || !other) return;
    const message = `Column ${number} was used for ${flag}. If you meant ${describe(other.name)}, name it with ${flag}.`;
    this.warnings.push({ code: 'default-column', message });
  }

  /** Takes a column, and notes its name, its unit and how many readings it lacks. */
  take(role: string, key: Key, options: SelectOptions): SelectedColumn {
    const column = selectColumn(this.table, key, options);
    const { name, number, values, unit, statedUnit } = column;
    const isClock = this.table.columns[number - 1].kind === 'time';
    const missing = values.length - countPresent(values);
    const facts = [
      name === `column ${number}` ? name : `column ${number} ${describe(name)}`,
      isClock ? 'clock times as s from the first' : describeUnit(statedUnit, unit),
      `${values.length - missing} values`,
      missing > 0 && `${missing} missing`,
    ];
    this.notes.push(`${role}: ${facts.filter(Boolean).join(', ')}`);
    this.warnings.push(...column.warnings);
    return column;
  }
}

function describeUnit(stated: string | undefined, used: string | undefined): string | undefined {
  if (!used) return undefined;
  if (stated === used) return `in ${used}`;
  return findUnit(stated) ? `${stated} converted to ${used}` : `taken as ${used}`;
}

/** A column's name for a report, without the file's unit, which may have been converted. */
export function labelOf({ name, unit }: SelectedColumn): ColumnLabel {
  const label = parseLabel(name);
  return { name: (label.unit && label.stem) || name, unit };
}
