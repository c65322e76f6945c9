// The sparse steps before and after an FFT, which make other transforms of it.
import { imaginaryProduct, realProduct } from './support/complex';
import { add, get, getSplat } from './support/lanes';

// Neighbouring lines move as one vector. The branch always goes one way within a call.
@inline
function loadApart(p: usize, distance: usize): v128 {
  if (distance == 8) return v128.load(p);
  return v128.load64_lane(p + distance, v128.load64_zero(p), 1);
}


@inline
function storeApart(p: usize, distance: usize, value: v128): void {
  if (distance == 8) {
    v128.store(p, value);
  } else {
    v128.store64_lane(p, value, 0);
    v128.store64_lane(p + distance, value, 1);
  }
}

/**
 * Multiplies `lanes` complex lines, an even number, by a matrix with one or two entries a row.
 * A row of `table` is two triples (column, real part, imaginary part); a second column of -1 means
 * none. Each side has its distances in bytes along a line, to the next line, and between parts.
 */
export function mixLines(
  rows: i32,
  lanes: i32,
  table: usize,
  from: usize,
  fromAlong: usize,
  fromAcross: usize,
  fromGap: usize,
  to: usize,
  toAlong: usize,
  toAcross: usize,
  toGap: usize,
): void {
  for (let row = 0; row < rows; row++, table += 48, to += toAlong) {
    const second = <i32>get(table, 3);
    let p = from + <usize>(<i32>get(table, 0)) * fromAlong;
    const toSecond = from + <usize>second * fromAlong - p;
    const ar = getSplat(table, 1),
      ai = getSplat(table, 2);
    const br = getSplat(table, 4),
      bi = getSplat(table, 5);
    let out = to;
    for (let lane = 0; lane < lanes; lane += 2, p += 2 * fromAcross, out += 2 * toAcross) {
      let xr = loadApart(p, fromAcross);
      let xi = loadApart(p + fromGap, fromAcross);
      let re = realProduct(xr, xi, ar, ai);
      let im = imaginaryProduct(xr, xi, ar, ai);
      if (second >= 0) {
        xr = loadApart(p + toSecond, fromAcross);
        xi = loadApart(p + toSecond + fromGap, fromAcross);
        re = add(re, realProduct(xr, xi, br, bi));
        im = add(im, imaginaryProduct(xr, xi, br, bi));
      }
      storeApart(out, toAcross, re);
      storeApart(out + toGap, toAcross, im);
    }
  }
}
