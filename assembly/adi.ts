// Douglas's alternating-direction step of u' = -(Sx + Sy) u + f:
//
//   (I + θ dt Sx) (I + θ dt Sy) d = f - (Sx + Sy) u,   u_new = u + dt d
//
// Grids have an even width, a height that is a multiple of STRIP, and a spare row of zeros at each
// end. Rates and factors are three bands in a row: lower, diagonal, upper.
import { add, addProduct, at, getSplat, highs, lows, mul, splat, sub } from './support/lanes';
import { solveBatch } from './tridiagonal';

/** Rows that are turned on their side together, to be solved as one batch in the nearest cache. */
const STRIP = 8;
const STRIP_BYTES: usize = 64;

/** Writes the right sides of rows j and j + 1, which start at `u` and `force`, into the strip. */
function loadRows(
  width: i32,
  height: i32,
  j: i32,
  ratesX: usize,
  ratesY: usize,
  force: usize,
  u: usize,
  strip: usize,
): void {
  const pitch = (<usize>width) << 3;
  const belowA = getSplat(ratesY, j);
  const belowB = getSplat(ratesY, j + 1);
  const ownA = getSplat(ratesY, height + j);
  const ownB = getSplat(ratesY, height + j + 1);
  const aboveA = getSplat(ratesY, 2 * height + j);
  const aboveB = getSplat(ratesY, 2 * height + j + 1);
  for (let p = u - 8, end = p + pitch; p < end; p += 16, ratesX += 16, force += 16) {
    const q = p + pitch;
    const left = v128.load(ratesX);
    const own = v128.load(ratesX + pitch);
    const right = v128.load(ratesX + 2 * pitch);
    const a = v128.load(p, 8);
    const b = v128.load(q, 8);
    const sidesA = addProduct(mul(left, v128.load(p)), right, v128.load(p, 16));
    const sidesB = addProduct(mul(left, v128.load(q)), right, v128.load(q, 16));
    const endsA = addProduct(mul(belowA, v128.load(p + 8 - pitch)), aboveA, b);
    const endsB = addProduct(mul(belowB, a), aboveB, v128.load(q + pitch, 8));
    const first = sub(v128.load(force), addProduct(add(sidesA, endsA), add(own, ownA), a));
    const second = sub(v128.load(force + pitch), addProduct(add(sidesB, endsB), add(own, ownB), b));
    v128.store(strip, lows(first, second));
    v128.store(strip, highs(first, second), STRIP_BYTES);
    strip += 2 * STRIP_BYTES;
  }
}

/** Takes rows j and j + 1 out of the strip, and eliminates them along y. `before` is row j - 1. */
function eliminateRows(
  width: i32,
  height: i32,
  j: i32,
  factorsY: usize,
  strip: usize,
  before: usize,
): void {
  const pitch = (<usize>width) << 3;
  const carryA = getSplat(factorsY, j);
  const carryB = getSplat(factorsY, j + 1);
  const scaleA = getSplat(factorsY, height + j);
  const scaleB = getSplat(factorsY, height + j + 1);
  for (let p = before, end = p + pitch; p < end; p += 16, strip += 2 * STRIP_BYTES) {
    const first = v128.load(strip);
    const second = v128.load(strip, STRIP_BYTES);
    const a = addProduct(mul(scaleA, lows(first, second)), carryA, v128.load(p));
    v128.store(p + pitch, a);
    v128.store(p + 2 * pitch, addProduct(mul(scaleB, highs(first, second)), carryB, a));
  }
}

/** Solves along x and eliminates along y, into `work`. `strip` holds STRIP rows. */
export function adiSweep(
  width: i32,
  height: i32,
  ratesX: usize,
  factorsX: usize,
  ratesY: usize,
  factorsY: usize,
  force: usize,
  u: usize,
  strip: usize,
  work: usize,
): void {
  for (let first = 0; first < height; first += STRIP) {
    for (let k = 0; k < STRIP; k += 2) {
      const row = (first + k + 1) * width;
      loadRows(width, height, first + k, ratesX, ratesY, at(force, row), at(u, row), at(strip, k));
    }
    solveBatch(width, STRIP, factorsX, at(factorsX, width), at(factorsX, 2 * width), strip);
    for (let k = 0; k < STRIP; k += 2) {
      eliminateRows(
        width,
        height,
        first + k,
        factorsY,
        at(strip, k),
        at(work, (first + k) * width),
      );
    }
  }
}

/** Substitutes back along y, two rows at a time, and adds the change. `target` may be `source`. */
export function adiFinish(
  width: i32,
  height: i32,
  factorsY: usize,
  dt: f64,
  work: usize,
  source: usize,
  target: usize,
): void {
  const pitch = (<usize>width) << 3;
  const step = splat(dt);
  for (let j = height - 2; j >= 0; j -= 2) {
    const carryA = getSplat(factorsY, 2 * height + j);
    const carryB = getSplat(factorsY, 2 * height + j + 1);
    for (let p = <usize>(j + 1) * pitch, end = p + pitch; p < end; p += 16) {
      const q = p + pitch;
      const b = addProduct(v128.load(work + q), carryB, v128.load(work + q + pitch));
      const a = addProduct(v128.load(work + p), carryA, b);
      v128.store(work + p, a);
      v128.store(target + p, addProduct(v128.load(source + p), step, a));
      v128.store(target + q, addProduct(v128.load(source + q), step, b));
    }
  }
}
