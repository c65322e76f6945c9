// The spline at each point, from what the passes from its two ends know (see spline.ts).
import { absorb, cell, estimate, INFORMATION_BYTES, variance, Z } from './support/information';
import { at, high, low, set, splat, swap } from './support/lanes';

/**
 * Finishes the points from `from` on, and their mirror images. `after` holds `count` records of
 * these rows and is overwritten; `before` holds those of the mirrored rows. `out` is four arrays
 * of mirror + 1 doubles: f, its variance, the derivative of the given order, and its variance.
 */
export function splineJoin(
  p: i32,
  order: i32,
  from: i32,
  count: i32,
  mirror: i32,
  before: usize,
  after: usize,
  out: usize,
): void {
  if (p == 2) join(2, order, from, count, mirror, before, after, out);
  else if (p == 3) join(3, order, from, count, mirror, before, after, out);
  else join(4, order, from, count, mirror, before, after, out);
}


@inline
function join(
  p: i32,
  order: i32,
  from: i32,
  count: i32,
  mirror: i32,
  before: usize,
  after: usize,
  out: usize,
): void {
  const derivatives = at(out, 2 * (mirror + 1));
  for (let i = 0; i < count; i++) {
    const state = after + <usize>i * INFORMATION_BYTES;
    const other = before + <usize>(count - 1 - i) * INFORMATION_BYTES;
    absorbRow(p, state, other, 0);
    absorbRow(p, state, other, 1);
    if (p > 2) absorbRow(p, state, other, 2);
    if (p > 3) absorbRow(p, state, other, 3);
    report(p, state, 0, out, from + i, mirror);
    if (order == 0) report(p, state, 0, derivatives, from + i, mirror);
    else if (order == 1) report(p, state, 1, derivatives, from + i, mirror);
    else if (order == 2) report(p, state, 2, derivatives, from + i, mirror);
    else report(p, state, 3, derivatives, from + i, mirror);
  }
}

/** Adds row j of what the pass from the other end knows, which is in the other lane. */
@inline
function absorbRow(p: i32, state: usize, other: usize, j: i32): void {
  const one = splat(1);
  const h1 = j < 1 ? swap(cell(other, j, 1)) : one;
  const h2 = j < 2 ? swap(cell(other, j, 2)) : one;
  const h3 = j < 3 ? swap(cell(other, j, 3)) : one;
  absorb(p, state, j, swap(cell(other, j, j)), one, h1, h2, h3, swap(cell(other, j, Z)));
}


@inline
function report(p: i32, state: usize, k: i32, out: usize, point: i32, mirror: i32): void {
  const mean = estimate(p, state, k);
  const spread = variance(p, state, k);
  set(out, point, low(mean));
  set(out, mirror - point, high(mean));
  set(out, mirror + 1 + point, low(spread));
  set(out, 2 * mirror + 1 - point, high(spread));
}
