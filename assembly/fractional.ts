// Convolution of a piecewise polynomial with a power of the distance. Past the nearest cell the
// power is a sum of decaying exponentials, each of which needs one number of memory.
//
// Rates come in pairs, each pair twice the one before. With a = rate * width, `table` has rows of
// `octaves` pairs: first exp(-a) - 1, then for each power j the integral of v^j exp(-a v) on [0, 1].
import { add, addProduct, at, get, get2, mul, set, set2, splat, sumLanes } from './support/lanes';

/** Terms of the series for the slowest pair, whose a is below 0.006. */
const SERIES_TERMS = 7;

/** The integral of v^power exp(-a v) on [0, 1], for small a. */
function smallMoment(a: v128, power: i32, reciprocals: usize): v128 {
  let sum = splat(0);
  for (let r = SERIES_TERMS - 1; r >= 0; r--) {
    const ratio = mul(a, splat(-get(reciprocals, r + 1)));
    sum = addProduct(splat(get(reciprocals, power + r + 1)), ratio, sum);
  }
  return sum;
}

/** Each pair follows from the one before by splitting the cell in two, so no exp is called. */
function tabulate(a: v128, octaves: i32, powers: i32, reciprocals: usize, table: usize): void {
  const row = 2 * octaves;
  const two = splat(2);
  let mean = smallMoment(a, 0, reciprocals);
  let first = smallMoment(a, 1, reciprocals);
  let loss = f64x2.neg(mul(a, mean));
  for (let l = 0; l < row; l += 2) {
    set2(table, l, loss);
    set2(table, row + l, mean);
    set2(table, 2 * row + l, first);
    const halves = add(two, loss);
    first = mul(splat(0.25), addProduct(mul(add(splat(1), loss), mean), halves, first));
    mean = mul(mul(splat(0.5), halves), mean);
    loss = mul(loss, halves);
  }
  for (let power = 2; power < powers; power++) {
    tabulatePower(smallMoment(a, power, reciprocals), power, row, table);
  }
}

function tabulatePower(moment: v128, power: i32, row: i32, table: usize): void {
  const own = at(table, (power + 1) * row);
  // The row first gathers what the lower powers add when v is shifted by 1.
  memory.fill(own, 0, (<usize>row) << 3);
  for (let k = 0, binomial = 1; k < power; binomial = (binomial * (power - k)) / (k + 1), k++) {
    addRow(own, splat(<f64>binomial), at(table, (k + 1) * row), row);
  }
  const scale = splat(1.0 / <f64>(2 << power));
  for (let l = 0; l < row; l += 2) {
    const decay = mul(scale, add(splat(1), get2(table, l)));
    const shifted = mul(decay, get2(own, l));
    set2(own, l, moment);
    moment = addProduct(shifted, add(scale, decay), moment);
  }
}


@inline
function addRow(sum: usize, factor: v128, values: usize, row: i32): void {
  for (let l = 0; l < row; l += 2) set2(sum, l, addProduct(get2(sum, l), factor, get2(values, l)));
}

/**
 * For each of `count` cells, the integral up to its end of distance^(order - 1) times the
 * polynomial, times `order`. Cell i holds the sum of coefficients[j * count + i] v^j, where v runs
 * from 0 at its end to 1 at its start, and `powers` is at least 2. `states` carries the past from
 * call to call; `reciprocals[k]` is 1 / k, up to k = powers + 7.
 */
export function integratePowerKernel(
  count: i32,
  widths: usize,
  powers: i32,
  coefficients: usize,
  order: f64,
  octaves: i32,
  slowestRates: usize,
  weights: usize,
  states: usize,
  reciprocals: usize,
  table: usize,
  output: usize,
): void {
  const row = 2 * octaves;
  let width = -1.0;
  let widthPower = 0.0;
  for (let i = 0; i < count; i++) {
    if (get(widths, i) != width) {
      width = get(widths, i);
      widthPower = Math.pow(width, order);
      tabulate(mul(get2(slowestRates, 0), splat(width)), octaves, powers, reciprocals, table);
    }
    const level = splat(width * get(coefficients, i));
    const slope = splat(width * get(coefficients, count + i));
    let past = splat(0);
    for (let l = 0; l < row; l += 2) {
      const state = get2(states, l);
      const faded = addProduct(state, get2(table, l), state);
      const gained = addProduct(mul(level, get2(table, row + l)), slope, get2(table, 2 * row + l));
      past = addProduct(past, get2(weights, l), faded);
      set2(states, l, add(faded, gained));
    }
    let nearest = 0.0;
    for (let j = 0; j < powers; j++) {
      const coefficient = get(coefficients, j * count + i);
      nearest += coefficient * (order / (order + <f64>j));
      if (j > 1) addRow(states, splat(width * coefficient), at(table, (j + 1) * row), row);
    }
    set(output, i, sumLanes(past) + widthPower * nearest);
  }
}
