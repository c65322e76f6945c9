// The spline filter (see spline.ts) over even rows, where its gain no longer changes.
import { absorb, estimate, setCell, setEstimate, Z } from './support/information';
import { addProduct, at, getSplat, mul, splat, sub, subProduct } from './support/lanes';
import {
  COST,
  EXPONENT,
  growDeterminant,
  MANTISSA,
  moveTo,
  POSITION,
  ROW,
} from './support/spline-filter';

/**
 * Takes in the rows `from` up to `to` once the rotations have settled: the rows must repeat the
 * step and the equation of the row before, but for y. Only the estimate then changes, with a fixed
 * gain. `scratch` has room for a filter.
 */
export function splineCoast(
  p: i32,
  filter: usize,
  rows: usize,
  from: i32,
  to: i32,
  scratch: usize,
): void {
  if (p == 2) coast(2, filter, rows, from, to, scratch);
  else if (p == 3) coast(3, filter, rows, from, to, scratch);
  else coast(4, filter, rows, from, to, scratch);
}


@inline
function coast(p: i32, filter: usize, rows: usize, from: i32, to: i32, scratch: usize): void {
  // One full step from a zero estimate, with y = 1, shows the gain, the cost and the growth.
  const row = at(rows, ROW * from);
  const h0 = getSplat(row, 1);
  const h1 = getSplat(row, 2);
  const h2 = getSplat(row, 3);
  const h3 = getSplat(row, 4);
  const zero = splat(0);
  memory.copy(scratch, filter, COST);
  for (let j = 0; j < p; j++) setCell(scratch, j, Z, zero);
  v128.store(scratch + MANTISSA, splat(1));
  v128.store(scratch + EXPONENT, zero);
  moveTo(p, scratch, getSplat(row, 0));
  const unitCost = absorb(p, scratch, 0, splat(1), h0, h1, h2, h3, splat(1));
  const gain0 = estimate(p, scratch, 0);
  const gain1 = estimate(p, scratch, 1);
  const gain2 = p > 2 ? estimate(p, scratch, 2) : zero;
  const gain3 = p > 3 ? estimate(p, scratch, 3) : zero;

  const first = sub(getSplat(row, 0), v128.load(filter + POSITION));
  const second = mul(mul(first, first), splat(0.5));
  const third = mul(mul(second, first), splat(1.0 / 3));
  let s0 = estimate(p, filter, 0);
  let s1 = estimate(p, filter, 1);
  let s2 = p > 2 ? estimate(p, filter, 2) : zero;
  let s3 = p > 3 ? estimate(p, filter, 3) : zero;
  let squares = zero;
  for (let i = from; i < to; i++) {
    s0 = addProduct(s0, first, s1);
    if (p > 2) s0 = addProduct(s0, second, s2);
    if (p > 3) s0 = addProduct(s0, third, s3);
    if (p > 2) s1 = addProduct(s1, first, s2);
    if (p > 3) s1 = addProduct(s1, second, s3);
    if (p > 3) s2 = addProduct(s2, first, s3);
    let surprise = getSplat(rows, ROW * i + 5);
    if (p > 3) surprise = subProduct(surprise, h3, s3);
    if (p > 2) surprise = subProduct(surprise, h2, s2);
    surprise = subProduct(subProduct(surprise, h1, s1), h0, s0);
    squares = addProduct(squares, surprise, surprise);
    s0 = addProduct(s0, gain0, surprise);
    s1 = addProduct(s1, gain1, surprise);
    if (p > 2) s2 = addProduct(s2, gain2, surprise);
    if (p > 3) s3 = addProduct(s3, gain3, surprise);
  }
  v128.store(filter + COST, addProduct(v128.load(filter + COST), unitCost, squares));
  repeatGrowth(filter, scratch, to - from);
  v128.store(filter + POSITION, getSplat(rows, ROW * (to - 1)));
  setEstimate(filter, s0, s1, s2, s3);
}

/** Multiplies the determinant of `filter` by a power of that of `step`, by repeated squaring. */
function repeatGrowth(filter: usize, step: usize, times: i32): void {
  for (; times > 0; times >>= 1) {
    if (times & 1) multiplyDeterminant(filter, step);
    multiplyDeterminant(step, step);
  }
}

function multiplyDeterminant(target: usize, factor: usize): void {
  const exponent = i64x2.add(v128.load(target + EXPONENT), v128.load(factor + EXPONENT));
  v128.store(target + EXPONENT, exponent);
  growDeterminant(target, v128.load(factor + MANTISSA));
}
