import type { Diagnostics } from '../../bindings/core/types.js';
import type { CsvColumns, ReportLabels } from '../../bindings/io/index.js';
import type { Entries } from '../entries.js';
import type { Choice, Section, Settings } from '../fields.js';

/** A made-up log, and the settings that go with it. */
export interface Example {
  title: string;
  fileName: string;
  csv(): string;
  settings: Settings;
}

/** One question that the playground answers. */
export interface Job<Input extends object = object, Result extends object = object> {
  title: string;
  /** The driver's exported name, which selects the report's figures. */
  driver: string;
  examples: Example[];
  /** The form, for a file with these columns. */
  sections(columns: Choice[]): Section[];
  /** The driver's options, from the form and the file. */
  read(entries: Entries): { input: Input; labels: ReportLabels };
  solve(input: Input): Result & { diagnostics: Diagnostics };
  /** The `method` for a slider position from -1 (least smoothing) to 1; 0 is `automatic`. */
  smoothed?(automatic: Diagnostics, amount: number): object;
  /** The columns of the CSV download. */
  table(input: Input, result: Result): CsvColumns;
}
