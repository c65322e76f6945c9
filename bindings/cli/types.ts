import type { Command } from 'commander';
import type { Warning } from '../core/types.js';
import type { ReportLabels } from '../io/index.js';
import type { Result } from './drivers.js';

/** A file named on the command line. */
export interface Input {
  path: string;
  /** The contents of standard input or a pipe, which can be read only once. */
  bytes?: Uint8Array;
}

/** The call of a driver that an input asks for. */
export interface Call {
  driver: string;
  options: Record<string, unknown>;
  /** The temperatures are in °C, and the driver must get them in kelvin. */
  needsKelvin?: boolean;
  /** Lines for the summary that say what was read. */
  notes: string[];
  warnings: Warning[];
  labels?: ReportLabels;
  /** The arrays for the CSV, in order, from the result or else the options. By default all that fit. */
  columns?: string[];
  /** Arrays for `columns` that the driver neither takes nor gives. */
  arrays?: Record<string, Float64Array>;
  /** What the user calls each option, for the driver's messages: `{ order: '--order' }`. */
  terms?: Record<string, string>;
  /** The line of the file that each sample came from. */
  lines?: Uint32Array;
}

/** A subcommand. The runner gives it files, threads, outputs and error handling. */
export interface Subcommand<Flags = never> {
  name: string;
  summary: string;
  /** What the file arguments are. */
  input: string;
  /** Shown below the flags in the help. */
  help: string;
  /** Adds the flags. Their values must be plain data, as they are posted to threads. */
  addFlags?(command: Command): void;
  /** Refuses flags that do not go together, before any file is read. */
  checkFlags?(flags: Flags): void;
  /** The other files that an input or a flag refers to, which no output may replace. */
  linkedFiles?(input: Input, flags: Flags): string[];
  /** The inputs that one file stands for, if it is an index of others. */
  expand?(input: Input, flags: Flags): Input[];
  prepare(input: Input, flags: Flags): Promise<Call>;
  /** With this, all inputs share one table, with a row for each. */
  digest?(input: Input, call: Call, result: Result): Digest;
}

/** A result in a few numbers: as a row of a table, and as lines for the summary. */
export interface Digest {
  row: Record<string, number | string | undefined>;
  facts: string[];
}

/** The flags that every subcommand has. */
export interface OutputFlags {
  out?: string;
  report?: string;
  json?: boolean;
  quiet?: boolean;
  threads?: number;
}

/** The work for one input. */
export interface Task {
  command: string;
  input: Input;
  flags: OutputFlags;
  /** Several results share standard output, so each says which file it is from. */
  isLabelled: boolean;
}

/** What a task gives. */
export type Outcome =
  | {
      output: string;
      row?: Digest['row'];
      report?: string;
      summary: string[];
      warnings: string[];
      /** Why a solver stopped short. Its last iterate is still written. */
      unsolved?: string;
    }
  | { failure: string };
