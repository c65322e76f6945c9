// The twin of KalmanSmoother's two methods, for one sensor: the passes of kalman.js, with columns
// for the unknown starts, and with gains that are reused once they settle.
import { BLOCK, dot, Passes } from './kalman.js';

/** Filters one column with the gains at hand. `values` is undefined for a start. */
function filterColumn(passes, count, column, values) {
  const { n, table, rows, gains, scales, prior } = passes;
  const { state, innovations, levels } = column;
  for (let t = 0, at = 0; t < count; t++, at += 3 * n) {
    const level = state[n - 2];
    const slope = prior.order === 2 ? state[n - 1] : 0;
    let predicted = 0;
    for (let i = 0; i < n; i++) {
      const next =
        table[at + i] * state[i] + table[at + n + i] * level + table[at + 2 * n + i] * slope;
      predicted += rows[i] * (state[i] = next);
    }
    const innovation = (innovations[t] = scales[t] * ((values ? values[t] : 0) - predicted));
    for (let i = 0, g = t * n; i < n; i++) state[i] += innovation * gains[g + i];
    levels[t] = state[n - 2];
  }
}

function smoothColumn(passes, count, { adjoint, innovations, levels }) {
  const { n, rows, gains, scales, levelRows, prior } = passes;
  for (let t = count - 1; t >= 0; t--) {
    levels[t] += dot(n, levelRows, t * n, adjoint, 0);
    const surprise = scales[t] * (innovations[t] - dot(n, gains, t * n, adjoint, 0));
    for (let i = 0; i < n; i++) adjoint[i] += surprise * rows[i];
    passes.pullBack(3 * n * t, adjoint);
    adjoint[n - 1] *= prior.order - 1;
  }
}

/** Householder reflections that fold the columns' innovations into the triangle. */
function absorb(triangle, columns, count) {
  columns.forEach(({ innovations: column }, j) => {
    const squares = dot(count, column, 0, column, 0);
    if (squares === 0) return;
    const row = triangle[j];
    const diagonal = row[j];
    const norm = (row[j] = Math.sqrt(diagonal * diagonal + squares));
    for (let k = j + 1; k < columns.length; k++) {
      const other = columns[k].innovations;
      const before = row[k];
      row[k] = (diagonal * before + dot(count, column, 0, other, 0)) / norm;
      const share = (before + row[k]) / (diagonal + norm);
      for (let t = 0; t < count; t++) other[t] -= share * column[t];
    }
  });
}

class Run {
  constructor({ system, readings }, prior, starts, keepsLevelRows) {
    this.passes = new Passes(system, readings, prior);
    this.readings = readings;
    this.unused = keepsLevelRows ? new Float64Array(readings.steps.length) : undefined;
    const { n } = this.passes;
    this.columns = [...starts, {}].map(({ modes = [], level = 0, slope = 0 }) => {
      const [state, adjoint, innovations, levels] = [n, n, BLOCK, BLOCK].map(
        (size) => new Float64Array(size),
      );
      state.set(modes);
      state.set([level, slope], n - 2);
      return { state, adjoint, innovations, levels, peak: 0, end: Infinity };
    });
    this.triangle = this.columns.map((_, j) =>
      new Float64Array(this.columns.length).fill(1 / (starts[j]?.deviation ?? Infinity), j, j + 1),
    );
    this.blocks = [];
  }

  repeats(first) {
    const { steps, weights } = this.readings;
    for (let i = first; i < first + BLOCK; i++) {
      if (!(steps[i] === steps[i - BLOCK] && weights[i] === weights[i - BLOCK])) return false;
    }
    return true;
  }

  /** Computes a block's gains, and with them the data's column. */
  computeGains({ first, count }) {
    const { passes } = this;
    const data = this.columns.at(-1);
    passes.state.set(data.state);
    passes.logVariances = 0;
    passes.forward(first, count, this.unused);
    data.state.set(passes.state);
    data.innovations.set(passes.innovations);
    if (this.unused) data.levels.set(this.unused.subarray(first, first + count));
  }

  filterBlock({ first, count }, hasData) {
    this.columns.forEach((column, j) => {
      const isData = j === this.columns.length - 1;
      if (first >= column.end)
        [column.innovations, column.levels].forEach((values) => values.fill(0));
      else if (!isData) filterColumn(this.passes, count, column);
      else if (!hasData)
        filterColumn(this.passes, count, column, this.readings.values.subarray(first));
    });
  }

  forward() {
    const { passes, columns, triangle } = this;
    const { length } = this.readings.steps;
    let [logVariances, hasSettled, source] = [0, false, undefined];
    for (let first = 0; first < length; first += BLOCK) {
      const block = { first, count: Math.min(BLOCK, length - first) };
      block.states = this.unused && columns.map(({ state }) => state.slice());
      const repeats = this.repeats(first);
      const isFresh = !(repeats && hasSettled);
      if (isFresh) {
        block.covariance = passes.covariance.slice();
        this.computeGains((source = block));
        hasSettled = repeats && hasSameLevelRow(passes, block.covariance);
      }
      this.filterBlock(block, isFresh);
      for (const column of columns.slice(0, -1).filter(({ end }) => first < end)) {
        const size = column.state
          .subarray(0, -2)
          .reduce((most, x) => Math.max(most, Math.abs(x)), 0);
        if (size < 1e-11 * column.peak) column.end = first + BLOCK;
        column.peak = Math.max(column.peak, size);
      }
      logVariances += passes.logVariances;
      absorb(triangle, columns, block.count);
      this.blocks.push({ ...block, source });
    }
    return { triangle, logVariances };
  }

  backward({ estimate, errors }) {
    const { passes, columns } = this;
    const { length } = this.readings.steps;
    const result = { input: new Float64Array(length), variance: new Float64Array(length) };
    const data = columns.at(-1);
    let computed;
    for (const block of this.blocks.reverse()) {
      const { first, count, source, states } = block;
      if (source !== computed) {
        passes.covariance.set(source.covariance);
        data.state.set(states.at(-1));
        this.computeGains(source);
      }
      const hasData = source !== computed && source.first === first;
      computed = source;
      states.slice(0, hasData ? -1 : undefined).forEach((state, j) => columns[j].state.set(state));
      this.filterBlock(block, hasData);
      passes.innovations.set(data.innovations);
      result.input.set(data.levels.subarray(0, count), first);
      passes.backward(first, count, result);
      const alive = [...columns.keys()].slice(0, -1).filter((j) => first < columns[j].end);
      for (const j of alive) smoothColumn(passes, count, columns[j]);
      const mix = (shares, t) =>
        alive.reduce((sum, j) => sum + shares[j] * columns[j].levels[t], 0);
      for (let t = 0; alive.length > 0 && t < count; t++) {
        result.input[first + t] += mix(estimate, t);
        for (const shares of errors) result.variance[first + t] += mix(shares, t) ** 2;
      }
    }
    return result;
  }
}

function hasSameLevelRow({ n, covariance }, earlier) {
  let [change, size] = [0, 0];
  for (let p = covariance.length - 2 * n + 1; p < covariance.length - n - 1; p++) {
    change += Math.abs(covariance[p] - earlier[p]);
    size += Math.abs(covariance[p]);
  }
  return change <= 1e-9 * size;
}

export const plainSmoother = {
  filter(prior, starts) {
    return new Run(this.observed, prior, starts, false).forward();
  },
  smooth(prior, starts, combine) {
    const run = new Run(this.observed, prior, starts, true);
    return run.backward(combine(run.forward()));
  },
};
