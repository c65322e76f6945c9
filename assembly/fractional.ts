// Convolution of a piecewise polynomial with a power of the distance. Past the nearest cell the
// power is a sum of decaying exponentials, each of which needs one number of memory.
//
// Rates come in pairs, each pair twice the one before, and `table` has a record for each pair.
import { add, addProduct, get, get2, mul, set, splat, sumLanes } from './support/lanes';

// Byte offsets into a record. With a = rate * width, the loss is exp(-a) - 1, and moment j is the
// integral of v^j exp(-a v) on [0, 1].
const WEIGHT: usize = 0;
const STATE: usize = 16;
const LOSS: usize = 32;
const MOMENTS: usize = 48;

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
function tabulate(a: v128, powers: i32, reciprocals: usize, table: usize, end: usize): void {
  const record = momentOffset(powers);
  const two = splat(2);
  let mean = smallMoment(a, 0, reciprocals);
  let first = smallMoment(a, 1, reciprocals);
  let loss = f64x2.neg(mul(a, mean));
  for (let p = table; p < end; p += record) {
    v128.store(p, loss, LOSS);
    v128.store(p, mean, MOMENTS);
    v128.store(p, first, MOMENTS + 16);
    const halves = add(two, loss);
    first = mul(splat(0.25), addProduct(mul(add(splat(1), loss), mean), halves, first));
    mean = mul(mul(splat(0.5), halves), mean);
    loss = mul(loss, halves);
  }
  for (let power = 2; power < powers; power++) {
    tabulatePower(smallMoment(a, power, reciprocals), power, record, table, end);
  }
}

function tabulatePower(moment: v128, power: i32, record: usize, table: usize, end: usize): void {
  const own = momentOffset(power);
  // The place first gathers what the lower powers add when v is shifted by 1.
  for (let p = table; p < end; p += record) v128.store(p + own, v128.load(p, MOMENTS));
  for (let k = 1, binomial = power; k < power; binomial = (binomial * (power - k)) / (k + 1), k++) {
    addField(own, splat(<f64>binomial), momentOffset(k), record, table, end);
  }
  const scale = splat(1.0 / <f64>(2 << power));
  for (let p = table; p < end; p += record) {
    const decay = mul(scale, add(splat(1), v128.load(p, LOSS)));
    const shifted = mul(decay, v128.load(p + own));
    v128.store(p + own, moment);
    moment = addProduct(shifted, add(scale, decay), moment);
  }
}


@inline
function momentOffset(power: i32): usize {
  return MOMENTS + 16 * <usize>power;
}

/** In every record, adds `factor` times the field at offset `term` to the one at `sum`. */
@inline
function addField(
  sum: usize,
  factor: v128,
  term: usize,
  record: usize,
  table: usize,
  end: usize,
): void {
  for (let p = table; p < end; p += record) {
    v128.store(p + sum, addProduct(v128.load(p + sum), factor, v128.load(p + term)));
  }
}

/**
 * For each of `count` cells, the integral up to its end of distance^(order - 1) times the
 * polynomial, times `order`. Cell i holds the sum of coefficients[j * count + i] v^j, where v runs
 * from 0 at its end to 1 at its start, and `powers` is at least 2. `table` comes with its weights,
 * and carries the past from call to call; `reciprocals[k]` is 1 / k, up to k = powers + 7.
 */
export function integratePowerKernel(
  count: i32,
  widths: usize,
  powers: i32,
  coefficients: usize,
  order: f64,
  octaves: i32,
  slowestRates: usize,
  reciprocals: usize,
  table: usize,
  output: usize,
): void {
  const record = momentOffset(powers);
  const end = table + <usize>octaves * record;
  const slopeShare = order / (order + 1);
  let width = -1.0;
  let widthPower = 0.0;
  for (let i = 0; i < count; i++) {
    if (get(widths, i) != width) {
      width = get(widths, i);
      widthPower = Math.pow(width, order);
      tabulate(mul(get2(slowestRates, 0), splat(width)), powers, reciprocals, table, end);
    }
    const level = splat(width * get(coefficients, i));
    const slope = splat(width * get(coefficients, count + i));
    let past = splat(0);
    for (let p = table; p < end; p += record) {
      const state = v128.load(p, STATE);
      const faded = addProduct(state, v128.load(p, LOSS), state);
      const gained = addProduct(
        mul(level, v128.load(p, MOMENTS)),
        slope,
        v128.load(p, MOMENTS + 16),
      );
      past = addProduct(past, v128.load(p, WEIGHT), faded);
      v128.store(p, add(faded, gained), STATE);
    }
    let nearest = get(coefficients, i) + slopeShare * get(coefficients, count + i);
    for (let j = 2; j < powers; j++) {
      const coefficient = get(coefficients, j * count + i);
      nearest += coefficient * (order / (order + <f64>j));
      addField(STATE, splat(width * coefficient), momentOffset(j), record, table, end);
    }
    set(output, i, sumLanes(past) + widthPower * nearest);
  }
}
