// Householder QR of a matrix stored column by column.
import { at, get, set } from './support/lanes';
import { makeReflector } from './support/reflector';
import { addScaled, dot } from './support/vectors';

/**
 * Leaves R in the upper triangle of `a`. Reflector j is I - weights[j] v v', where v is 1 followed
 * by what lies below the diagonal in column j.
 */
export function qrFactor(rows: i32, columns: i32, a: usize, weights: usize): void {
  for (let j = 0; j < min(rows, columns); j++) {
    const v = at(a, j * rows + j);
    const length = rows - j;
    set(weights, j, makeReflector(length, v));
    qrReflect(length, v, get(weights, j), columns - 1 - j, at(v, rows), rows);
  }
}

/** Applies one reflector of `qrFactor` to `count` columns that lie `stride` apart. */
export function qrReflect(
  length: i32,
  v: usize,
  weight: f64,
  count: i32,
  target: usize,
  stride: i32,
): void {
  for (let k = 0; k < count; k++) {
    const column = at(target, k * stride);
    const tail = at(column, 1);
    const share = weight * (get(column, 0) + dot(length - 1, at(v, 1), tail));
    set(column, 0, get(column, 0) - share);
    addScaled(length - 1, tail, tail, -share, at(v, 1));
  }
}

/** x = R⁻¹ x, for the upper triangle of columns that lie `stride` apart. */
export function solveUpperTriangle(n: i32, r: usize, stride: i32, x: usize): void {
  for (let j = n - 1; j >= 0; j--) {
    const value = get(x, j) / get(r, j * stride + j);
    set(x, j, value);
    addScaled(j, x, x, -value, at(r, j * stride));
  }
}
