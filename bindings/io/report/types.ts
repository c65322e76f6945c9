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

/** Values over two coordinates, drawn in colour. `NaN` and `null` are left blank. */
export interface ColourMap {
  title: string;
  xLabel: string;
  yLabel: string;
  /** The title of the colour bar, with its unit. */
  valueLabel: string;
  /** The position of each column and of each row. They need not be even. */
  x: Samples;
  y: Samples;
  rows: Samples[];
  /** y grows downward, as in a photograph. */
  isDownward?: boolean;
  /** x and y share a unit, so shapes are kept. */
  isToScale?: boolean;
}

/** A colour map as a picture of bounded size. */
export interface Raster extends Omit<ColourMap, 'x' | 'y' | 'rows'> {
  width: number;
  height: number;
  /** A byte for each pixel in base 64, from the least x and y: 0 to 254 span `range`, 255 is blank. */
  levels: string;
  xRange: [number, number];
  yRange: [number, number];
  range: [number, number];
  /** Whether a few values lie below the range, and above it. */
  isClipped: [boolean, boolean];
}

export type Fact = [name: string, value: string];

/** What a job shows of a result, besides its diagnostics. The answer is the first figure. */
export interface FigureSet {
  title: string;
  figures: Figure[];
  maps?: ColourMap[];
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
  /** They come before the figures. */
  maps: Raster[];
  figures: Figure<Plotted>[];
}
