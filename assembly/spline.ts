// Smoothing splines of degree 2p - 1 by a square-root information filter, in O(n).
//
// The two lanes hold either two trial smoothings of one pass (to score them), or a pass from
// each end (to smooth: what the two know at a point adds up to the spline there).
//
// A row is six doubles: the position t, and an equation (h0, h1, h2, h3) s = y of unit variance.
// A filter is an information set (support/information.ts) and then the vectors listed below.
import {
  absorb,
  cell,
  estimate,
  INFORMATION_BYTES,
  loosen,
  setCell,
  setEstimate,
  shift,
  variance,
  Z,
} from './support/information';
import {
  add,
  addProduct,
  at,
  gather,
  get,
  getSplat,
  high,
  low,
  mul,
  set,
  splat,
  sub,
  subProduct,
  swap,
} from './support/lanes';

const ROW: i32 = 6;

/** Variance that the top derivative gains over a unit step. */
const ROUGHNESS: usize = INFORMATION_BYTES;
const POSITION: usize = ROUGHNESS + 16;
/** The least sum of squares so far, penalty included. */
const COST: usize = POSITION + 16;
/** The determinant so far, as a mantissa and a whole exponent, for it would overflow. */
const MANTISSA: usize = COST + 16;
const EXPONENT: usize = MANTISSA + 16;

/** Stands for no knowledge, and spares every rotation a test for 0 / 0. */
const NO_WEIGHT: f64 = 1e-100;

/** Readings further apart than this have independent noise. */
const LONGEST_LINK: f64 = 8.5;

/**
 * Writes the rows for readings y at positions t, whose noise times the weight is AR(1) with unit
 * variance. Each reading loses what the one before predicts of its noise; that one's place on the
 * curve comes from Taylor's formula. Returns the number of readings so linked.
 */
export function splineRows(
  count: i32,
  t: usize,
  y: usize,
  weights: usize,
  correlation: f64,
  rows: usize,
): i32 {
  const gain = 1 / Math.sqrt(1 - correlation * correlation);
  let previous = -1;
  let links = 0;
  for (let i = 0; i < count; i++) {
    const row = at(rows, ROW * i);
    let weight = get(weights, i);
    let carry: f64 = 0;
    let carried: f64 = 0;
    let lag: f64 = 0;
    if (weight > 0 && previous >= 0 && get(t, i) - get(t, previous) <= LONGEST_LINK) {
      lag = get(t, i) - get(t, previous);
      carry = gain * correlation * get(weights, previous);
      carried = carry * get(y, previous);
      weight *= gain;
      links++;
    }
    if (weight > 0) previous = i;
    set(row, 0, get(t, i));
    set(row, 1, weight - carry);
    set(row, 2, carry * lag);
    set(row, 3, (-carry * lag * lag) / 2);
    set(row, 4, (carry * lag * lag * lag) / 6);
    set(row, 5, weight * get(y, i) - carried);
  }
  return links;
}

/** Resets a filter, with a roughness and a starting position for each lane. */
export function splineStart(
  filter: usize,
  roughness0: f64,
  roughness1: f64,
  position0: f64,
  position1: f64,
): void {
  memory.fill(filter, 0, EXPONENT + 16);
  for (let j = 0; j < 4; j++) setCell(filter, j, j, splat(NO_WEIGHT));
  v128.store(filter + ROUGHNESS, f64x2(roughness0, roughness1));
  v128.store(filter + POSITION, f64x2(position0, position1));
  v128.store(filter + MANTISSA, splat(1));
}

/**
 * Takes in the rows `from` up to `to`. If `mirror` is not negative, lane 1 reads row mirror - i
 * in place of row i. `before` and `after`, unless 0, receive the information at each row without
 * and with that row's equation.
 */
export function splineAdvance(
  p: i32,
  filter: usize,
  rows: usize,
  from: i32,
  to: i32,
  mirror: i32,
  before: usize,
  after: usize,
): void {
  if (p == 2) advance(2, filter, rows, from, to, mirror, before, after);
  else if (p == 3) advance(3, filter, rows, from, to, mirror, before, after);
  else advance(4, filter, rows, from, to, mirror, before, after);
}


