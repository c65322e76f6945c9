// A smoothing spline on [0, 1] whose unknowns are the value and the slope at each knot, so that
// its matrix has three bands on each side.
import { findInterval } from '../core/interpolate.js';
import type { SortedSeries } from '../core/series.js';
import { solveBanded, type SymmetricBanded, zeroBanded } from '../wasm/banded.js';
import { evenShape, evenStiffness, oddShape, oddStiffness } from './tension-cell.js';

/** The knots, and the tension of each cell between them. */
export interface SplineMesh {
  knots: Float64Array;
  tension: Float64Array;
}

/** A mesh with its coefficients: the value and the slope at each knot, interleaved. */
export interface HermiteSpline extends SplineMesh {
  coefficients: Float64Array;
}

/**
 * Knots at the samples, but no closer than `spacing`: the energy of a short cell grows as its
 * width to the power -3, and would drown the data in rounding error. They are taken from both ends
 * inward, so that reversing the record reverses them.
 */
export function chooseKnots(x: Float64Array, spacing: number): Float64Array {
  const [left, right] = [[0], [1]];
  let [i, j] = [0, x.length - 1];
  for (; x[i] <= 0.5 - spacing; i++) if (x[i] - left[left.length - 1] >= spacing) left.push(x[i]);
  for (; x[j] >= 0.5 + spacing; j--)
    if (right[right.length - 1] - x[j] >= spacing) right.push(x[j]);
  if (i <= j) left.push(0.5);
  return Float64Array.from(left.concat(right.reverse()));
}

/** Minimises the weighted squares plus alpha times the energy. Undefined if rounding prevents it. */
export function fitHermiteSpline(
  { x, y, weights }: SortedSeries,
  mesh: SplineMesh,
  alpha: number,
): HermiteSpline | undefined {
  const { knots, tension } = mesh;
  const matrix = zeroBanded(2 * knots.length, 3);
  const rhs = new Float64Array(matrix.size);
  const row = new Float64Array(4);
  for (let cell = 0, i = 0; cell < tension.length; cell++) {
    const width = knots[cell + 1] - knots[cell];
    const scale = alpha / (2 * width);
    setRow(row, 2 / width, 1, -2 / width, 1);
    addSquare(matrix, cell, row, scale * oddStiffness(tension[cell]));
    setRow(row, 0, 1, 0, -1);
    addSquare(matrix, cell, row, scale * evenStiffness(tension[cell]));
    for (; i < x.length && x[i] <= knots[cell + 1]; i++) {
      const weight = weights ? weights[i] * weights[i] : 1;
      setBasis(row, mesh, cell, x[i], 0);
      addSquare(matrix, cell, row, weight);
      for (let k = 0; k < 4; k++) rhs[2 * cell + k] += weight * row[k] * y[i];
    }
  }
  const solved = solveBanded(matrix, rhs);
  return solved && { ...mesh, coefficients: solved.solution };
}

/** The spline, or its first or second derivative, at increasing points. It is straight outside. */
export function evaluateHermiteSpline(
  spline: HermiteSpline,
  at: Float64Array,
  order = 0,
): Float64Array {
  const { knots, coefficients } = spline;
  const values = new Float64Array(at.length);
  const row = new Float64Array(4);
  const readCell = (cell: number, x: number): number => {
    const inside = Math.max(0, Math.min(x, 1));
    setBasis(row, spline, cell, inside, order);
    if (order === 0) row[x < 0 ? 1 : 3] += x - inside;
    let sum = 0;
    for (let k = 0; k < 4; k++) sum += row[k] * coefficients[2 * cell + k];
    return sum;
  };
  for (let i = 0, cell = findInterval(knots, at[0]); i < at.length; i++) {
    while (cell + 2 < knots.length && knots[cell + 1] <= at[i]) cell++;
    values[i] = readCell(cell, at[i]);
    // Samples between knots leave small steps in the curvature, and neither side is the better.
    const isOnStep = order === 2 && cell > 0 && at[i] === knots[cell];
    if (isOnStep) values[i] = (values[i] + readCell(cell - 1, at[i])) / 2;
  }
  return values;
}

/** What each of a cell's four coefficients adds to a derivative at x. */
function setBasis(
  row: Float64Array,
  mesh: SplineMesh,
  cell: number,
  x: number,
  order: number,
): void {
  const width = mesh.knots[cell + 1] - mesh.knots[cell];
  const z = (x - mesh.knots[cell]) / width - 0.5;
  const scale = order === 0 ? width : order === 1 ? 1 : 1 / width;
  const even = scale * evenShape(mesh.tension[cell], z, order);
  const odd = scale * oddShape(mesh.tension[cell], z, order);
  const chord = order === 0 ? z : order === 1 ? 1 / width : 0;
  const level = order === 0 ? 0.5 : 0;
  const rise = chord - odd / width;
  setRow(row, level - rise, (odd - even) / 2, level + rise, (odd + even) / 2);
}

function setRow(row: Float64Array, a: number, b: number, c: number, d: number): void {
  row[0] = a;
  row[1] = b;
  row[2] = c;
  row[3] = d;
}

/** Adds the matrix of weight × (row · the cell's coefficients)². */
function addSquare(matrix: SymmetricBanded, cell: number, row: Float64Array, weight: number): void {
  for (let j = 0; j < 4; j++) {
    const start = 4 * (2 * cell + j) - j;
    for (let k = j; k < 4; k++) matrix.entries[start + k] += weight * row[j] * row[k];
  }
}
