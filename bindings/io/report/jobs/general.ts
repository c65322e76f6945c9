import { isRecord, isSamples } from '../../../core/check.js';
import { brief } from '../../../core/describe.js';
import type { Samples } from '../../../core/types.js';
import { evenAxis, fitFigures, lineFigure, withUnit, type Abscissa } from '../figures.js';
import { axisTitle, gridAxes, gridUnit, isCoordinate } from '../grid-axes.js';
import { type Leaf, leavesOf } from '../leaves.js';
import { gridOfPoints } from '../scatter.js';
import type { FigureSet, ReportLabels, Series } from '../types.js';

type Fields = Record<string, unknown>;

/** A call, and the user's names for its data. */
interface Call {
  input: Fields;
  result: Fields;
  labels: ReportLabels;
}

type Drawing = Partial<Omit<FigureSet, 'title'>>;

const ABSCISSAE = ['x', 't', 'time', 'depths'];
const MEASURED = ['signal', 'y', 'temperature', 'values'];
const FITTED = ['fitted', 'value'];
const MOST_ROWS = 6;

/** For a driver with no figures of its own: a figure for each array, a map for each grid, a fact for each scalar. */
export function generalFigures(
  driver: string,
  input: Fields,
  result: Fields,
  labels: ReportLabels,
): FigureSet {
  const drawings = leavesOf(result).map((leaf) => draw(leaf, { input, result, labels }));
  return {
    title: inWords(driver),
    figures: drawings.flatMap(({ figures = [] }) => figures),
    maps: drawings.flatMap(({ maps = [] }) => maps),
    facts: drawings.flatMap(({ facts = [] }) => facts),
  };
}

function draw(leaf: Leaf, call: Call): Drawing {
  const { key, path, value, group } = leaf;
  const isError = key.endsWith('Error') && key.slice(0, -'Error'.length) in group;
  if (isError || isCoordinate(key, group) || key === groupAbscissa(leaf, call)) return {};
  const title = inWords(path.join(', '));
  if (typeof value !== 'object')
    return { facts: [[title, scalarText(value, group[`${key}Error`])]] };
  return isCurve(value) ? drawCurve(title, value, leaf, call) : drawRows(title, leaf, call);
}

function drawCurve(title: string, values: Samples, leaf: Leaf, call: Call): Drawing {
  const { key, group } = leaf;
  const { input, result, labels } = call;
  const unit = gridUnit(key, labels);
  const { x, y } = group;
  const isScattered = matches(x, values) && matches(y, values) && !('field' in result);
  const grid = isScattered && gridOfPoints(x, y, values);
  if (grid) {
    const [xLabel, yLabel] = ['x', 'y'].map((name) => withUnit(name, labels.x?.unit));
    const valueLabel = withUnit(title, unit);
    return { maps: [{ ...grid, title, valueLabel, xLabel, yLabel, isToScale: true }] };
  }
  const abscissa = findAbscissa(values, leaf, call);
  const measured = MEASURED.map((name) => input[name]).find((data) => matches(data, values));
  if (measured && FITTED.includes(key) && group === result) {
    const { name = 'Data', unit } = labels.y?.[0] ?? {};
    return {
      figures: fitFigures(abscissa, name, unit, [{ label: name, measured, fitted: values }]),
    };
  }
  const error = group[`${key}Error`];
  const band = matches(error, values) ? error : undefined;
  return { figures: [lineFigure(abscissa, title, unit, values, band)] };
}

function drawRows(title: string, leaf: Leaf, call: Call): Drawing {
  const { key, value, group } = leaf;
  const { input, result, labels } = call;
  const rows = rowsOf(value);
  if (rows.length === 0) return {};
  const known = { ...result, ...group };
  const axes = gridAxes(rows, !Array.isArray(value), input, known, labels);
  const valueLabel = withUnit(title, gridUnit(key, labels));
  const { x, xLabel } = axes ?? findAbscissa(rows[0], leaf, call);
  const series = someRows(rows, Array.isArray(value) ? known.depths : undefined);
  return {
    maps: axes ? [{ ...axes, title, valueLabel, rows }] : [],
    figures: [{ x, xLabel, title, yLabel: valueLabel, series }],
  };
}

function isCurve(value: unknown): value is Samples {
  return isSamples(value) && (typeof value[0] === 'number' || value[0] === null);
}

function matches(value: unknown, other: { length: number }): value is Samples {
  return isCurve(value) && value.length === other.length;
}

/** A group inside a result, such as a law or a rule's curve, starts with its own abscissa. */
function groupAbscissa({ group }: Leaf, { result }: Call): string | undefined {
  const [first] = Object.keys(group);
  return group !== result && isCurve(group[first]) ? first : undefined;
}

function findAbscissa(values: Samples, leaf: Leaf, call: Call): Abscissa {
  const { input, result, labels } = call;
  const names = leaf.key.startsWith('row') ? ['y'] : [groupAbscissa(leaf, call), ...ABSCISSAE];
  for (const source of [leaf.group, result, input]) {
    for (const name of names) {
      const x = name && name !== leaf.key && source[name];
      if (name && matches(x, values)) return { x, xLabel: axisTitle(name, labels.x) };
    }
  }
  if (typeof input.dx !== 'number') return { x: evenAxis(values.length), xLabel: 'Index' };
  return { x: evenAxis(values.length, input.dx), xLabel: axisTitle('x', labels.x) };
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
