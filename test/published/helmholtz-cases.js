// The two examples of Maréchal, Simo Tao Lee and Triki (2021), and a pair of plane waves.
import { helmholtzCauchy } from '../../bindings/problems/cauchy/helmholtz/index.js';
import { linspace, median, overDraws, relativeError } from '../support/measures.js';
import { withNoise } from './fredholm-cases.js';

const { PI, SQRT1_2, cos, exp, hypot, max, sin, sqrt } = Math;

const c = 3 * SQRT1_2;
const phase = (x, y) => c * (x + 2 * y - 1);
export const inclusion = {
  half: 1,
  wavenumber: 3,
  squaredIndex: (x, y) => max(1, 2 - hypot(x, (2 * y - 1) / 0.8)),
  u: (x, y) => (x - 2 * y + 1) * sin(phase(x, y)),
  slope: (x) => -2 * sin(phase(x, 0)) + 2 * c * (x + 1) * cos(phase(x, 0)),
  source: (x, y) =>
    (9 * inclusion.squaredIndex(x, y) - 5 * c * c) * inclusion.u(x, y) - 6 * c * cos(phase(x, y)),
};

const bell = (x) => (4 * exp(-8 * x * x)) / sqrt(2 * PI);
export const beam = {
  half: 1.5,
  wavenumber: 1,
  squaredIndex: (x, y) => 1 + y * y,
  u: (x, y) => (1 + y) * bell(x),
  slope: bell,
  source: (x, y) => (256 * x * x - 15 + y * y) * beam.u(x, y),
};

export const planeWaves = (k, half = 2) => ({
  half,
  wavenumber: k,
  u: (x, y) => cos(k * (0.6 * x + 0.8 * y) + 0.3) + 0.5 * sin(k * (0.96 * y - 0.28 * x)),
  slope: (x) => -0.8 * k * sin(0.6 * k * x + 0.3) + 0.48 * k * cos(0.28 * k * x),
});
export const waves = planeWaves(2);

/** The options for a case, with noise of `level` times the rms on each of the two inputs. */
export function helmholtzOptions(example, level = 0, random, x = 41) {
  const { half, wavenumber, squaredIndex, source, u, slope } = example;
  if (typeof x === 'number') x = linspace(-half, half, x);
  const measure = (exact) => (level ? withNoise(x.map(exact), level, random) : x.map(exact));
  const value = measure((point) => u(point, 0));
  return { x, value, derivative: measure(slope), depth: 1, wavenumber, squaredIndex, source };
}

/** The relative errors along y = 0.5, 0.75 and 1. */
export function rowErrors({ x, y, field }, u) {
  return [0.5, 0.75, 1].map((share) => {
    const n = Math.round(share * (y.length - 1));
    const truth = x.map((point) => u(point, y[n]));
    return relativeError(field.data.subarray(n * x.length, (n + 1) * x.length), truth);
  });
}

/** The medians of `rowErrors` over 20 draws. */
export function medianRowErrors(example, level, { columns = 41, rows = 21, method } = {}) {
  const draws = overDraws(20, (random) => {
    const options = helmholtzOptions(example, level, random, columns);
    return rowErrors(helmholtzCauchy({ ...options, columns, rows, method }), example.u);
  });
  return [0, 1, 2].map((row) => median(draws.map((errors) => errors[row])));
}
