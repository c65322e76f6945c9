// The twin of assembly/spline.ts: the same filter on flat arrays, one lane at a time, with the same
// shortcut on uniform runs. It takes the wrapper's arithmetic from its caller, since the tests load
// the source and the benchmark the build.
//
// A set of information is 4 rows of 5: the weight on the diagonal, U to its right, z in column 4.
const SIZE = 20;
const Z = 4;
const ROW = 6;
const BLOCK = 256;
const LONGEST_LINK = 8.5;

/** For Legendre degree m: the variance over that of degree m - 1, and the move of f'' and so on. */
const SPREAD = [1, 1 / 12, 1 / 60, 1 / 140];
const SECOND = [1 / 6, 0.15, 0, 0];

const equation = new Float64Array(5);
const projection = new Float64Array(4);
const gain = new Float64Array(4);

function whiten({ t, y, weights }, correlation, rows) {
  const scale = 1 / Math.sqrt(1 - correlation * correlation);
  let links = 0;
  for (let i = 0, previous = -1; i < t.length; i++) {
    const isLinked = weights[i] > 0 && previous >= 0 && t[i] - t[previous] <= LONGEST_LINK;
    const lag = isLinked ? t[i] - t[previous] : 0;
    const carry = isLinked ? scale * correlation * weights[previous] : 0;
    const weight = isLinked ? scale * weights[i] : weights[i];
    rows[ROW * i] = weight - carry;
    rows[ROW * i + 1] = carry * lag;
    rows[ROW * i + 2] = (-carry * lag * lag) / 2;
    rows[ROW * i + 3] = (carry * lag * lag * lag) / 6;
    rows[ROW * i + Z] = weight * y[i] - (isLinked ? carry * y[previous] : 0);
    if (isLinked) links++;
    if (weights[i] > 0) previous = i;
  }
  return links;
}

function emptyInformation() {
  const state = new Float64Array(SIZE);
  for (let j = 0; j < 4; j++) state[6 * j] = 1e-100;
  return state;
}

/** Steps by h, and returns the growth of the determinant. */
function move(p, state, h, roughness) {
  const second = (h * h) / 2;
  for (let j = 0; j < p - 1; j++) {
    const at = 6 * j;
    if (j + 3 < p) state[at + 3] += (state[at + 1] - h / 3) * second - state[at + 2] * h;
    if (j + 2 < p) state[at + 2] += second - state[at + 1] * h;
    state[at + 1] -= h;
  }
  let growth = 1;
  let spread = roughness * Math.abs(h);
  for (let m = 0; m < p; m++) {
    if (m > 0) spread *= h * h * SPREAD[m];
    growth *= loosen(p, state, p - 1 - m, spread, h / 2, h * h * SECOND[m], (h * h * h) / 24);
  }
  return growth;
}

function loosen(p, state, k, variance, g1, g2, g3) {
  let total = 1;
  for (let j = k; j >= 0; j--) {
    const last = 5 * j + k;
    let a = 1;
    if (j === k - 1) a = state[last] + g1;
    else if (j === k - 2) a = state[last] + state[last - 1] * g1 + g2;
    else if (j === k - 3) a = state[last] + state[last - 1] * g1 + state[last - 2] * g2 + g3;
    const pull = variance * state[6 * j] * a;
    const inverse = 1 / (total + pull * a);
    state[6 * j] *= total * inverse;
    total += pull * a;
    projection[j] = a;
    gain[j] = pull * inverse;
  }
  for (let c = 1; k > 0 && c <= p; c++) {
    const column = c === p ? Z : c;
    const lowest = Math.min(k, column);
    let moved = lowest < column ? gain[lowest] * state[5 * lowest + column] : gain[lowest];
    for (let j = lowest - 1; j >= 0; j--) {
      moved += gain[j] * (state[5 * j + column] -= projection[j] * moved);
    }
  }
  return total;
}

/** Rotates in `equation`, from its entry `first` on, and returns the misfit. */
function absorb(p, state, first, weight) {
  let y = equation[Z];
  for (let j = first; j < p; j++) {
    const pivot = equation[j];
    const old = state[6 * j];
    const inverse = 1 / (state[6 * j] += weight * pivot * pivot);
    const keep = old * inverse;
    const take = weight * pivot * inverse;
    for (let c = j + 1; c < p; c++) {
      const entry = state[5 * j + c];
      state[5 * j + c] = keep * entry + take * equation[c];
      equation[c] -= pivot * entry;
    }
    const z = state[5 * j + Z];
    state[5 * j + Z] = keep * z + take * y;
    y -= pivot * z;
    weight *= keep;
  }
  return weight * y * y;
}

function absorbRow(p, state, rows, i, y = rows[ROW * i + Z]) {
  for (let c = 0; c < p; c++) equation[c] = rows[ROW * i + c];
  equation[Z] = y;
  return absorb(p, state, 0, 1);
}

/** Writes entry k of the solution, and its variance, to index i. */
function solve(p, state, k, means, variances, i) {
  let mean = 0;
  let variance = 0;
  for (let c = k; c < p; c++) {
    let entry = c === k ? 1 : 0;
    for (let j = k; j < c; j++) entry -= projection[j] * state[5 * j + c];
    projection[c] = entry;
    mean += entry * state[5 * c + Z];
    variance += (entry * entry) / state[6 * c];
  }
  means[i] = mean;
  variances[i] = variance;
}

