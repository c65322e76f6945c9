// A linear system in modal form, a' = -rate a + gain q, under a piecewise linear input q.
// Its state has an even length n: the modes, then q and q's slope.
// A step is the matrix diag(decay) + byLevel e_q' + bySlope e_slope', stored as those three vectors.
import {
  addProduct,
  at,
  div,
  get,
  get2,
  getSplat,
  mul,
  set,
  set2,
  splat,
  sub,
  subProduct,
} from './support/lanes';
import { dot } from './support/pairs';
import { advanceState } from './support/transition';

/** 1/a - r/b: two terms of a series. */
@inline
function term(a: f64, b: f64, r: v128): v128 {
  return subProduct(splat(1 / a), splat(1 / b), r);
}

/** (exp(-r) - 1 + r) / r² for |r| up to ln(2)/2, by its series. */
@inline
function secondRemainder(r: v128): v128 {
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const first = addProduct(term(2, 6, r), r2, term(24, 120, r));
  const second = addProduct(term(720, 5040, r), r2, term(40320, 362880, r));
  const third = addProduct(term(3628800, 39916800, r), r2, term(479001600, 6227020800, r));
  return addProduct(first, r4, addProduct(second, r4, third));
}

/** Writes the transitions over `count` steps. `rates` and `gains` have n - 2 entries. */
export function modalTransitions(
  n: i32,
  rates: usize,
  gains: usize,
  count: i32,
  steps: usize,
  transitions: usize,
): void {
  const one = splat(1);
  // Adding this rounds to a whole number, and leaves that number in the low bits.
  const rounder = splat(6755399441055744);
  for (let t = 0; t < count; t++, transitions = at(transitions, 3 * n)) {
    const h = getSplat(steps, t);
    for (let i = 0; i < n - 2; i += 2) {
      const u = mul(get2(rates, i), h);
      const limited = f64x2.pmin(u, splat(50));
      const shifted = addProduct(rounder, limited, splat(Math.LOG2E));
      const halvings = sub(shifted, rounder);
      const r = subProduct(limited, halvings, splat(Math.LN2));
      const series2 = secondRemainder(r);
      const series1 = subProduct(one, r, series2);
      const decay = i64x2.sub(subProduct(one, r, series1), i64x2.shl(shifted, 52));

      const isSmall = f64x2.eq(halvings, splat(0));
      const inverse = div(one, u);
      const remainder1 = v128.bitselect(series1, mul(sub(one, decay), inverse), isSmall);
      const remainder2 = v128.bitselect(series2, mul(sub(one, remainder1), inverse), isSmall);
      const input = mul(get2(gains, i), h);
      set2(transitions, i, decay);
      set2(transitions, n + i, mul(input, remainder1));
      set2(transitions, 2 * n + i, mul(mul(input, h), remainder2));
    }
    set2(transitions, n - 2, splat(0));
    set2(transitions, 2 * n - 2, f64x2(1, 0));
    set2(transitions, 3 * n - 2, f64x2.replace_lane(h, 1, 1));
  }
}

/** Drives the state through the values `input`. `out[t * outputs + k]` is row k times the state. */
export function modalResponse(
  n: i32,
  count: i32,
  steps: usize,
  transitions: usize,
  input: usize,
  state: usize,
  outputs: i32,
  rows: usize,
  out: usize,
): void {
  for (let t = 0; t < count; t++) {
    const h = get(steps, t);
    const level = h > 0 ? get(state, n - 2) : get(input, t);
    const slope = h > 0 ? (get(input, t) - level) / h : 0;
    advanceState(n, at(transitions, 3 * n * t), state, level, slope);
    for (let k = 0; k < outputs; k++) set(out, t * outputs + k, dot(n, at(rows, k * n), state));
  }
}
