import { isRecord, isSamples } from '../../../core/check.js';
import { brief } from '../../../core/describe.js';
import type { Samples } from '../../../core/types.js';
import {
  columnTitle,
  evenAxis,
  fitFigures,
  lineFigure,
  withUnit,
  type Abscissa,
} from '../figures.js';
import { gridAxes, gridUnit } from '../grid-axes.js';
import type { ColourMap, Fact, Figure, FigureSet, ReportLabels, Series } from '../types.js';

type Fields = Record<string, unknown>;

const ABSCISSAE = ['x', 't', 'time', 'depths'];
const MEASURED = ['signal', 'y', 'temperature'];
const FITTED = ['fitted', 'value'];
const MOST_ROWS = 6;

/** For a driver with no figures of its own: a figure for each array, a map for each grid, a fact for each scalar. */
export function generalFigures(
  driver: string,
  input: Fields,
  result: Fields,
  labels: ReportLabels,
): FigureSet {
  const abscissaFor = ({ length }: Samples): Abscissa =>
    findAbscissa(length, input, result, labels);
  const figures: Figure[] = [];
  const maps: ColourMap[] = [];
  const facts: Fact[] = [];
  for (const [key, value] of Object.entries(result)) {
    const isError = key.endsWith('Error') && key.slice(0, -'Error'.length) in result;
    if (isError || ABSCISSAE.includes(key)) continue;
    const title = inWords(key);
    const error = result[`${key}Error`];
    const rows = rowsOf(value);
    if (typeof value !== 'object' && value !== undefined) {
      facts.push([title, scalarText(value, error)]);
    } else if (isCurve(value)) {
      const measured = MEASURED.map((name) => input[name]).find((data) => matches(data, value));
      if (measured && FITTED.includes(key)) {
        const { name = 'Data', unit } = labels.y?.[0] ?? {};
        const channel = { label: name, measured, fitted: value };
        figures.push(...fitFigures(abscissaFor(value), name, unit, [channel]));
      } else {
        const band = matches(error, value) ? error : undefined;
        figures.push(lineFigure(abscissaFor(value), title, undefined, value, band));
      }
    } else if (rows.length > 0) {
      const series = someRows(rows, result.depths);
      const axes = gridAxes(rows, !Array.isArray(value), input, result, labels);
      const valueLabel = withUnit(title, gridUnit(key, labels));
      if (axes) maps.push({ ...axes, title, valueLabel, rows });
      const { x, xLabel } = axes ?? abscissaFor(rows[0]);
      figures.push({ x, xLabel, title, yLabel: valueLabel, series });
    }
  }
  return { title: inWords(driver), figures, maps, facts };
}

function isCurve(value: unknown): value is Samples {
  return isSamples(value) && (typeof value[0] === 'number' || value[0] === null);
}

function matches(value: unknown, other: { length: number }): value is Samples {
  return isCurve(value) && value.length === other.length;
}

function findAbscissa(
  length: number,
  input: Fields,
  result: Fields,
  labels: ReportLabels,
): Abscissa {
  for (const source of [result, input]) {
    for (const key of ABSCISSAE) {
      const x = source[key];
      if (matches(x, { length })) return { x, xLabel: columnTitle(labels.x, key) };
    }
  }
  if (typeof input.dx !== 'number') return { x: evenAxis(length), xLabel: 'Index' };
  return { x: evenAxis(length, input.dx), xLabel: columnTitle(labels.x, 'x') };
}

/** The rows of an array of arrays or of a `Field`; none for anything else. */
function rowsOf(value: unknown): Samples[] {
  if (Array.isArray(value)) return value.filter(isCurve);
  if (!isRecord(value) || !isCurve(value.data) || typeof value.width !== 'number') return [];
  const { width } = value;
  const data = Float64Array.from(value.data, (entry) => entry ?? NaN);
  return Array.from({ length: data.length / width }, (_, row) =>
    data.subarray(row * width, (row + 1) * width),
  );
}

/** Evenly spread rows, the first and the last among them. */
function someRows(rows: Samples[], depths: unknown): Series[] {
  const count = Math.min(rows.length, MOST_ROWS);
  return Array.from({ length: count }, (_, k) => {
    const row = Math.round((k * (rows.length - 1)) / Math.max(count - 1, 1));
    const label = matches(depths, rows) ? `At ${brief(1000 * depths[row], 4)} mm` : `Row ${row}`;
    return { label, style: 'line', values: rows[row] };
  });
}

function scalarText(value: unknown, error: unknown): string {
  if (typeof value !== 'number') return String(value);
  return brief(value, 6) + (typeof error === 'number' ? ` ± ${brief(error, 2)}` : '');
}

/** `surfaceTemperature` becomes `Surface temperature`. */
function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.length > 1 ? words[0].toUpperCase() + words.slice(1) : words;
}