function solveAll(p, state) {
  const s = new Float64Array(4);
  for (let k = 0; k < p; k++) solve(p, state, k, s, gain, k);
  return s;
}

/** Crosses a settled run, and returns its cost and the logarithm of its growth. */
function coast(p, state, rows, h, roughness, from, to) {
  const probe = state.slice();
  for (let j = 0; j < p; j++) probe[5 * j + Z] = 0;
  const growth = move(p, probe, h, roughness);
  const unitCost = absorbRow(p, probe, rows, from, 1);
  const [k0, k1, k2, k3] = solveAll(p, probe);
  const [h0, h1, h2, h3] = rows.subarray(ROW * from);
  const [second, third] = [(h * h) / 2, (h * h * h) / 6];
  const s = solveAll(p, state);
  let s0 = s[0];
  let s1 = s[1];
  let s2 = s[2];
  let s3 = s[3];
  let squares = 0;
  for (let i = from; i < to; i++) {
    s0 += h * s1 + second * s2 + third * s3;
    s1 += h * s2 + second * s3;
    s2 += h * s3;
    const surprise = rows[ROW * i + Z] - h3 * s3 - h2 * s2 - h1 * s1 - h0 * s0;
    squares += surprise * surprise;
    s0 += k0 * surprise;
    s1 += k1 * surprise;
    s2 += k2 * surprise;
    s3 += k3 * surprise;
  }
  s.set([s0, s1, s2, s3]);
  for (let j = 0; j < p; j++) {
    state[5 * j + Z] = s[j];
    for (let c = j + 1; c < p; c++) state[5 * j + Z] += state[5 * j + c] * s[c];
  }
  return [unitCost * squares, (to - from) * Math.log(growth)];
}

/** The cost and the log determinant of one pass. */
function totals(p, roughness, t, rows, runs) {
  const state = emptyInformation();
  let cost = 0;
  let logarithm = 0;
  let product = 1;
  let i = 0;
  for (const [from, to] of [...runs, [t.length, t.length]]) {
    for (; i < from; i++) {
      product *= move(p, state, i > 0 ? t[i] - t[i - 1] : 0, roughness);
      cost += absorbRow(p, state, rows, i);
      if (product < 1e50) continue;
      logarithm += Math.log(product);
      product = 1;
    }
    if (from === to) break;
    const added = coast(p, state, rows, t[from] - t[from - 1], roughness, from, to);
    cost += added[0];
    logarithm += added[1];
    i = to;
  }
  for (let j = 0; j < p; j++) logarithm += Math.log(state[6 * j]);
  return [cost, logarithm + Math.log(product)];
}

function smooth({ p, roughness }, order, t, rows) {
  const n = t.length;
  const [value, valueVariance, derivative, derivativeVariance] = [0, 1, 2, 3].map(
    () => new Float64Array(n),
  );
  const records = new Float64Array(SIZE * BLOCK);
  const forward = (state, from, record) => {
    for (let i = from; i < Math.min(from + BLOCK, n); i++) {
      move(p, state, i > 0 ? t[i] - t[i - 1] : 0, roughness);
      absorbRow(p, state, rows, i);
      if (record) for (let c = 0; c < 5 * p; c++) records[SIZE * (i - from) + c] = state[c];
    }
  };
  const checkpoints = [emptyInformation()];
  for (let from = 0; from + BLOCK < n; from += BLOCK) {
    checkpoints.push(checkpoints.at(-1).slice());
    forward(checkpoints.at(-1), from, false);
  }
  const backward = emptyInformation();
  const joined = emptyInformation();
  for (let block = checkpoints.length - 1; block >= 0; block--) {
    const from = block * BLOCK;
    forward(checkpoints[block], from, true);
    for (let i = Math.min(from + BLOCK, n) - 1; i >= from; i--) {
      move(p, backward, i < n - 1 ? t[i] - t[i + 1] : 0, roughness);
      for (let c = 0; c < 5 * p; c++) joined[c] = records[SIZE * (i - from) + c];
      for (let j = 0; j < p; j++) {
        for (let c = j; c <= Z; c++) equation[c] = c === j ? 1 : backward[5 * j + c];
        absorb(p, joined, j, backward[6 * j]);
      }
      solve(p, joined, 0, value, valueVariance, i);
      solve(p, joined, order, derivative, derivativeVariance, i);
      absorbRow(p, backward, rows, i);
    }
  }
  return { value, valueVariance, derivative, derivativeVariance };
}

/** The twin of `withSplineFilter`, given the module wasm/spline-score. */
export function plainSplineEngine({ findUniformRuns, NUDGE, scoreFromTotals, settledRuns }) {
  return (readings, work) => {
    const rows = new Float64Array(ROW * readings.t.length);
    let uniformRuns, whitenedFor, links;
    const prepare = ({ correlation }) => {
      if (correlation !== whitenedFor) links = whiten(readings, correlation, rows);
      whitenedFor = correlation;
    };
    return work({
      score(settings) {
        prepare(settings);
        const runs = settledRuns((uniformRuns ??= findUniformRuns(readings)), readings, settings);
        const [up, down] = [NUDGE, -NUDGE].map((nudge) =>
          totals(settings.p, settings.roughness * Math.exp(nudge), readings.t, rows, runs),
        );
        return scoreFromTotals([up[0], down[0], up[1], down[1]], links, settings);
      },
      smooth(settings, order) {
        prepare(settings);
        return smooth(settings, order, readings.t, rows);
      },
    });
  };
}
