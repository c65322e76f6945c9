// The first-kind equations of Shaw (1972), Phillips (1962) and Baart (1982).
import { solveFredholm } from '../../bindings/problems/fredholm/index.js';
import { median, overDraws, relativeError, rms } from '../support/measures.js';

const { PI, abs, cos, exp, sin, sinh } = Math;

export const midpoints = ([from, to], count) =>
  Float64Array.from({ length: count }, (_, i) => from + ((to - from) * (i + 0.5)) / count);

const sinc = (u) => (u === 0 ? 1 : sin(u) / u);
const bump = (t) => (abs(t) < 3 ? 1 + cos((PI * t) / 3) : 0);

export const shaw = {
  range: [-PI / 2, PI / 2],
  interval: [-PI / 2, PI / 2],
  kernel: (x, t) => ((cos(x) + cos(t)) * sinc(PI * (sin(x) + sin(t)))) ** 2,
  solution: (t) => 2 * exp(-6 * (t - 0.8) ** 2) + exp(-2 * (t + 0.5) ** 2),
  data: (x) =>
    midpoints(shaw.interval, 1000).reduce(
      (sum, t) => sum + shaw.kernel(x, t) * shaw.solution(t),
      0,
    ) *
    (PI / 1000),
};

export const phillips = {
  range: [-6, 6],
  interval: [-6, 6],
  kernel: (x, t) => bump(x - t),
  solution: bump,
  data: (x) => (6 - abs(x)) * (1 + cos((PI * x) / 3) / 2) + (9 * sin((PI * abs(x)) / 3)) / (2 * PI),
};

export const baart = {
  range: [0, PI / 2],
  interval: [0, PI],
  kernel: (x, t) => exp(x * cos(t)),
  solution: sin,
  data: (x) => (2 * sinh(x)) / x,
};

export const EQUATIONS = { shaw, phillips, baart };

/** Gaussian noise whose deviation is `level` times the rms of the values. */
export function withNoise(values, level, random) {
  const deviation = level * rms(values);
  return values.map((value) => value + deviation * random.gaussian());
}

/** The midpoint rule's matrix as rows, with exact data and the solution at the nodes. */
export function discretize({ range, interval, kernel, solution, data }, rows, columns = rows) {
  const [x, t] = [midpoints(range, rows), midpoints(interval, columns)];
  const width = (interval[1] - interval[0]) / columns;
  const matrix = Array.from(x, (point) => t.map((node) => width * kernel(point, node)));
  return { matrix, exact: x.map(data), truth: t.map(solution) };
}

function solve(equation, makeData, options) {
  const { kernel, interval } = equation;
  const x = midpoints(equation.range, 64);
  const { results } = solveFredholm({
    kernel,
    interval,
    x,
    y: makeData(x.map(equation.data)),
    ...options,
  });
  return results.map((result) => ({
    ...result,
    error: relativeError(result.solution, result.t.map(equation.solution)),
  }));
}

/** The result on 64 points and cells for exact data and alpha = 1e-6, with its relative error. */
export const solveExact = (equation) =>
  solve(equation, (exact) => [exact], {
    method: { name: 'tikhonov', alpha: 1e-6 },
    curves: true,
  })[0];

/** The median relative error over 20 draws of noise, on 64 points and cells. */
export function medianError(equation, level, options = {}) {
  const draws = (exact) => overDraws(20, (random) => withNoise(exact, level, random));
  return median(solve(equation, draws, options).map(({ error }) => error));
}
