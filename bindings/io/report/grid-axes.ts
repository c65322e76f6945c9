import { isSamples } from '../../core/check.js';
import type { Samples } from '../../core/types.js';
import { columnTitle, evenAxis } from './figures.js';
import type { ColourMap, ColumnLabel, ReportLabels } from './types.js';

type Fields = Record<string, unknown>;
type NamedAxis = [name: string, positions: Samples];
type Axes = Omit<ColourMap, 'title' | 'valueLabel' | 'rows'>;

/** The likeliest names first: x runs along a field's rows, and time along those of a list. */
const ALONG_FIELD = ['x', 'positions', 'time', 't', 'depths'];
const ALONG_LIST = ['time', 't', 'x', 'positions', 'depths'];
const ACROSS = ['depths', 'y', 'time', 'times', 't', 'x', 'positions'];

/** The drivers' own units for these. */
const UNITS: Record<string, string> = { time: 's', times: 's', depths: 'm' };

/** Whether an array of a result says where the others lie. A solver's x is its answer. */
export function isCoordinate(key: string, result: Fields): boolean {
  return ACROSS.includes(key) && !(key === 'x' && 'residuals' in result);
}

/** The title of the axis with a driver's name for it. */
export function axisTitle(name: string, label?: ColumnLabel): string {
  return columnTitle(label, name, UNITS[name]);
}

/** The arrays of a call that run along the rows of a grid and across them, where there are any. */
export function findAxes(
  { width, height }: { width: number; height: number },
  isField: boolean,
  input: Fields,
  result: Fields,
): [along?: NamedAxis, across?: NamedAxis] {
  const find = (names: string[], length: number): NamedAxis | undefined =>
    names
      .flatMap((name) => [result, input].map((source) => [name, source[name]] as NamedAxis))
      .find(([, at]) => isSamples(at) && at.length === length && typeof at[0] === 'number');
  const spaced = (name: string, step: unknown, length: number): NamedAxis | undefined =>
    typeof step === 'number' ? [name, evenAxis(length, step)] : undefined;
  const along = find(isField ? ALONG_FIELD : ALONG_LIST, width) ?? spaced('x', input.dx, width);
  const others = ACROSS.filter((name) => name !== along?.[0]);
  const dy = isField ? (input.dy ?? input.dx) : undefined;
  return [along, find(others, height) ?? spaced('y', dy, height)];
}

/** The unit of a result, where its name tells. */
export function gridUnit(key: string, labels: ReportLabels): string | undefined {
  if (/flux$/i.test(key)) return 'W/m²';
  return /temperature$|^values?$|^fitted$/i.test(key) ? labels.y?.[0]?.unit : undefined;
}

/** The coordinates of a grid, from the arrays of a call that fit it. Undefined if it is no grid. */
export function gridAxes(
  rows: Samples[],
  isField: boolean,
  input: Fields,
  result: Fields,
  labels: ReportLabels,
): Axes | undefined {
  const width = rows[0].length;
  // Two curves read better as curves.
  if (rows.length < (isField ? 2 : 3) || rows.some(({ length }) => length !== width))
    return undefined;
  const [along, across] = findAxes({ width, height: rows.length }, isField, input, result);
  const [xName, x] = along ?? ['Column', evenAxis(width)];
  const [yName, y] = across ?? ['Row', evenAxis(rows.length)];
  const isPlane = xName === 'x' && yName === 'y';
  return {
    x,
    y,
    xLabel: xName === 'Column' ? xName : axisTitle(xName, labels.x),
    yLabel: columnTitle(undefined, yName, isPlane ? labels.x?.unit : UNITS[yName]),
    isDownward: yName === 'Row' || yName === 'depths',
    isToScale: isPlane || (isField && xName === 'Column' && yName === 'Row'),
  };
}
