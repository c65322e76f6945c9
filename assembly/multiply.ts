// The dense matrix product, on panels of four lines whose entries are interleaved.
import { addProduct, at, get, set, splat } from './support/lanes';

/** Entry k of line i is source[i lineStride + k step]. The last panel is filled up with zeros. */
export function packPanels(
  lines: i32,
  depth: i32,
  source: usize,
  lineStride: i32,
  step: i32,
  panels: usize,
): void {
  for (let first = 0; first < lines; first += 4) {
    for (let k = 0; k < depth; k++, panels += 32) {
      for (let i = 0; i < 4; i++) {
        set(panels, i, first + i < lines ? get(source, (first + i) * lineStride + k * step) : 0);
      }
    }
  }
}

/** out[j stride + i] = line i of `left` · line j of `right`. Both counts are multiples of 4. */
export function multiplyPanels(
  rows: i32,
  columns: i32,
  depth: i32,
  left: usize,
  right: usize,
  out: usize,
  stride: i32,
): void {
  for (let j = 0; j < columns; j += 4) {
    for (let i = 0; i < rows; i += 4) {
      multiplyTile(
        depth,
        at(left, i * depth),
        at(right, j * depth),
        at(out, j * stride + i),
        stride,
      );
    }
  }
}

function multiplyTile(depth: i32, a: usize, b: usize, out: usize, stride: i32): void {
  let top0 = splat(0),
    top1 = top0,
    top2 = top0,
    top3 = top0;
  let bottom0 = top0,
    bottom1 = top0,
    bottom2 = top0,
    bottom3 = top0;
  for (const end = at(a, 4 * depth); a < end; a += 32, b += 32) {
    const top = v128.load(a);
    const bottom = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    top0 = addProduct(top0, top, factor);
    bottom0 = addProduct(bottom0, bottom, factor);
    factor = v128.load64_splat(b, 8);
    top1 = addProduct(top1, top, factor);
    bottom1 = addProduct(bottom1, bottom, factor);
    factor = v128.load64_splat(b, 16);
    top2 = addProduct(top2, top, factor);
    bottom2 = addProduct(bottom2, bottom, factor);
    factor = v128.load64_splat(b, 24);
    top3 = addProduct(top3, top, factor);
    bottom3 = addProduct(bottom3, bottom, factor);
  }
  storeFour(out, top0, bottom0);
  storeFour(at(out, stride), top1, bottom1);
  storeFour(at(out, 2 * stride), top2, bottom2);
  storeFour(at(out, 3 * stride), top3, bottom3);
}


@inline
function storeFour(out: usize, top: v128, bottom: v128): void {
  v128.store(out, top);
  v128.store(out, bottom, 16);
}
