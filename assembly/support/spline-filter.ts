// The layout of a spline filter (see ../spline.ts), and its step from one position to the next.
//
// A row is six doubles: the position t, and an equation (h0, h1, h2, h3) s = y of unit variance.
// A filter is an information set (information.ts) and then the vectors listed below.
import { INFORMATION_BYTES, loosen, shift } from './information';
import { mul, splat, sub } from './lanes';

export const ROW: i32 = 6;

/** Variance that the top derivative gains over a unit step. */
export const ROUGHNESS: usize = INFORMATION_BYTES;
export const POSITION: usize = ROUGHNESS + 16;
/** The least sum of squares so far, penalty included. */
export const COST: usize = POSITION + 16;
/** The determinant so far, as a mantissa and a whole exponent, for it would overflow. */
export const MANTISSA: usize = COST + 16;
export const EXPONENT: usize = MANTISSA + 16;

/**
 * Over a step h the top derivative gains white noise. Its expansion in Legendre polynomials
 * moves the state along p independent directions. Nothing divides by h, which may be 0 or negative.
 */
@inline
export function moveTo(p: i32, filter: usize, position: v128): void {
  const h = sub(position, v128.load(filter + POSITION));
  v128.store(filter + POSITION, position);
  shift(p, filter, h);
  const square = mul(h, h);
  const half = mul(h, splat(0.5));
  const cubic = mul(mul(square, h), splat(1.0 / 24));
  let spread = mul(v128.load(filter + ROUGHNESS), f64x2.abs(h));
  let growth = loosen(p, filter, p - 1, spread, half, mul(square, splat(1.0 / 6)), cubic);
  spread = mul(spread, mul(square, splat(1.0 / 12)));
  growth = mul(growth, loosen(p, filter, p - 2, spread, half, mul(square, splat(0.15)), cubic));
  growDeterminant(filter, growth);
  if (p > 2) {
    spread = mul(spread, mul(square, splat(1.0 / 60)));
    growth = loosen(p, filter, p - 3, spread, half, square, cubic);
    spread = mul(spread, mul(square, splat(1.0 / 140)));
    if (p > 3) growth = mul(growth, loosen(p, filter, 0, spread, half, square, cubic));
    growDeterminant(filter, growth);
  }
}


@inline
export function growDeterminant(filter: usize, growth: v128): void {
  const product = mul(v128.load(filter + MANTISSA), growth);
  const exponent = i64x2.sub(i64x2.shr_u(product, 52), i64x2.splat(1023));
  v128.store(filter + MANTISSA, i64x2.sub(product, i64x2.shl(exponent, 52)));
  v128.store(filter + EXPONENT, i64x2.add(v128.load(filter + EXPONENT), exponent));
}
