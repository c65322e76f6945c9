import type { Samples } from '../../core/types.js';
import type { ColumnLabel, Figure, Series } from './types.js';

/** An axis title, such as `Time (s)`. */
export function withUnit(name: string, unit?: string): string {
  return unit && !name.endsWith(`(${unit})`) ? `${name} (${unit})` : name;
}

/** The axis title of a user's column. */
export function columnTitle(label: ColumnLabel | undefined, name: string, unit?: string): string {
  return withUnit(label?.name || name, label?.unit || unit);
}

/** The abscissa of a figure. */
export type Abscissa = Pick<Figure, 'x' | 'xLabel'>;

/** One line, with its band if it has an error. */
export function lineFigure(
  abscissa: Abscissa,
  title: string,
  unit: string | undefined,
  values: Samples,
  error?: Samples,
): Figure {
  const series: Series[] = [{ label: title, style: 'line', values, error }];
  return { ...abscissa, title, yLabel: withUnit(title, unit), series };
}

/** A measured column and the model's account of it. */
interface Channel {
  label: string;
  measured: Samples;
  fitted: Samples;
}

/** The two figures by which to judge a fit: data with the fit, and their difference. */
export function fitFigures(
  abscissa: Abscissa,
  quantity: string,
  unit: string | undefined,
  channels: Channel[],
): Figure[] {
  const fits = channels.flatMap(({ label, measured, fitted }, colour): Series[] => [
    { label, style: 'points', values: measured, colour },
    { label: 'Fit', style: 'line', values: fitted, colour },
  ]);
  const residuals = channels.map(({ label, measured, fitted }): Series => {
    const values = Float64Array.from(measured, (value, i) => (value ?? NaN) - (fitted[i] ?? NaN));
    return { label, style: 'points', values };
  });
  return [
    { ...abscissa, title: 'Data and fit', yLabel: withUnit(quantity, unit), series: fits },
    { ...abscissa, title: 'Residuals', yLabel: withUnit('Data − fit', unit), series: residuals },
  ];
}

/** 0, step, 2 step, ... */
export function evenAxis(length: number, step = 1): Float64Array {
  return Float64Array.from({ length }, (_, i) => i * step);
}
