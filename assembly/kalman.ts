// The passes of a Kalman smoother for the input of a modal system (see modal.ts), over a block of
// `count` times. The input's slope gets a random kick before each step (order 2), or is drawn
// afresh (order 1). The backward passes are those of Bryson and Frazier, which invert nothing.
//
// Readings are indexed [time * sensors + sensor], and a weight of 0 marks a missing one. For each
// reading, `gains` holds P c / sqrt(S) and `scales` holds 1 / sqrt(S), where P is the covariance,
// c the sensor's row and S the variance of the innovation. Innovations are kept times that scale.
//
// Unless `chain` is 0, each transition starts with the step of that chain (support/chain.ts).
import { Chain, stepMatrix, stepVector } from './support/chain';
import { add, addProduct, at, get, get2, mul, set, set2, splat, sumLanes } from './support/lanes';
import {
  addSymmetricProduct,
  BLOCK,
  lastRows,
  multiply,
  scaleAndAddProduct,
  scaleBothSides,
  subtractSquare,
} from './support/packed';
import { addScaled, dot } from './support/pairs';
import { advanceState } from './support/transition';

/** Zeroes the slope's row and column, given the matrix's last rows. */
@inline
function forgetSlope(n: i32, rows: usize): void {
  for (let j = 0; j < n; j += 2, rows += BLOCK) v128.store(rows, splat(0), 16);
  store<f64>(rows - BLOCK, 0, 8);
}

/** P = F P F', as a diagonal scaling plus two symmetric products. `work` holds 2n doubles. */
@inline
function predictCovariance(n: i32, covariance: usize, transition: usize, work: usize): void {
  let rows = lastRows(n, covariance);
  const corner = at(rows, 2 * n - 4);
  const levels = splat(0.5 * get(corner, 0));
  const mixed = splat(0.5 * get(corner, 1));
  const slopes = splat(0.5 * get(corner, 3));
  for (let j = 0; j < n; j += 2, rows += BLOCK) {
    const decay = get2(transition, j);
    const byLevel = get2(transition, n + j);
    const bySlope = get2(transition, 2 * n + j);
    const withLevel = addProduct(mul(levels, byLevel), mixed, bySlope);
    const withSlope = addProduct(mul(mixed, byLevel), slopes, bySlope);
    set2(work, j, addProduct(withLevel, decay, v128.load(rows)));
    set2(work, n + j, addProduct(withSlope, decay, v128.load(rows, 16)));
  }
  scaleAndAddProduct(n, covariance, transition, work, at(transition, n));
  addSymmetricProduct(n, covariance, at(work, n), at(transition, 2 * n));
}

/** Keeps each mode's variance, apart from what the input adds, at the value in `disturbances`. */
function disturb(
  n: i32,
  covariance: usize,
  transition: usize,
  disturbances: usize,
  isStart: bool,
): void {
  for (let i = 0; i < n - 2; i++) {
    const decay = isStart ? 0 : get(transition, i);
    const block = i >> 1;
    const own = 2 * block * (block + 3) + 3 * (i & 1);
    set(covariance, own, get(covariance, own) + get(disturbances, i) * (1 - decay * decay));
  }
}

/**
 * Advances the covariance, which does not depend on the readings. `levelRows` gets the input's
 * row of it after each time. Returns the sum of ln S. `disturbances` may be 0.
 */
export function kalmanGains(
  n: i32,
  sensors: i32,
  count: i32,
  order: i32,
  transitions: usize,
  rows: usize,
  gains: usize,
  scales: usize,
  chain: usize,
  lambda: f64,
  steps: usize,
  weights: usize,
  disturbances: usize,
  covariance: usize,
  levelRows: usize,
  work: usize,
): f64 {
  const last = lastRows(n, covariance);
  const slopeVariance = at(last, 2 * n - 1);
  let logarithm = 0.0;
  let product = 1.0;
  for (let t = 0, reading = 0; t < count; t++) {
    const h = get(steps, t);
    if (order == 1) forgetSlope(n, last);
    const kick = order == 2 ? lambda * h : h > 0 ? lambda / h : 0;
    store<f64>(slopeVariance, load<f64>(slopeVariance) + kick);
    const transition = at(transitions, 3 * n * t);
    if (chain) stepMatrix(n, changetype<Chain>(chain), t, covariance, false);
    predictCovariance(n, covariance, transition, work);
    if (disturbances != 0) disturb(n, covariance, transition, disturbances, h == 0);

    for (let k = 0; k < sensors; k++, reading++) {
      const weight = get(weights, reading);
      set(scales, reading, 0);
      if (weight == 0) continue;
      const row = at(rows, k * n);
      const gain = at(gains, reading * n);
      multiply(n, covariance, row, gain);
      const variance = max(dot(n, row, gain), 0) + 1 / weight;
      const scale = 1 / sqrt(variance);
      for (let j = 0; j < n; j += 2) set2(gain, j, mul(splat(scale), get2(gain, j)));
      subtractSquare(n, covariance, gain);
      set(scales, reading, scale);
      // One logarithm serves many readings.
      product *= variance;
      if (product < 1e100 && product > 1e-100) continue;
      logarithm += Math.log(product);
      product = 1;
    }
    for (let j = 0; j < n; j += 2) set2(levelRows, t * n + j, get2(last, 2 * j));
  }
  return logarithm + Math.log(product);
}

