// The modes of -ΔP + bx P_x + by P_y + r P = s between two walls on which P = 0.
//
// A mode is exp(bx x / 2) sin(w x) Y(y). The factor exp(i Im(bx) x / 2) is common to all and has
// modulus 1, so `turn` takes it out of the data and puts it back into results: the basis is real.
import {
  type Complex,
  complex,
  exponential,
  minus,
  over,
  plus,
  scaled,
  squaredModulus,
  squareRoot,
  times,
} from '../../../core/complex.js';
import { GAUSS_WEIGHTS } from '../../../solvers/gauss-rule.js';
import type { ComplexArray } from '../../../wasm/hessenberg.js';
import { columnOf, createDense, type DenseMatrix } from '../../../wasm/matrices.js';
import { multiplyVector } from '../../../wasm/multiply.js';

export interface Strip {
  width: number;
  depth: number;
  bx: Complex;
  by: Complex;
  r: number;
}

/** Y is made of exp(rising y) and exp(falling y), whose rates are by / 2 ± gamma. */
export interface Mode {
  w: number;
  gamma: Complex;
  rising: Complex;
  falling: Complex;
  /** A trace of 1 on the far edge gives a flux of -beta on the measured one. */
  beta: Complex;
}

/** The formulas divide by gamma but depend only on its square, so a tiny one stands in for 0. */
const LEAST_GAMMA = 1e-5;

export const modulus = (z: Complex): number => Math.sqrt(squaredModulus(z));

export const expOf = (rate: Complex, distance: number): Complex =>
  exponential(scaled(rate, distance));

/** Modes 1 to `count`. */
export function stripModes({ width, depth, bx, by, r }: Strip, count: number): Mode[] {
  const drift = scaled(plus(times(bx, bx), times(by, by)), 1 / 4);
  return Array.from({ length: count }, (_, k) => {
    const w = ((k + 1) * Math.PI) / width;
    let gamma = squareRoot(plus(drift, complex(w * w + r)));
    if (modulus(gamma) * depth < LEAST_GAMMA) gamma = complex(LEAST_GAMMA / depth);
    const [rising, falling] = [1, -1].map((sign) => plus(scaled(by, 1 / 2), scaled(gamma, sign)));
    const reflected = minus(complex(1), expOf(gamma, -2 * depth));
    const beta = over(times(scaled(gamma, 2), expOf(rising, -depth)), reflected);
    return { w, gamma, rising, falling, beta };
  });
}

/** Column k - 1 holds exp(rate x) sin(k π x / width). The default rate gives the basis. */
export function sineBasis(
  strip: Strip,
  x: Float64Array,
  count: number,
  rate = strip.bx.re / 2,
): DenseMatrix {
  const basis = createDense(x.length, count);
  const envelope = x.map((point) => Math.exp(rate * point));
  const angles = x.map((point) => Math.PI * (point / strip.width));
  for (let k = 0; k < count; k++) {
    const column = columnOf(basis, k);
    for (let j = 0; j < x.length; j++) column[j] = envelope[j] * Math.sin((k + 1) * angles[j]);
  }
  return basis;
}

/** Column k - 1 takes values at x, the Gauss points of equal cells, to the coefficient of mode k. */
export function dualBasis(strip: Strip, x: Float64Array, count: number): DenseMatrix {
  const sines = sineBasis(strip, x, count, -strip.bx.re / 2);
  const cells = x.length / 4;
  return {
    ...sines,
    data: sines.data.map((entry, i) => (2 * GAUSS_WEIGHTS[i % 4] * entry) / cells),
  };
}

/** Multiplies by exp(direction i Im(bx) x / 2). Longer values are rows aligned with x. */
export function turn(
  { bx }: Strip,
  x: Float64Array,
  { real, imaginary }: ComplexArray,
  direction: 1 | -1,
): ComplexArray {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => x.map((p) => f((direction * bx.im * p) / 2)));
  const n = x.length;
  return {
    real: real.map((re, i) => re * cos[i % n] - imaginary[i] * sin[i % n]),
    imaginary: real.map((re, i) => re * sin[i % n] + imaginary[i] * cos[i % n]),
  };
}

/** Applies one real linear map to both parts. */
export function mapParts(
  values: ComplexArray,
  map: (part: Float64Array, key: keyof ComplexArray) => Float64Array,
): ComplexArray {
  return { real: map(values.real, 'real'), imaginary: map(values.imaginary, 'imaginary') };
}

export const toList = ({ real, imaginary }: ComplexArray): Complex[] =>
  Array.from(real, (re, i) => complex(re, imaginary[i]));

export const toParts = (list: Complex[]): ComplexArray => ({
  real: Float64Array.from(list, ({ re }) => re),
  imaginary: Float64Array.from(list, ({ im }) => im),
});

/** The sum of the columns of a basis, each times its coefficient. */
export function synthesize(basis: DenseMatrix, coefficients: Complex[]): ComplexArray {
  const leading = { ...basis, columns: coefficients.length };
  return mapParts(toParts(coefficients), (part) => multiplyVector(leading, part));
}
