import { isSamples } from '../../core/check.js';
import type { Samples } from '../../core/types.js';
import { columnTitle, evenAxis } from './figures.js';
import type { ColourMap, ReportLabels } from './types.js';

type Fields = Record<string, unknown>;
type Axes = Omit<ColourMap, 'title' | 'valueLabel' | 'rows'>;

/** The likeliest names first: x runs along a field's rows, and time along those of a list. */
const ALONG_FIELD = ['x', 'positions', 'time', 't', 'depths'];
const ALONG_LIST = ['time', 't', 'x', 'positions', 'depths'];
const ACROSS = ['depths', 'y', 'time', 'times', 't', 'x', 'positions'];

/** The drivers' own units for these. */
const UNITS: Record<string, string> = { time: 's', times: 's', depths: 'm' };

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
  const find = (names: string[], length: number): [string, Samples] | undefined =>
    names
      .flatMap((name) => [result, input].map((source) => [name, source[name]] as [string, Samples]))
      .find(([, at]) => isSamples(at) && at.length === length && typeof at[0] === 'number');
  const spaced = (name: string, step: unknown, length: number): [string, Samples] | undefined =>
    typeof step === 'number' ? [name, evenAxis(length, step)] : undefined;

  const [xName, x] = find(isField ? ALONG_FIELD : ALONG_LIST, width) ??
    spaced('x', input.dx, width) ?? ['Column', evenAxis(width)];
  const others = ACROSS.filter((name) => name !== xName);
  const dy = isField ? (input.dy ?? input.dx) : undefined;
  const [yName, y] = find(others, rows.length) ??
    spaced('y', dy, rows.length) ?? ['Row', evenAxis(rows.length)];
  const isPlane = xName === 'x' && yName === 'y';
  return {
    x,
    y,
    xLabel: xName === 'Column' ? xName : columnTitle(labels.x, xName, UNITS[xName]),
    yLabel: columnTitle(undefined, yName, isPlane ? labels.x?.unit : UNITS[yName]),
    isDownward: yName === 'Row' || yName === 'depths',
    isToScale: isPlane || (isField && xName === 'Column' && yName === 'Row'),
  };
}
