// What is known about the state s = (f, f', ...) of a spline, two problems side by side.
//
// It is a set of p equations U s = z with weights d, where U is unit upper triangular: a
// square-root information matrix in the form of Gentleman (1973), which needs no square roots.
// Row j holds d_j on the diagonal, U to the right of it, and z_j in column 4.
// p is 2, 3 or 4. Callers pass p and all indices as constants, so that every test folds away.
import { add, addProduct, div, mul, splat, subProduct } from './lanes';

export const Z: i32 = 4;
export const INFORMATION_BYTES: usize = 4 * 5 * 16;


@inline
export function cell(state: usize, row: i32, column: i32): v128 {
  return v128.load(state + <usize>((5 * row + column) << 4));
}


@inline
export function setCell(state: usize, row: i32, column: i32, value: v128): void {
  v128.store(state + <usize>((5 * row + column) << 4), value);
}

/** Rewrites the equations for the state a step h further on, by Taylor's formula. */
@inline
export function shift(p: i32, state: usize, h: v128): void {
  const first = f64x2.neg(h);
  const second = mul(mul(h, h), splat(0.5));
  const third = mul(mul(second, first), splat(1.0 / 3));
  shiftRow(p, state, 0, first, second, third);
  if (p > 2) shiftRow(p, state, 1, first, second, third);
  if (p > 3) shiftRow(p, state, 2, first, second, third);
}


@inline
function shiftRow(p: i32, state: usize, j: i32, first: v128, second: v128, third: v128): void {
  const u1 = cell(state, j, j + 1);
  setCell(state, j, j + 1, add(u1, first));
  if (j + 2 < p) {
    const u2 = cell(state, j, j + 2);
    setCell(state, j, j + 2, addProduct(add(u2, second), u1, first));
    if (j + 3 < p) {
      const u3 = add(cell(state, j, j + 3), third);
      setCell(state, j, j + 3, addProduct(addProduct(u3, u1, second), u2, first));
    }
  }
}

/**
 * Lets the state move by an unknown multiple, of the given variance, of a vector that is 1 at
 * index k, g1, g2, g3 at the indices before it, and 0 after it. Returns the factor by which
 * the determinant of the whole problem grows.
 */
@inline
export function loosen(
  p: i32,
  state: usize,
  k: i32,
  variance: v128,
  g1: v128,
  g2: v128,
  g3: v128,
): v128 {
  const a0 = project(state, 0, k, g1, g2, g3);
  const a1 = project(state, 1, k, g1, g2, g3);
  const a2 = project(state, 2, k, g1, g2, g3);
  const a3 = splat(1);
  const pull0 = mul(mul(variance, cell(state, 0, 0)), a0);
  const pull1 = mul(mul(variance, cell(state, 1, 1)), a1);
  const pull2 = mul(mul(variance, cell(state, 2, 2)), a2);
  const pull3 = mul(variance, cell(state, 3, 3));
  const total4 = splat(1);
  const total3 = k >= 3 ? add(total4, pull3) : total4;
  const total2 = k >= 2 ? addProduct(total3, pull2, a2) : total4;
  const total1 = k >= 1 ? addProduct(total2, pull1, a1) : total4;
  const total0 = addProduct(total1, pull0, a0);
  const gain3 = k >= 3 ? weaken(state, 3, pull3, total4, total3) : a3;
  const gain2 = k >= 2 ? weaken(state, 2, pull2, total3, total2) : a3;
  const gain1 = k >= 1 ? weaken(state, 1, pull1, total2, total1) : a3;
  weaken(state, 0, pull0, total1, total0);
  if (k >= 1) {
    mixColumn(state, 1, k, a0, a1, a2, gain1, gain2, gain3);
    if (p > 2) mixColumn(state, 2, k, a0, a1, a2, gain1, gain2, gain3);
    if (p > 3) mixColumn(state, 3, k, a0, a1, a2, gain1, gain2, gain3);
    mixColumn(state, Z, k, a0, a1, a2, gain1, gain2, gain3);
  }
  return total0;
}

/** Row j of U times the vector of `loosen`. */
@inline
function project(state: usize, j: i32, k: i32, g1: v128, g2: v128, g3: v128): v128 {
  if (k <= j) return splat(1);
  const last = cell(state, j, k);
  if (k == j + 1) return add(last, g1);
  const lastTwo = addProduct(last, cell(state, j, k - 1), g1);
  if (k == j + 2) return add(lastTwo, g2);
  return addProduct(add(lastTwo, g3), cell(state, j, k - 2), g2);
}

/** Lowers the weight of row j, and returns the row's share in the estimate of the move. */
@inline
function weaken(state: usize, j: i32, pull: v128, before: v128, after: v128): v128 {
  const inverse = div(splat(1), after);
  setCell(state, j, j, mul(mul(cell(state, j, j), before), inverse));
  return mul(pull, inverse);
}

/** Eliminates the move from one column, from the lowest row that it touches upward. */
@inline
function mixColumn(
  state: usize,
  column: i32,
  k: i32,
  a0: v128,
  a1: v128,
  a2: v128,
  gain1: v128,
  gain2: v128,
  gain3: v128,
): void {
  const lowest = min(k, column);
  let move = lowest == 3 ? gain3 : lowest == 2 ? gain2 : gain1;
  if (lowest < column) move = mul(move, cell(state, lowest, column));
  if (lowest > 2) move = addProduct(move, gain2, reduceCell(state, 2, column, a2, move));
  if (lowest > 1) move = addProduct(move, gain1, reduceCell(state, 1, column, a1, move));
  reduceCell(state, 0, column, a0, move);
}