@inline
function advance(
  p: i32,
  filter: usize,
  rows: usize,
  from: i32,
  to: i32,
  mirror: i32,
  before: usize,
  after: usize,
): void {
  for (let i = from; i < to; i++) {
    const a = ROW * i;
    const b = mirror < 0 ? a : ROW * (mirror - i);
    const offset = <usize>(i - from) * INFORMATION_BYTES;
    moveTo(p, filter, gather(rows, a, b));
    if (before) copyInformation(p, before + offset, filter);
    const h0 = gather(rows, a + 1, b + 1);
    const h1 = gather(rows, a + 2, b + 2);
    const h2 = gather(rows, a + 3, b + 3);
    const h3 = gather(rows, a + 4, b + 4);
    const y = gather(rows, a + 5, b + 5);
    const misfit = absorb(p, filter, 0, splat(1), h0, h1, h2, h3, y);
    v128.store(filter + COST, add(v128.load(filter + COST), misfit));
    if (after) copyInformation(p, after + offset, filter);
  }
}

/**
 * Over a step h the top derivative gains white noise. Its expansion in Legendre polynomials
 * moves the state along p independent directions. Nothing divides by h, which may be 0 or negative.
 */
@inline
function moveTo(p: i32, filter: usize, position: v128): void {
  const h = sub(position, v128.load(filter + POSITION));
  v128.store(filter + POSITION, position);
  shift(p, filter, h);
  const square = mul(h, h);
  const half = mul(h, splat(0.5));
  const cubic = mul(mul(square, h), splat(1.0 / 24));
  let spread = mul(v128.load(filter + ROUGHNESS), f64x2.abs(h));
  let growth = loosen(p, filter, p - 1, spread, half, mul(square, splat(1.0 / 6)), cubic);
  spread = mul(spread, mul(square, splat(1.0 / 12)));
  growth = mul(growth, loosen(p, filter, p - 2, spread, half, mul(square, splat(0.15)), cubic));
  growDeterminant(filter, growth);
  if (p > 2) {
    spread = mul(spread, mul(square, splat(1.0 / 60)));
    growth = loosen(p, filter, p - 3, spread, half, square, cubic);
    spread = mul(spread, mul(square, splat(1.0 / 140)));
    if (p > 3) growth = mul(growth, loosen(p, filter, 0, spread, half, square, cubic));
    growDeterminant(filter, growth);
  }
}


@inline
function growDeterminant(filter: usize, growth: v128): void {
  const product = mul(v128.load(filter + MANTISSA), growth);
  const exponent = i64x2.sub(i64x2.shr_u(product, 52), i64x2.splat(1023));
  v128.store(filter + MANTISSA, i64x2.sub(product, i64x2.shl(exponent, 52)));
  v128.store(filter + EXPONENT, i64x2.add(v128.load(filter + EXPONENT), exponent));
}


@inline
function copyInformation(p: i32, target: usize, source: usize): void {
  copyRow(p, target, source, 0);
  copyRow(p, target, source, 1);
  if (p > 2) copyRow(p, target, source, 2);
  if (p > 3) copyRow(p, target, source, 3);
}


@inline
function copyRow(p: i32, target: usize, source: usize, j: i32): void {
  if (j <= 0) setCell(target, j, 0, cell(source, j, 0));
  if (j <= 1) setCell(target, j, 1, cell(source, j, 1));
  if (j <= 2 && p > 2) setCell(target, j, 2, cell(source, j, 2));
  if (p > 3) setCell(target, j, 3, cell(source, j, 3));
  setCell(target, j, Z, cell(source, j, Z));
}

/** Writes the cost of each lane, then the logarithm of the determinant of each. */
export function splineTotals(p: i32, filter: usize, out: usize): void {
  v128.store(out, v128.load(filter + COST));
  for (let lane = 0; lane < 2; lane++) {
    const exponent = <f64>load<i64>(at(filter + EXPONENT, lane));
    let total = Math.log(get(filter + MANTISSA, lane)) + Math.LN2 * exponent;
    for (let j = 0; j < p; j++) total += Math.log(get(filter, 12 * j + lane));
    set(out, 2 + lane, total);
  }
}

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
