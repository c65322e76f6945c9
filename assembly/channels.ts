// The smoother of kalman.ts for two records at once, one in each lane, which share one sensor and
// one table of gains. States and series hold a pair of doubles for each entry.
import { add, addProduct, at, get, get2, getSplat, mul, set2, splat, sub } from './support/lanes';

/** Applies a transition of modal.ts. */
@inline
function advance(n: i32, transition: usize, state: usize, level: v128, slope: v128): void {
  for (let i = 0; i < n; i++) {
    const driven = addProduct(
      mul(getSplat(transition, n + i), level),
      getSplat(transition, 2 * n + i),
      slope,
    );
    set2(state, 2 * i, addProduct(driven, getSplat(transition, i), get2(state, 2 * i)));
  }
}

/** The sum of row[i] pairs[i], over an even count. */
function weigh(n: i32, row: usize, pairs: usize): v128 {
  let even = splat(0);
  let odd = even;
  for (let i = 0; i < n; i += 2) {
    even = addProduct(even, getSplat(row, i), get2(pairs, 2 * i));
    odd = addProduct(odd, getSplat(row, i + 1), get2(pairs, 2 * i + 2));
  }
  return add(even, odd);
}

/** pairs[i] += row[i] factor. */
function spread(n: i32, row: usize, factor: v128, pairs: usize): void {
  for (let i = 0; i < n; i++) {
    set2(pairs, 2 * i, addProduct(get2(pairs, 2 * i), getSplat(row, i), factor));
  }
}

/** Turns the readings in `series` into scaled innovations. `levels` gets the filtered input. */
export function channelsFilter(
  n: i32,
  count: i32,
  order: i32,
  transitions: usize,
  row: usize,
  gains: usize,
  scales: usize,
  series: usize,
  levels: usize,
  state: usize,
): void {
  for (let t = 0; t < count; t++) {
    const slope = order == 2 ? get2(state, 2 * n - 2) : splat(0);
    advance(n, at(transitions, 3 * n * t), state, get2(state, 2 * n - 4), slope);
    const innovation = mul(getSplat(scales, t), sub(get2(series, 2 * t), weigh(n, row, state)));
    if (get(scales, t) != 0) spread(n, at(gains, t * n), innovation, state);
    set2(series, 2 * t, innovation);
    set2(levels, 2 * t, get2(state, 2 * n - 4));
  }
}

/**
 * Takes an unknown start out of the innovations and the levels, given the start's own, of unit
 * length. All are padded to an even count. `multiples` gets how much of it is present.
 */
export function channelsRegress(
  count: i32,
  ownInnovations: usize,
  ownLevels: usize,
  innovations: usize,
  levels: usize,
  multiples: usize,
): void {
  const multiple = f64x2.neg(weigh(count, ownInnovations, innovations));
  spread(count, ownInnovations, multiple, innovations);
  spread(count, ownLevels, multiple, levels);
  set2(multiples, 0, multiple);
}

/** Goes backward from an `adjoint` of zeros, and turns the filtered levels into smoothed ones. */
export function channelsSmooth(
  n: i32,
  count: i32,
  order: i32,
  transitions: usize,
  row: usize,
  gains: usize,
  scales: usize,
  innovations: usize,
  levels: usize,
  adjoint: usize,
  levelRows: usize,
): void {
  for (let t = count - 1; t >= 0; t--) {
    set2(levels, 2 * t, add(get2(levels, 2 * t), weigh(n, at(levelRows, t * n), adjoint)));
    let surprise = splat(0);
    if (get(scales, t) != 0) {
      const expected = weigh(n, at(gains, t * n), adjoint);
      surprise = mul(getSplat(scales, t), sub(get2(innovations, 2 * t), expected));
    }
    const transition = at(transitions, 3 * n * t);
    let level = splat(0);
    let slope = level;
    for (let i = 0; i < n; i++) {
      const value = addProduct(get2(adjoint, 2 * i), getSplat(row, i), surprise);
      level = addProduct(level, getSplat(transition, n + i), value);
      slope = addProduct(slope, getSplat(transition, 2 * n + i), value);
      set2(adjoint, 2 * i, mul(getSplat(transition, i), value));
    }
    set2(adjoint, 2 * n - 4, level);
    set2(adjoint, 2 * n - 2, order == 2 ? slope : splat(0));
  }
}

/** Drives the state through the input `levels`, and writes the two rows that start at `rows`. */
export function channelsRespond(
  n: i32,
  count: i32,
  transitions: usize,
  rows: usize,
  levels: usize,
  state: usize,
  first: usize,
  second: usize,
): void {
  for (let t = 0; t < count; t++) {
    const transition = at(transitions, 3 * n * t);
    if (t > 0) {
      const level = get2(levels, 2 * t - 2);
      const perStep = splat(1 / get(transition, 3 * n - 2));
      advance(n, transition, state, level, mul(perStep, sub(get2(levels, 2 * t), level)));
    }
    set2(first, 2 * t, weigh(n, rows, state));
    set2(second, 2 * t, weigh(n, at(rows, n), state));
  }
}
