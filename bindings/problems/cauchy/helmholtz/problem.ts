import { checkNumber, checkOptionalNumber, checkSamples } from '../../../core/check.js';
import { invalid } from '../../../core/error.js';
import { typicalCells } from '../../../core/even-grid.js';
import { checkSize } from '../../../core/limits.js';
import { dropMissing, evenSamples } from '../../../core/sampling.js';
import { countDistinct, sortPoints } from '../../../core/series.js';
import { extent, largestSize } from '../../../core/statistics.js';
import { estimateNoise } from '../../../regularize/noise.js';
import {
  evenShares,
  readMeasured,
  readNoise,
  readParts,
  readPlane,
  type Rectangle,
} from '../inputs.js';

/** The samples of one quantity that are present, at rising shares of the width. */
export interface EdgeData {
  at: Float64Array;
  parts: Float64Array[];
  noise: number;
}

export interface Grid {
  columns: number;
  rows: number;
  /** The steps, in units of the depth. */
  hx: number;
  hy: number;
}

/** The problem with the depth as its unit of length, which makes the functional unit-free. */
export interface Problem {
  rectangle: Rectangle;
  grid: Grid;
  value: EdgeData;
  derivative: EdgeData;
  /** k² η at each node, by rows. */
  stiffness: Float64Array;
  source: Float64Array[];
  /** 1 for a real field, 2 for a complex one. */
  partCount: number;
}

const FEWEST_NODES = 5;
const MOST_NODES = 200_000;
const DEFAULT_ROWS = { least: 21, most: 61 };
/** By default, a wave turns by no more than this angle from one row to the next. */
const PHASE_STEP = 0.25;

export function readProblem(given: Record<string, unknown>): Problem {
  const value = readMeasured('value', given.value, { minLength: FEWEST_NODES });
  const count = value[0].length;
  const derivative = readMeasured('derivative', given.derivative, {
    alignedWith: ['value', count],
  });
  const x = readPositions(given, count);
  const [left, right] = extent(x);
  const depth = checkNumber('depth', given.depth, { above: 0, unit: 'm' });
  const rectangle = { left, width: right - left, depth };
  const shares = x.map((point) => (point - left) / (rectangle.width || 1));
  const noise = readNoise(given.noise, ['value', 'derivative']);
  const edges = {
    value: edgeData('value', shares, value, 1, noise[0]),
    derivative: edgeData('derivative', shares, derivative, depth, noise[1]),
  };

  const k = depth * checkNumber('wavenumber', given.wavenumber, { min: 0, unit: 'rad/m' });
  const index = readPlane('squaredIndex', given.squaredIndex ?? 1, rectangle);
  const greatestIndex = largestSize(index(evenShares(9), evenShares(9)));
  const grid = readGrid(given, shares, rectangle.width / depth, k * Math.sqrt(greatestIndex));
  const nodes = [evenShares(grid.columns), evenShares(grid.rows)] as const;
  const source = readParts('source', given.source ?? 0, (name, part) =>
    readPlane(name, part, rectangle)(...nodes).map((entry) => entry * depth * depth),
  );
  const stiffness = index(...nodes).map((eta) => k * k * eta);
  const partCount = Math.max(value.length, derivative.length, source.length);
  return { rectangle, grid, ...edges, stiffness, source, partCount };
}

function readPositions({ x, dx }: Record<string, unknown>, count: number): Float64Array {
  if ((x === undefined) === (dx === undefined)) {
    throw invalid('Give either x, the position of each value, or dx, their spacing.');
  }
  if (x !== undefined) return checkSamples('x', x, { alignedWith: ['value', count] });
  return evenSamples(0, checkNumber('dx', dx, { above: 0, unit: 'm' }), count);
}

function edgeData(
  name: string,
  shares: Float64Array,
  measured: Float64Array[],
  factor: number,
  givenNoise: number | undefined,
): EdgeData {
  const order = Array.from(shares.keys()).sort((i, j) => shares[i] - shares[j]);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(order, (i) => values[i]);
  const present = measured.map((part) => dropMissing(pick(shares), pick(part)));
  const at = present[0].x;
  const distinct = countDistinct(at);
  if (distinct < FEWEST_NODES) {
    throw invalid(
      `${name} is known at only ${distinct} different x. Give at least ${FEWEST_NODES}.`,
    );
  }
  const noise = givenNoise ?? Math.hypot(...present.map(({ y }) => estimateNoise(y, at)));
  const parts = present.map(({ y }) => y.map((entry) => entry * factor));
  return { at, parts, noise: noise * factor };
}

function readGrid(
  given: Record<string, unknown>,
  shares: Float64Array,
  width: number,
  wavenumber: number,
): Grid {
  const rule = { integer: true, min: FEWEST_NODES };
  const resolving = Math.ceil(wavenumber / PHASE_STEP - 1e-6) + 1;
  const rows =
    checkOptionalNumber('rows', given.rows, rule) ??
    Math.min(Math.max(resolving, DEFAULT_ROWS.least), DEFAULT_ROWS.most);
  // Columns much closer than the rows add only rounding error, so dense samples share them.
  const cells = typicalCells(sortPoints(shares).points);
  const affordable = Math.max(1.5 * width * (rows - 1), 20);
  const columns =
    checkOptionalNumber('columns', given.columns, rule) ??
    Math.ceil(cells / Math.max(1, Math.ceil(cells / affordable - 1e-6))) + 1;
  checkSize('columns × rows', columns * rows, 'use a coarser grid or a shorter edge', MOST_NODES);
  return { columns, rows, hx: width / (columns - 1), hy: 1 / (rows - 1) };
}
