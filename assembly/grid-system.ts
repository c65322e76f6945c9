// Nine-point systems on a grid, for many right-hand sides at once. A block holds a row of `stride`
// doubles for each node, of which the first `count` are worked on.
import { at, get, get2, getSplat, set, set2, subProduct } from './support/lanes';
import { addScaled, scale } from './support/vectors';

/** out -= the sum of factors[k] times row k of x. */
function subtractRows(
  count: i32,
  out: usize,
  terms: i32,
  factors: usize,
  x: usize,
  stride: i32,
): void {
  let c = 0;
  for (; c + 8 <= count; c += 8) {
    const target = at(out, c);
    let first = get2(target, 0);
    let second = get2(target, 2);
    let third = get2(target, 4);
    let fourth = get2(target, 6);
    for (let k = 0, row = at(x, c); k < terms; k++, row = at(row, stride)) {
      const factor = getSplat(factors, k);
      first = subProduct(first, factor, get2(row, 0));
      second = subProduct(second, factor, get2(row, 2));
      third = subProduct(third, factor, get2(row, 4));
      fourth = subProduct(fourth, factor, get2(row, 6));
    }
    set2(target, 0, first);
    set2(target, 2, second);
    set2(target, 4, third);
    set2(target, 6, fourth);
  }
  for (; c < count; c++) {
    let sum = get(out, c);
    for (let k = 0; k < terms; k++) sum -= get(factors, k) * get(x, k * stride + c);
    set(out, c, sum);
  }
}

/** out -= A x. Entry 9 i + 3 (p + 1) + q + 1 of A multiplies node i + p rows + q. */
export function subtractNinePoint(
  n: i32,
  rows: i32,
  matrix: usize,
  x: usize,
  out: usize,
  stride: i32,
  count: i32,
): void {
  for (let i = 0; i < n; i++) {
    for (let p = 0; p < 3; p++) {
      const start = i + (p - 1) * rows - 1;
      const first = max(start, 0);
      const factors = at(matrix, 9 * i + 3 * p + first - start);
      const terms = min(start + 3, n) - first;
      subtractRows(count, at(out, i * stride), terms, factors, at(x, first * stride), stride);
    }
  }
}

/**
 * LU without exchanges, in place, with the pivots' reciprocals on the diagonal. Entry (i, j) is
 * band[2 reach i + reach + j]. Returns 0 at a pivot that is not positive.
 */
export function factorGridBand(n: i32, reach: i32, band: usize): i32 {
  for (let i = 0; i < n; i++) {
    const diagonal = at(band, (2 * reach + 1) * i + reach);
    const pivot = get(diagonal, 0);
    if (!(pivot > 0 && pivot < Infinity)) return 0;
    set(diagonal, 0, 1 / pivot);
    const below = min(reach, n - 1 - i);
    for (let k = 1; k <= below; k++) {
      const entry = at(diagonal, 2 * reach * k);
      const multiplier = get(entry, 0) / pivot;
      set(entry, 0, multiplier);
      addScaled(below, at(entry, 1), at(entry, 1), -multiplier, at(diagonal, 1));
    }
  }
  return 1;
}

/** Overwrites the block x with the solutions. */
export function solveGridBand(
  n: i32,
  reach: i32,
  band: usize,
  x: usize,
  stride: i32,
  count: i32,
): void {
  for (let i = 1; i < n; i++) {
    const terms = min(reach, i);
    const factors = at(band, (2 * reach + 1) * i + reach - terms);
    subtractRows(count, at(x, i * stride), terms, factors, at(x, (i - terms) * stride), stride);
  }
  for (let i = n - 1; i >= 0; i--) {
    const diagonal = at(band, (2 * reach + 1) * i + reach);
    const row = at(x, i * stride);
    subtractRows(count, row, min(reach, n - 1 - i), at(diagonal, 1), at(row, stride), stride);
    scale(count, row, get(diagonal, 0), row);
  }
}