/** Advances a state through the readings. `levels` gets the filtered input at each time. */
export function kalmanFilter(
  n: i32,
  sensors: i32,
  count: i32,
  order: i32,
  transitions: usize,
  rows: usize,
  gains: usize,
  scales: usize,
  chain: usize,
  readings: usize,
  state: usize,
  innovations: usize,
  levels: usize,
): void {
  for (let t = 0, reading = 0; t < count; t++) {
    const slope = order == 2 ? get(state, n - 1) : 0;
    if (chain) stepVector(n, changetype<Chain>(chain), t, state, 0, false);
    advanceState(n, at(transitions, 3 * n * t), state, get(state, n - 2), slope);
    for (let k = 0; k < sensors; k++, reading++) {
      const scale = get(scales, reading);
      set(innovations, reading, 0);
      if (scale == 0) continue;
      const innovation = scale * (get(readings, reading) - dot(n, at(rows, k * n), state));
      addScaled(n, state, innovation, at(gains, reading * n));
      set(innovations, reading, innovation);
    }
    set(levels, t, get(state, n - 2));
  }
}

/** x = F' x. */
@inline
function pullBack(n: i32, transition: usize, x: usize): void {
  let level = splat(0);
  let slope = splat(0);
  for (let i = 0; i < n; i += 2) {
    const values = get2(x, i);
    level = addProduct(level, get2(transition, n + i), values);
    slope = addProduct(slope, get2(transition, 2 * n + i), values);
    set2(x, i, mul(get2(transition, i), values));
  }
  set2(x, n - 2, f64x2(sumLanes(level), sumLanes(slope)));
}

/** Goes backward with the adjoint state, and turns the filtered `levels` into smoothed ones. */
export function kalmanSmooth(
  n: i32,
  sensors: i32,
  count: i32,
  order: i32,
  transitions: usize,
  rows: usize,
  gains: usize,
  scales: usize,
  chain: usize,
  levelRows: usize,
  innovations: usize,
  adjoint: usize,
  levels: usize,
): void {
  for (let t = count - 1; t >= 0; t--) {
    set(levels, t, get(levels, t) + dot(n, at(levelRows, t * n), adjoint));
    for (let k = sensors - 1; k >= 0; k--) {
      const reading = t * sensors + k;
      const scale = get(scales, reading);
      if (scale == 0) continue;
      const surprise = get(innovations, reading) - dot(n, at(gains, reading * n), adjoint);
      addScaled(n, adjoint, scale * surprise, at(rows, k * n));
    }
    pullBack(n, at(transitions, 3 * n * t), adjoint);
    if (chain) stepVector(n, changetype<Chain>(chain), t, adjoint, 0, true);
    if (order == 1) set(adjoint, n - 1, 0);
  }
}

/** N = F' N F: a diagonal scaling, and two new last rows. */
@inline
function pullBackMatrix(n: i32, information: usize, transition: usize, work: usize): void {
  const bySlope = at(work, n);
  multiply(n, information, at(transition, n), work);
  multiply(n, information, at(transition, 2 * n), bySlope);
  pullBack(n, transition, work);
  pullBack(n, transition, bySlope);
  set(bySlope, n - 2, get(work, n - 1));
  scaleBothSides(n, information, transition);
  const last = lastRows(n, information);
  for (let j = 0; j < n; j += 2) {
    set2(last, 2 * j, get2(work, j));
    set2(last, 2 * j + 2, get2(bySlope, j));
  }
}

/** Goes backward with the adjoint's covariance, and gives the variance of the smoothed input. */
export function kalmanVariances(
  n: i32,
  sensors: i32,
  count: i32,
  order: i32,
  transitions: usize,
  rows: usize,
  gains: usize,
  scales: usize,
  chain: usize,
  levelRows: usize,
  information: usize,
  variances: usize,
  work: usize,
): void {
  for (let t = count - 1; t >= 0; t--) {
    const levelRow = at(levelRows, t * n);
    multiply(n, information, levelRow, work);
    set(variances, t, get(levelRow, n - 2) - dot(n, levelRow, work));
    for (let k = sensors - 1; k >= 0; k--) {
      const scale = get(scales, t * sensors + k);
      if (scale == 0) continue;
      const row = at(rows, k * n);
      const gain = at(gains, (t * sensors + k) * n);
      multiply(n, information, gain, work);
      const own = splat(0.5 * scale * scale * (1 + dot(n, gain, work)));
      for (let j = 0; j < n; j += 2) {
        set2(work, j, add(mul(own, get2(row, j)), mul(splat(-scale), get2(work, j))));
      }
      addSymmetricProduct(n, information, row, work);
    }
    pullBackMatrix(n, information, at(transitions, 3 * n * t), work);
    if (chain) stepMatrix(n, changetype<Chain>(chain), t, information, true);
    if (order == 1) forgetSlope(n, lastRows(n, information));
  }
}
