// The passes of the Kalman smoother on a packed lower triangle, for a start that is known.
// The state is the modes, then the input and its slope.
const BLOCK = 128;

/** Writes decay, response to the level, and response to the slope, n values each. */
function tabulate({ rates, gains }, n, h, table, at) {
  for (let i = 0; i < n - 2; i++) {
    const u = rates[i] * h;
    let decay, first, second;
    if (u < 0.05) {
      second =
        1 / 2 -
        u * (1 / 6 - u * (1 / 24 - u * (1 / 120 - u * (1 / 720 - u * (1 / 5040 - u / 40320)))));
      first = 1 - u * second;
      decay = 1 - u * first;
    } else {
      decay = Math.exp(-Math.min(u, 50));
      first = (1 - decay) / u;
      second = (1 - first) / u;
    }
    table[at + i] = decay;
    table[at + n + i] = gains[i] * h * first;
    table[at + 2 * n + i] = gains[i] * h * h * second;
  }
  table[at + 2 * n - 2] = table[at + 3 * n - 1] = 1;
  table[at + 3 * n - 2] = h;
}

function multiply(n, matrix, x, xAt, out, outAt) {
  for (let i = 0, p = 0; i < n; i++) {
    const own = x[xAt + i];
    let sum = 0;
    for (let j = 0; j < i; j++) {
      const entry = matrix[p++];
      sum += entry * x[xAt + j];
      out[outAt + j] += entry * own;
    }
    out[outAt + i] = sum + matrix[p++] * own;
  }
}

function dot(n, a, aAt, b, bAt) {
  let sum = 0;
  for (let i = 0; i < n; i++) sum += a[aAt + i] * b[bAt + i];
  return sum;
}

class Passes {
  constructor(system, readings, prior) {
    const n = system.rates.length + 2;
    const sensors = system.rows.length;
    Object.assign(this, { system, readings, prior, n, sensors });
    this.rows = new Float64Array(sensors * n);
    system.rows.forEach((row, k) => this.rows.set(row, k * n));
    this.covariance = new Float64Array((n * (n + 1)) / 2);
    this.information = new Float64Array(this.covariance.length);
    [this.state, this.adjoint, this.u, this.w] = [0, 1, 2, 3].map(() => new Float64Array(n));
    this.table = new Float64Array(3 * n * BLOCK);
    this.gains = new Float64Array(BLOCK * sensors * n);
    this.levelRows = new Float64Array(BLOCK * n);
    this.scales = new Float64Array(BLOCK * sensors);
    this.innovations = new Float64Array(BLOCK * sensors);
    this.misfit = 0;
    this.logVariances = 0;
  }

  predict(at, h) {
    const { n, covariance: P, table: F, state, u, w } = this;
    const slopeRow = P.length - n;
    const levelRow = slopeRow - n + 1;
    if (this.prior.order === 1) {
      P.fill(0, slopeRow);
      state[n - 1] = 0;
    }
    P[P.length - 1] += this.prior.lambda * (this.prior.order === 2 ? h : h > 0 ? 1 / h : 0);
    const levels = P[slopeRow - 1] / 2,
      mixed = P[P.length - 2] / 2,
      slopes = P[P.length - 1] / 2;
    const level = state[n - 2],
      slope = state[n - 1];
    const aAt = at + n,
      bAt = at + 2 * n;
    for (let i = 0, p = 0; i < n; i++) {
      const d = F[at + i],
        a = F[aAt + i],
        b = F[bAt + i];
      const ui = (u[i] = d * P[levelRow + i] + levels * a + mixed * b);
      const wi = (w[i] = d * P[slopeRow + i] + mixed * a + slopes * b);
      state[i] = d * state[i] + a * level + b * slope;
      for (let j = 0; j <= i; j++, p++) {
        P[p] = d * F[at + j] * P[p] + (ui * F[aAt + j] + a * u[j]) + (wi * F[bAt + j] + b * w[j]);
      }
    }
  }

  disturb(at, isStart) {
    const { disturbances } = this.readings;
    for (let i = 0; i < disturbances.length; i++) {
      const decay = isStart ? 0 : this.table[at + i];
      this.covariance[(i * (i + 3)) / 2] += disturbances[i] * (1 - decay * decay);
    }
  }

