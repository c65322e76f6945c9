// Row i reads lower[i] x[i-1] + diagonal[i] x[i] + upper[i] x[i+1].
// lower[0] and upper[n-1] must be zero.
import {
  add,
  addProduct,
  at,
  div,
  gather,
  get,
  get2,
  getSplat,
  high,
  low,
  lows,
  mul,
  set,
  set2,
  splat,
  subProduct,
  sumLanes,
  swap,
} from './support/lanes';

/**
 * Solves by eliminating from both ends at once, a lane for each. `scratch` holds 2n doubles.
 * Returns 0, with `x` untouched, unless the rows are diagonally dominant and clearly regular.
 */
export function solveDominant(
  n: i32,
  lower: usize,
  diagonal: usize,
  upper: usize,
  x: usize,
  scratch: usize,
): i32 {
  const pairs = n >> 1;
  let ratio = splat(0);
  let y = splat(0);
  let dominant = i64x2.splat(-1);
  for (let i = 0; i < pairs; i++) {
    const mirror = n - 1 - i;
    const outer = lows(getSplat(lower, i), getSplat(upper, mirror));
    const inner = lows(getSplat(upper, i), getSplat(lower, mirror));
    const own = gather(diagonal, i, mirror);
    const offDiagonal = add(f64x2.abs(outer), f64x2.abs(inner));
    dominant = v128.and(dominant, f64x2.ge(f64x2.abs(own), offDiagonal));
    const pivot = subProduct(own, outer, ratio);
    ratio = div(inner, pivot);
    y = div(subProduct(gather(x, i, mirror), outer, y), pivot);
    set2(scratch, 4 * i, ratio);
    set2(scratch, 4 * i + 2, y);
  }
  if (!i64x2.all_true(dominant) || !isFinite(sumLanes(add(y, ratio)))) return 0;

  let inside: v128;
  if (n & 1) {
    const sides = lows(getSplat(lower, pairs), getSplat(upper, pairs));
    const pivot = get(diagonal, pairs) - sumLanes(mul(sides, ratio));
    if (!(abs(pivot) > 1e-13 * abs(get(diagonal, pairs)))) return 0;
    set(x, pairs, (get(x, pairs) - sumLanes(mul(sides, y))) / pivot);
    inside = getSplat(x, pairs);
  } else {
    const determinant = 1 - low(ratio) * high(ratio);
    if (!(abs(determinant) > 1e-13)) return 0;
    inside = swap(div(subProduct(y, ratio, swap(y)), splat(determinant)));
  }
  for (let i = pairs - 1; i >= 0; i--) {
    inside = subProduct(get2(scratch, 4 * i + 2), get2(scratch, 4 * i), inside);
    set(x, i, low(inside));
    set(x, n - 1 - i, high(inside));
  }
  return 1;
}

/**
 * Solves with row exchanges, for `width` interleaved right-hand sides. It overwrites the bands.
 * Returns 0 if the matrix is singular to working precision.
 */
export function solvePivoted(
  n: i32,
  width: i32,
  lower: usize,
  diagonal: usize,
  upper: usize,
  x: usize,
): i32 {
  // Once column i is eliminated, lower[i] is free to hold the second superdiagonal.
  let cancelled = 0.0;
  for (let i = 0; i < n; i++) {
    const below = i + 1 < n ? get(lower, i + 1) : 0.0;
    const own = get(diagonal, i);
    if (max(abs(own), abs(below)) <= 1e-15 * cancelled) return 0;
    set(lower, i, 0);
    if (i + 1 == n) break;

    const row = at(x, i * width);
    const next = at(row, width);
    let factor = below / own;
    if (abs(below) > abs(own)) {
      factor = own / below;
      const nextDiagonal = get(diagonal, i + 1);
      set(diagonal, i, below);
      set(diagonal, i + 1, get(upper, i));
      set(upper, i, nextDiagonal);
      set(lower, i, get(upper, i + 1));
      set(upper, i + 1, -factor * get(lower, i));
      for (let k = 0; k < width; k++) {
        const held = get(row, k);
        set(row, k, get(next, k));
        set(next, k, held);
      }
    }
    cancelled = abs(get(diagonal, i + 1));
    set(diagonal, i + 1, get(diagonal, i + 1) - factor * get(upper, i));
    for (let k = 0; k < width; k++) set(next, k, get(next, k) - factor * get(row, k));
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = at(x, i * width);
    for (let k = 0; k < width; k++) {
      let value = get(row, k);
      if (i + 1 < n) value -= get(upper, i) * get(row, width + k);
      if (i + 2 < n) value -= get(lower, i) * get(row, 2 * width + k);
      set(row, k, value / get(diagonal, i));
    }
  }
  return 1;
}

/**
 * Factors in place for `solveBatch`, so that y[i] = diagonal[i] b[i] + lower[i] y[i-1] and
 * x[i] = y[i] + upper[i] x[i+1]. Returns 0 unless the rows are dominant and clearly regular.
 */
export function factorBatch(n: i32, lower: usize, diagonal: usize, upper: usize): i32 {
  let ratio = 0.0;
  let safe = true;
  for (let i = 0; i < n; i++) {
    const own = get(diagonal, i);
    const pivot = own + get(lower, i) * ratio;
    if (abs(own) < abs(get(lower, i)) + abs(get(upper, i))) safe = false;
    if (!(abs(pivot) > 1e-13 * abs(own))) safe = false;
    const scale = 1 / pivot;
    ratio = -get(upper, i) * scale;
    set(lower, i, -get(lower, i) * scale);
    set(diagonal, i, scale);
    set(upper, i, ratio);
  }
  return safe ? 1 : 0;
}

/** Solves `width` interleaved systems in place, x[i * width + system], from `factorBatch`. */
export function solveBatch(
  n: i32,
  width: i32,
  lower: usize,
  diagonal: usize,
  upper: usize,
  x: usize,
): void {
  const stride = (<usize>width) << 3;
  let k = 0;
  for (; k + 8 <= width; k += 8) {
    let p = at(x, k);
    let a = splat(0),
      b = a,
      c = a,
      d = a;
    for (let i = 0; i < n; i++, p += stride) {
      const scale = getSplat(diagonal, i);
      const carry = getSplat(lower, i);
      v128.store(p, (a = addProduct(mul(scale, v128.load(p)), carry, a)));
      v128.store(p, (b = addProduct(mul(scale, v128.load(p, 16)), carry, b)), 16);
      v128.store(p, (c = addProduct(mul(scale, v128.load(p, 32)), carry, c)), 32);
      v128.store(p, (d = addProduct(mul(scale, v128.load(p, 48)), carry, d)), 48);
    }
    for (let i = n - 1; i >= 0; i--) {
      p -= stride;
      const carry = getSplat(upper, i);
      v128.store(p, (a = addProduct(v128.load(p), carry, a)));
      v128.store(p, (b = addProduct(v128.load(p, 16), carry, b)), 16);
      v128.store(p, (c = addProduct(v128.load(p, 32), carry, c)), 32);
      v128.store(p, (d = addProduct(v128.load(p, 48), carry, d)), 48);
    }
  }
  for (; k < width; k++) {
    let y = 0.0;
    for (let i = 0; i < n; i++) {
      y = get(diagonal, i) * get(x, i * width + k) + get(lower, i) * y;
      set(x, i * width + k, y);
    }
    for (let i = n - 1; i >= 0; i--) {
      y = get(x, i * width + k) + get(upper, i) * y;
      set(x, i * width + k, y);
    }
  }
}
