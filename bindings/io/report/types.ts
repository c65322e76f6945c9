import type { Diagnostics, Samples } from '../../core/types.js';

/** What to call a column of the user's data. */
export interface ColumnLabel {
  name?: string;
  /** The unit of the numbers as the driver got them, such as `'s'`. */
  unit?: string;
}

/** The user's own names for a report. They are shown as text, never as markup. */
export interface ReportLabels {
  /** Where the data came from. */
  file?: string;
  /** The abscissa: `time` or `x`. */
  x?: ColumnLabel;
  /** The measured columns: one for each sensor, or one for `y`. */
  y?: ColumnLabel[];
}

/** One curve. `NaN` and `null` are gaps. */
export interface Series<Values = Samples> {
  label: string;
  /** `'joined'` is a line that runs across gaps. */
  style: 'points' | 'line' | 'joined';
  values: Values;
  /** One standard deviation, drawn as a 95% band. */
  error?: Values;
  /** Series of one colour number belong together, as data and their fit do. */
  colour?: number;
}

/** Curves over one abscissa. */
export interface Figure<Values = Samples> {
  title: string;
  xLabel: string;
  yLabel: string;
  x: Values;
  series: Series<Values>[];
}

export type Fact = [name: string, value: string];

/** What a job shows of a result, besides its diagnostics. The answer is the first figure. */
export interface FigureSet {
  title: string;
  figures: Figure[];
  facts?: Fact[];
}

/** A driver's result, as far as every report reads it. */
export interface Diagnosed {
  diagnostics?: Diagnostics;
}

/** Values that survive JSON. */
export type Plotted = (number | null)[];

/** All that the viewer draws, as plain data of bounded size. */
export interface Report {
  title: string;
  file?: string;
  facts: Fact[];
  warnings: string[];
  figures: Figure<Plotted>[];
}