  forward(first, count, input) {
    const { n, sensors, covariance: P, state, rows, gains, scales, innovations, levelRows } = this;
    const { steps, values, weights } = this.readings;
    let product = 1;
    for (let t = 0, r = 0; t < count; t++) {
      tabulate(this.system, n, steps[first + t], this.table, 3 * n * t);
      this.predict(3 * n * t, steps[first + t]);
      if (this.readings.disturbances) this.disturb(3 * n * t, first + t === 0);
      for (let k = 0; k < sensors; k++, r++) {
        const weight = weights[first * sensors + r];
        scales[r] = 0;
        if (weight === 0) continue;
        const at = r * n;
        multiply(n, P, rows, k * n, gains, at);
        const variance = dot(n, rows, k * n, gains, at) + 1 / weight;
        const scale = (scales[r] = 1 / Math.sqrt(variance));
        const innovation = scale * (values[first * sensors + r] - dot(n, rows, k * n, state, 0));
        for (let i = 0, p = 0; i < n; i++) {
          const gain = (gains[at + i] *= scale);
          state[i] += innovation * gain;
          for (let j = 0; j <= i; j++) P[p++] -= gain * gains[at + j];
        }
        innovations[r] = innovation;
        this.misfit += innovation * innovation;
        if ((product *= variance) < 1e100) continue;
        this.logVariances += Math.log(product);
        product = 1;
      }
      if (!input) continue;
      input[first + t] = state[n - 2];
      for (let j = 0; j < n - 1; j++) levelRows[t * n + j] = P[P.length - 2 * n + 1 + j];
      levelRows[t * n + n - 1] = P[P.length - 2];
    }
    this.logVariances += Math.log(product);
  }

  pullBack(at, x) {
    const { n, table: F } = this;
    let level = 0,
      slope = 0;
    for (let i = 0; i < n; i++) {
      level += F[at + n + i] * x[i];
      slope += F[at + 2 * n + i] * x[i];
      x[i] *= F[at + i];
    }
    x[n - 2] = level;
    x[n - 1] = slope;
  }

  backward(first, count, { input, variance }) {
    const { n, sensors, information: N, table: F, adjoint, rows, gains, levelRows, u, w } = this;
    for (let t = count - 1; t >= 0; t--) {
      input[first + t] += dot(n, levelRows, t * n, adjoint, 0);
      multiply(n, N, levelRows, t * n, u, 0);
      variance[first + t] = levelRows[t * n + n - 2] - dot(n, levelRows, t * n, u, 0);
      for (let k = sensors - 1; k >= 0; k--) {
        const r = t * sensors + k;
        const scale = this.scales[r];
        if (scale === 0) continue;
        const surprise = scale * (this.innovations[r] - dot(n, gains, r * n, adjoint, 0));
        multiply(n, N, gains, r * n, u, 0);
        const own = 0.5 * scale * scale * (1 + dot(n, gains, r * n, u, 0));
        for (let i = 0, p = 0, at = k * n; i < n; i++) {
          const c = rows[at + i];
          const ui = (u[i] = own * c - scale * u[i]);
          adjoint[i] += surprise * c;
          for (let j = 0; j <= i; j++) N[p++] += c * u[j] + ui * rows[at + j];
        }
      }
      const at = 3 * n * t;
      multiply(n, N, F, at + n, u, 0);
      multiply(n, N, F, at + 2 * n, w, 0);
      this.pullBack(at, u);
      this.pullBack(at, w);
      this.pullBack(at, adjoint);
      let p = 0;
      for (let i = 0; i < n - 2; i++) {
        for (let j = 0, d = F[at + i]; j <= i; j++) N[p++] *= d * F[at + j];
      }
      const keepsSlope = this.prior.order - 1;
      for (let j = 0; j < n - 1; j++) N[p++] = u[j];
      for (let j = 0; j < n; j++) N[p++] = keepsSlope * w[j];
      adjoint[n - 1] *= keepsSlope;
    }
  }
}

/** The forward pass. Returns the whitened misfit and the sum of ln S. */
export function kalmanFilter(system, readings, prior) {
  const passes = new Passes(system, readings, prior);
  const { length } = readings.steps;
  for (let first = 0; first < length; first += BLOCK) {
    passes.forward(first, Math.min(BLOCK, length - first));
  }
  return [passes.misfit, passes.logVariances];
}

/** Both passes, redoing the forward one from checkpoints. Returns the input and its variance. */
export function kalmanSmooth(system, readings, prior) {
  const passes = new Passes(system, readings, prior);
  const { length } = readings.steps;
  const result = { input: new Float64Array(length), variance: new Float64Array(length) };
  const checkpoints = [];
  for (let first = 0; first < length; first += BLOCK) {
    checkpoints.push([first, passes.covariance.slice(), passes.state.slice()]);
    passes.forward(first, Math.min(BLOCK, length - first));
  }
  for (const [first, covariance, state] of checkpoints.reverse()) {
    const count = Math.min(BLOCK, length - first);
    passes.covariance.set(covariance);
    passes.state.set(state);
    passes.forward(first, count, result.input);
    passes.backward(first, count, result);
  }
  return result;
}

export { BLOCK, dot, Passes };
