// A side view that is stored as a table: one line across the object, or a whole image.
import { brief } from '../core/describe.js';
import { invalid } from '../core/error.js';
import { type EvenGrid, toEvenGrid } from '../core/even-grid.js';
import { type OwnedField, transposeField } from '../core/field.js';
import { evenSamples } from '../core/sampling.js';
import { readSeries } from '../core/series.js';
import { extent } from '../core/statistics.js';
import type { ReadOptions } from '../io/index.js';
import { findUnit } from '../io/units.js';
import { labelOf, Log } from './log.js';
import type { Call, Input } from './types.js';

export interface TableFlags extends ReadOptions {
  x?: string;
  y?: string;
  pixel?: number;
}

/** What a file gives towards a call of `abelInvert`. */
export interface Projection extends Omit<Call, 'driver' | 'options'> {
  projection: Float64Array | OwnedField;
  dx: number;
  axis?: number | 'auto';
}

type Line = Omit<EvenGrid, 'isResampled'>;

const FEWEST_IMAGE_COLUMNS = 8;
const POSITION = /^(?:x|r|radius|position)(?![a-z])/i;

/** Positions within this share of a step of an even grid were only rounded when written. */
const ROUNDING = 0.05;

export async function readProjectionTable(input: Input, flags: TableFlags): Promise<Projection> {
  const log = await Log.read(input, flags);
  const { notes, warnings, dataWidth } = log;
  const dx = flags.pixel ?? 1;
  const pixels = { unit: flags.pixel === undefined ? 'pixel' : 'm' };
  if ((flags.x ?? flags.y) === undefined && dataWidth >= FEWEST_IMAGE_COLUMNS) {
    const projection = imageOf(log);
    notes.push(`image: ${projection.width} by ${projection.height}; profile per ${pixels.unit}`);
    return { projection, dx, labels: { x: pixels }, notes, warnings };
  }
  const columns = ['x', 'profile', 'fitted'];
  if (flags.x === undefined && (flags.pixel !== undefined || log.columns.length === 1)) {
    if (flags.y === undefined && dataWidth > 1) {
      throw invalid('--pixel stands in for the x column. Leave it out, or name the data with --y.');
    }
    const y = log.take('y', log.assign([['--y', flags.y]])[0], {});
    const arrays = { x: evenSamples(0, dx, y.values.length) };
    const labels = { x: pixels, y: [labelOf(y)] };
    return { projection: y.values, dx, arrays, columns, labels, notes, warnings };
  }

  const [first, second] = log.assign([
    ['--x', flags.x, ({ name }) => POSITION.test(name)],
    ['--y', flags.y],
  ]);
  const isLength = findUnit(log.unitOf(first))?.dimension === 'length';
  const x = log.takeAxis('x', first, { to: isLength ? 'm' : undefined });
  const y = log.take('y', second, {});
  const line = reachAxis(evenLine(x.values, y.values));
  const zero = Math.round((-100 * line.x[0]) / line.step) / 100 + 0;
  return {
    projection: line.y,
    dx: line.step,
    axis: zero >= -0.5 && zero <= line.x.length - 1 ? zero : 'auto',
    arrays: { x: line.x },
    columns,
    labels: { x: labelOf(x), y: [labelOf(y)] },
    notes: [...notes, `samples: ${brief(line.step, 6)} apart, from x = ${brief(line.x[0], 6)}`],
    warnings: [...warnings, ...line.warnings],
  };
}

function imageOf({ columns, lines, warnings }: Log): OwnedField {
  if (columns.some(({ name }) => Number.isFinite(Number(name)))) {
    const message = 'The first line has text in it, and was taken for a header and not for pixels.';
    warnings.push({ code: 'skipped-lines', message });
  }
  const data = new Float64Array(columns.length * lines.length);
  columns.forEach(({ values, problem }, j) => {
    if (problem) throw invalid(problem);
    data.set(values, j * lines.length);
  });
  return transposeField({ data, width: lines.length, height: columns.length });
}

/** One side of an object that was not measured up to x = 0 gets missing samples down to there. */
function reachAxis(line: Line): Line {
  const { x, y, step } = line;
  const count = Math.ceil(x[0] / step - 0.505);
  const present = y.filter(Number.isFinite);
  const [low, high] = extent(present);
  const isOneSided = Math.abs(present[0] - present[present.length - 1]) > (high - low) / 4;
  if (count <= 0 || count > x.length || !isOneSided) return line;
  const longer = new Float64Array(count + y.length).fill(NaN);
  longer.set(y, count);
  return { ...line, x: evenSamples(x[0] - count * step, step, longer.length), y: longer };
}

/** The samples at even, rising x. Missing ones stay missing if no interpolation is needed. */
function evenLine(x: Float64Array, y: Float64Array): Line {
  const { sorted } = readSeries({ x, y }, 4);
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  const isEven = x.every((at, i) => Math.abs(at - x[0] - i * step) < ROUNDING * Math.abs(step));
  if (!isEven) return toEvenGrid(sorted);
  if (step > 0) return { x, y, step, warnings: [] };
  return { x: x.reverse(), y: y.reverse(), step: -step, warnings: [] };
}
