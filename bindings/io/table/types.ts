import type { Warning } from '../../core/types.js';

/** What settles a file that can be read in more than one way. All are detected by default. */
export interface ReadOptions {
  /** One character, `'tab'`, or `'space'` for any run of spaces and tabs. */
  delimiter?: string;
  /** The decimal mark. */
  decimal?: '.' | ',';
  /** A `TextDecoder` label, such as `'shift_jis'`. By default UTF-8, UTF-16 or Windows-1252. */
  encoding?: string;
  /** Whether 01/02/2024 has the day or the month first. */
  dateOrder?: 'dmy' | 'mdy';
  /** Whether 12:30 is hours and minutes, or minutes and seconds. */
  clock?: 'h:mm' | 'm:ss';
  /** The sheet of an .xlsx file, by name or number from 1. By default the first with numbers. */
  sheet?: string | number;
  /** Lines to ignore at the top of the file. Default 0. */
  skip?: number;
  /** More cells that mean "no reading", such as `'-9999'`. */
  missing?: string[];
}

/** One column of a table, as the file has it. */
export interface Column {
  /** The header cell, or `column 2` and so on if there is none. */
  name: string;
  /** The unit that the file states, if any. */
  unit?: string;
  /** A `'time'` column held dates or clock times, and now has seconds since the first. */
  kind: 'number' | 'time' | 'text';
  /** One for each row; `NaN` where the cell is missing or unreadable. */
  values: Float64Array;
  /** Why the values cannot be used. `selectColumn` throws it; other columns are unaffected. */
  problem?: string;
  /** What was assumed in order to read this column. */
  warnings: Warning[];
}

/** A file of measurements. It is plain data, so it can be posted to or from a worker. */
export interface Table {
  columns: Column[];
  /** The line of the file, from 1, that each row came from. */
  lines: Uint32Array;
  warnings: Warning[];
}

/** The trimmed cells of a line, without trailing empty ones. */
export interface Row {
  cells: string[];
  line: number;
  /** The line starts with a comment mark, which is not in `cells`. */
  isComment: boolean;
}

/** The rows of a file that are not blank. They are visited, not stored, to bound the memory. */
export interface Grid {
  /** Undefined for a spreadsheet. */
  delimiter?: string;
  /** Starts from the top each time, and stops after `limit` rows. */
  forEach(visit: (row: Row) => void, limit?: number): void;
}
