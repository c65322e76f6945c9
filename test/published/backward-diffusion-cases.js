import erfc from '@stdlib/math-base-special-erfc';
import { maxAbs, medianOfDraws, relativeError } from '../support/measures.js';

const { abs, exp, sin, sqrt, PI } = Math;

// Karimi, Moradlou and Hajipour: a periodic grid of 256 points on [-10, 10), and exact final fields.
const SPREAD = 0.00985606;
const S = sqrt(SPREAD);
const X = Float64Array.from({ length: 256 }, (_, j) => -10 + (20 * j) / 256);
const cusp = [
  (x) => exp(-abs(x)),
  (x) => (exp(SPREAD) / 2) * (exp(-x) * erfc(S - x / (2 * S)) + exp(x) * erfc(S + x / (2 * S))),
];
const box = [
  (x) => (1 + Math.sign(5 - abs(x))) / 2,
  (x) => (erfc((x - 5) / (2 * S)) - erfc((x + 5) / (2 * S))) / 2,
];
const bell = [(x) => exp(-x * x), (x) => exp((-x * x) / (1 + 4 * SPREAD)) / sqrt(1 + 4 * SPREAD)];
const EXAMPLES = { 2: [cusp, 1], 3: [box, 1], 4: [bell, 2], 5: [cusp, 2] };

/** The median relative error of `solve`, which is `backwardDiffusion`, on one of the examples. */
export function meyerError(solve, example, noise, method) {
  const [shapes, dimensions] = EXAMPLES[example];
  const [initial, final] = shapes.map((shape) => {
    const line = X.map(shape);
    if (dimensions === 1) return line;
    return new Float64Array(256 * 256).map((_, k) => line[k % 256] * line[k >> 8]);
  });
  const kappa = (t) => 1 / (100 + exp(t * t));
  const diffusivity = dimensions === 1 ? (x, t) => kappa(t) : SPREAD;
  return medianOfDraws(dimensions === 1 ? 20 : 10, (random) => {
    const data = final.map((value) => value + noise * random.gaussian());
    const { values } = solve({
      values: dimensions === 1 ? data : { data, width: 256, height: 256 },
      ...{ dx: 20 / 256, diffusivity, elapsed: 1, edges: 'periodic', method },
    });
    return relativeError(values.data ?? values, initial);
  });
}

// Zhang and Zhang (2015): a = x t + 1 on (0, π), with both ends at zero.
export const zhangInitial = (x) => x * (x - PI) ** 2 * sin(2 * x);
export const ZHANG = { dx: PI / 128, diffusivity: (x, t) => x * t + 1, edges: 'zero' };
export const zhangNodes = (f) => Float64Array.from({ length: 129 }, (_, i) => f((i * PI) / 128));

/** Crank-Nicolson by Thomas's algorithm on 1023 interior nodes, sampled at the 129 coarse ones. */
export function zhangFinal(elapsed) {
  const [n, steps] = [1024, 2000];
  const [h, dt] = [PI / n, elapsed / steps];
  const u = Float64Array.from({ length: n + 1 }, (_, i) => (i < n ? zhangInitial(i * h) : 0));
  const [ratio, y] = [new Float64Array(n), new Float64Array(n)];
  for (let step = 0; step < steps; step++) {
    const face = (i) => ((i * h * (step + 0.5) * dt + 1) * dt) / (2 * h * h);
    for (let i = 1; i < n; i++) {
      const [left, right] = [face(i - 0.5), face(i + 0.5)];
      const pivot = 1 + left + right - left * ratio[i - 1];
      ratio[i] = right / pivot;
      y[i] = (u[i] + left * y[i - 1]) / pivot;
    }
    for (let i = n - 1, x = 0; i > 0; i--) {
      x = y[i] + ratio[i] * x;
      u[i] = 2 * x - u[i];
    }
  }
  return u.filter((_, i) => i % 8 === 0);
}

/** The median relative error at a relative noise; `options(noise)` adds to the call. */
export function zhangError(solve, elapsed, level, options = () => ({})) {
  const final = zhangFinal(elapsed);
  const noise = level * maxAbs(final);
  return medianOfDraws(20, (random) => {
    const values = final.map((value) => value + noise * random.gaussian());
    const result = solve({ ...ZHANG, values, elapsed, ...options(noise) });
    return relativeError(result.values, zhangNodes(zhangInitial));
  });
}

/** Explicit steps of u_t = div(a grad u) on a square of size² nodes whose border stays put. */
export function diffuseSquare(initial, size, h, a, elapsed, steps) {
  let [u, next] = [initial.slice(), initial.slice()];
  const dt = elapsed / steps;
  for (let step = 0; step < steps; step++) {
    const t = (step + 0.5) * dt;
    for (let j = 1; j < size - 1; j++) {
      for (let i = 1, k = j * size + 1; i < size - 1; i++, k++) {
        const flow =
          a((i + 0.5) * h, j * h, t) * (u[k + 1] - u[k]) +
          a((i - 0.5) * h, j * h, t) * (u[k - 1] - u[k]) +
          a(i * h, (j + 0.5) * h, t) * (u[k + size] - u[k]) +
          a(i * h, (j - 0.5) * h, t) * (u[k - size] - u[k]);
        next[k] = u[k] + (dt / (h * h)) * flow;
      }
    }
    [u, next] = [next, u];
  }
  return u;
}

export function zhangPlateError(solve) {
  const diffusivity = (x, y, t) => 1 + x * t + y / 4;
  const h = PI / 96;
  const initial = new Float64Array(97 * 97).map((_, k) => {
    const y = Math.floor(k / 97) * h;
    return zhangInitial((k % 97) * h) * y * (PI - y);
  });
  const coarse = (fine) =>
    fine.filter((_, k) => (k % 97) % 3 === 0 && Math.floor(k / 97) % 3 === 0);
  const final = coarse(diffuseSquare(initial, 97, h, diffusivity, 0.1, 2000));
  const noise = 1e-3 * maxAbs(final);
  return medianOfDraws(20, (random) => {
    const data = final.map((value) => value + noise * random.gaussian());
    const values = { data, width: 33, height: 33 };
    const result = solve({ values, dx: 3 * h, diffusivity, elapsed: 0.1, edges: 'zero' });
    return relativeError(result.values.data, coarse(initial));
  });
}
