// Smoothing splines of degree 2p - 1 by a square-root information filter, in O(n).
//
// The two lanes hold either two trial smoothings of one pass (to score them), or a pass from
// each end (to smooth: what the two know at a point adds up to the spline there).
import { absorb, cell, INFORMATION_BYTES, setCell, Z } from './support/information';
import { add, at, gather, get, set, splat } from './support/lanes';
import {
  COST,
  EXPONENT,
  MANTISSA,
  moveTo,
  POSITION,
  ROUGHNESS,
  ROW,
} from './support/spline-filter';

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
