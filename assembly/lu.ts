// LU with row exchanges. Entry (i, j) lies at a[j * stride + i], which describes a dense matrix
// and a band alike. `upper` includes the `lower` extra diagonals that the exchanges can fill.
import { at, get, set } from './support/lanes';
import { addScaled, scale } from './support/vectors';


@inline
function exchange(x: usize, i: i32, j: i32): f64 {
  const moved = get(x, j);
  set(x, j, get(x, i));
  set(x, i, moved);
  return moved;
}

/** Divides each row by its largest entry, so that the units of an equation do not pick pivots. */
function equilibrate(n: i32, lower: i32, upper: i32, a: usize, stride: i32, sizes: usize): void {
  for (let j = 0; j < n; j++) {
    for (let i = max(0, j - upper), end = min(n, j + lower + 1); i < end; i++) {
      const size = abs(get(a, j * stride + i));
      if (size > get(sizes, i)) set(sizes, i, size);
    }
  }
  for (let j = 0; j < n; j++) {
    for (let i = max(0, j - upper), end = min(n, j + lower + 1); i < end; i++) {
      set(a, j * stride + i, get(a, j * stride + i) / get(sizes, i));
    }
  }
}

/**
 * Factors in place, leaving the reciprocals of the pivots on the diagonal. `sizes` must start as
 * n zeros. Returns 0 if a pivot is no more than the rounding of the terms that made it.
 */
export function luFactor(
  n: i32,
  lower: i32,
  upper: i32,
  a: usize,
  stride: i32,
  sizes: usize,
  pivots: usize,
): i32 {
  equilibrate(n, lower, upper, a, stride, sizes);
  const rounding = f64.EPSILON * <f64>(min(upper, n) + 2);
  for (let j = 0; j < n; j++) {
    const column = at(a, j * stride);
    const below = min(lower, n - 1 - j);
    let best = j;
    for (let i = j + 1; i <= j + below; i++) {
      if (abs(get(column, i)) > abs(get(column, best))) best = i;
    }
    let cancelled = 0.0;
    for (let k = j - 1, row = best; k >= max(0, j - upper) && row - k <= lower; k--) {
      cancelled += abs(get(a, k * stride + row) * get(column, k));
      if (row == <i32>get(pivots, k)) row = k;
    }
    set(pivots, j, best);
    const pivot = exchange(column, j, best);
    if (!(abs(pivot) > rounding * cancelled)) return 0;
    set(column, j, 1 / pivot);
    const multipliers = at(column, j + 1);
    scale(below, multipliers, 1 / pivot, multipliers);
    for (let k = j + 1, end = min(n, j + upper + 1); k < end; k++) {
      const other = at(a, k * stride);
      const top = exchange(other, j, best);
      if (top != 0) addScaled(below, at(other, j + 1), at(other, j + 1), -top, multipliers);
    }
  }
  return 1;
}

/** x = A⁻¹ b, from `luFactor`. The two may be the same vector. */
export function luSolve(
  n: i32,
  lower: i32,
  upper: i32,
  a: usize,
  stride: i32,
  sizes: usize,
  pivots: usize,
  b: usize,
  x: usize,
): void {
  for (let i = 0; i < n; i++) set(x, i, get(b, i) / get(sizes, i));
  for (let j = 0; j < n; j++) {
    const top = exchange(x, j, <i32>get(pivots, j));
    const rest = at(x, j + 1);
    addScaled(min(lower, n - 1 - j), rest, rest, -top, at(a, j * stride + j + 1));
  }
  for (let j = n - 1; j >= 0; j--) {
    const value = get(x, j) * get(a, j * stride + j);
    const first = max(0, j - upper);
    set(x, j, value);
    addScaled(j - first, at(x, first), at(x, first), -value, at(a, j * stride + first));
  }
}