@inline
function reduceCell(state: usize, row: i32, column: i32, factor: v128, move: v128): v128 {
  const reduced = subProduct(cell(state, row, column), factor, move);
  setCell(state, row, column, reduced);
  return reduced;
}

/**
 * Rotates in the equation (h0, h1, h2, h3) s = y, whose entries before `first` are zero.
 * Returns the weighted square of the part of y that no state can explain.
 */
@inline
export function absorb(
  p: i32,
  state: usize,
  first: i32,
  weight: v128,
  h0: v128,
  h1: v128,
  h2: v128,
  h3: v128,
  y: v128,
): v128 {
  let keep: v128, take: v128, inverse: v128;
  if (first <= 0) {
    keep = cell(state, 0, 0);
    take = mul(weight, h0);
    inverse = strengthen(state, 0, take, h0);
    keep = mul(keep, inverse);
    take = mul(take, inverse);
    h1 = rotate(state, 0, 1, keep, take, h0, h1);
    if (p > 2) h2 = rotate(state, 0, 2, keep, take, h0, h2);
    if (p > 3) h3 = rotate(state, 0, 3, keep, take, h0, h3);
    y = rotate(state, 0, Z, keep, take, h0, y);
    weight = mul(weight, keep);
  }
  if (first <= 1) {
    keep = cell(state, 1, 1);
    take = mul(weight, h1);
    inverse = strengthen(state, 1, take, h1);
    keep = mul(keep, inverse);
    take = mul(take, inverse);
    if (p > 2) h2 = rotate(state, 1, 2, keep, take, h1, h2);
    if (p > 3) h3 = rotate(state, 1, 3, keep, take, h1, h3);
    y = rotate(state, 1, Z, keep, take, h1, y);
    weight = mul(weight, keep);
  }
  if (first <= 2 && p > 2) {
    keep = cell(state, 2, 2);
    take = mul(weight, h2);
    inverse = strengthen(state, 2, take, h2);
    keep = mul(keep, inverse);
    take = mul(take, inverse);
    if (p > 3) h3 = rotate(state, 2, 3, keep, take, h2, h3);
    y = rotate(state, 2, Z, keep, take, h2, y);
    weight = mul(weight, keep);
  }
  if (p > 3) {
    keep = cell(state, 3, 3);
    take = mul(weight, h3);
    inverse = strengthen(state, 3, take, h3);
    keep = mul(keep, inverse);
    y = rotate(state, 3, Z, keep, mul(take, inverse), h3, y);
    weight = mul(weight, keep);
  }
  return mul(mul(weight, y), y);
}

/** Raises the weight of row j, and returns the inverse of the new weight. */
@inline
function strengthen(state: usize, j: i32, weighted: v128, pivot: v128): v128 {
  const total = addProduct(cell(state, j, j), weighted, pivot);
  setCell(state, j, j, total);
  return div(splat(1), total);
}

/** Blends an entry of the new equation into row j, and returns what is left of it. */
@inline
function rotate(
  state: usize,
  j: i32,
  column: i32,
  keep: v128,
  take: v128,
  pivot: v128,
  entry: v128,
): v128 {
  const old = cell(state, j, column);
  setCell(state, j, column, addProduct(mul(keep, old), take, entry));
  return subProduct(entry, pivot, old);
}

/** Entry k of the solution of U s = z. */
@inline
export function estimate(p: i32, state: usize, k: i32): v128 {
  let sum = cell(state, k, Z);
  if (k + 1 < p) sum = addProduct(sum, inverseCell(state, k, 1), cell(state, k + 1, Z));
  if (k + 2 < p) sum = addProduct(sum, inverseCell(state, k, 2), cell(state, k + 2, Z));
  if (k + 3 < p) sum = addProduct(sum, inverseCell(state, k, 3), cell(state, k + 3, Z));
  return sum;
}

/** Makes the given state the solution of U s = z. Its entries from p on must be 0. */
@inline
export function setEstimate(state: usize, s0: v128, s1: v128, s2: v128, s3: v128): void {
  const z0 = addProduct(addProduct(s0, cell(state, 0, 1), s1), cell(state, 0, 2), s2);
  setCell(state, 0, Z, addProduct(z0, cell(state, 0, 3), s3));
  setCell(state, 1, Z, addProduct(addProduct(s1, cell(state, 1, 2), s2), cell(state, 1, 3), s3));
  setCell(state, 2, Z, addProduct(s2, cell(state, 2, 3), s3));
  setCell(state, 3, Z, s3);
}

/** The variance of entry k of the solution. */
@inline
export function variance(p: i32, state: usize, k: i32): v128 {
  let sum = div(splat(1), cell(state, k, k));
  if (k + 1 < p) sum = add(sum, varianceTerm(state, k, 1));
  if (k + 2 < p) sum = add(sum, varianceTerm(state, k, 2));
  if (k + 3 < p) sum = add(sum, varianceTerm(state, k, 3));
  return sum;
}


@inline
function varianceTerm(state: usize, k: i32, offset: i32): v128 {
  const entry = inverseCell(state, k, offset);
  return div(mul(entry, entry), cell(state, k + offset, k + offset));
}

/** The entry of the inverse of U in row k, `offset` columns right of the diagonal. */
@inline
function inverseCell(state: usize, k: i32, offset: i32): v128 {
  const first = f64x2.neg(cell(state, k, k + 1));
  if (offset == 1) return first;
  const second = f64x2.neg(addProduct(cell(state, k, k + 2), first, cell(state, k + 1, k + 2)));
  if (offset == 2) return second;
  const partial = addProduct(cell(state, k, k + 3), first, cell(state, k + 1, k + 3));
  return f64x2.neg(addProduct(partial, second, cell(state, k + 2, k + 3)));
}
