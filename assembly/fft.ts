// Stockham's self-sorting FFT in radix 4. A complex array of length n is stored as n real parts,
// a gap, and n imaginary parts; `gap` is the distance in bytes from one part to the other.
import { imaginaryProduct, realProduct } from './support/complex';
import {
  add,
  at,
  get,
  get2,
  getSplat,
  highs,
  lows,
  mul,
  set,
  set2,
  splat,
  sub,
} from './support/lanes';

/** Fills the cosines and sines of -2 pi k / n for k below n/4. */
export function fftTwiddles(n: i32, cosines: usize, sines: usize): void {
  const angle = (-2 * Math.PI) / n;
  const count = n >> 2;
  const run = min(count, 64);
  for (let k = 0; k < run; k++) {
    set(cosines, k, Math.cos(angle * k));
    set(sines, k, Math.sin(angle * k));
  }
  // Each later run is the first one rotated: one rounding more, and far fewer calls.
  for (let start = run; start < count; start += run) {
    const c = Math.cos(angle * start);
    const s = Math.sin(angle * start);
    for (let k = 0; k < run; k++) {
      set(cosines, start + k, c * get(cosines, k) - s * get(sines, k));
      set(sines, start + k, s * get(cosines, k) + c * get(sines, k));
    }
  }
}

/** Stores four outputs of two butterflies: `step` bytes apart, or transposed if `step` is 0. */
@inline
function scatter(p: usize, step: usize, a: v128, b: v128, c: v128, d: v128): void {
  if (step == 0) {
    v128.store(p, lows(a, b));
    v128.store(p, lows(c, d), 16);
    v128.store(p, highs(a, b), 32);
    v128.store(p, highs(c, d), 48);
  } else {
    v128.store(p, a);
    v128.store(p + step, b);
    v128.store(p + 2 * step, c);
    v128.store(p + 3 * step, d);
  }
}


@inline
function butterflies(
  x: usize,
  quarter: usize,
  y: usize,
  step: usize,
  gap: usize,
  c1: v128,
  s1: v128,
  c2: v128,
  s2: v128,
  c3: v128,
  s3: v128,
): void {
  const xi = x + gap;
  const evenSumR = add(v128.load(x), v128.load(x + 2 * quarter));
  const evenGapR = sub(v128.load(x), v128.load(x + 2 * quarter));
  const oddSumR = add(v128.load(x + quarter), v128.load(x + 3 * quarter));
  const oddGapR = sub(v128.load(x + quarter), v128.load(x + 3 * quarter));
  const evenSumI = add(v128.load(xi), v128.load(xi + 2 * quarter));
  const evenGapI = sub(v128.load(xi), v128.load(xi + 2 * quarter));
  const oddSumI = add(v128.load(xi + quarter), v128.load(xi + 3 * quarter));
  const oddGapI = sub(v128.load(xi + quarter), v128.load(xi + 3 * quarter));
  const r1 = add(evenGapR, oddGapI),
    i1 = sub(evenGapI, oddGapR);
  const r2 = sub(evenSumR, oddSumR),
    i2 = sub(evenSumI, oddSumI);
  const r3 = sub(evenGapR, oddGapI),
    i3 = add(evenGapI, oddGapR);
  scatter(
    y,
    step,
    add(evenSumR, oddSumR),
    realProduct(r1, i1, c1, s1),
    realProduct(r2, i2, c2, s2),
    realProduct(r3, i3, c3, s3),
  );
  scatter(
    y + gap,
    step,
    add(evenSumI, oddSumI),
    imaginaryProduct(r1, i1, c1, s1),
    imaginaryProduct(r2, i2, c2, s2),
    imaginaryProduct(r3, i3, c3, s3),
  );
}

function radix4Pass(
  n: i32,
  shift: i32,
  stride: i32,
  x: usize,
  y: usize,
  gap: usize,
  cosines: usize,
  sines: usize,
): void {
  const quarter = (<usize>n) << 1;
  const step = (<usize>stride) << 3;
  for (let k = 0; k < n >> 2; k += max(stride, 2)) {
    // In the first pass the lanes hold neighbouring twiddles; later they share one.
    const c1 = stride == 1 ? get2(cosines, k) : getSplat(cosines, k >> shift);
    const s1 = stride == 1 ? get2(sines, k) : getSplat(sines, k >> shift);
    const c2 = realProduct(c1, s1, c1, s1),
      s2 = imaginaryProduct(c1, s1, c1, s1);
    const c3 = realProduct(c1, s1, c2, s2),
      s3 = imaginaryProduct(c1, s1, c2, s2);
    const from = at(x, k);
    const to = at(y, 4 * k);
    if (stride == 1) {
      butterflies(from, quarter, to, 0, gap, c1, s1, c2, s2, c3, s3);
    } else {
      for (let q: usize = 0; q < step; q += 16) {
        butterflies(from + q, quarter, to + q, step, gap, c1, s1, c2, s2, c3, s3);
      }
    }
  }
}

function radix2Pass(n: i32, x: usize, y: usize): void {
  const half = n >> 1;
  for (let i = 0; i < half; i += 2) {
    const a = get2(x, i);
    const b = get2(x, half + i);
    set2(y, i, add(a, b));
    set2(y, half + i, sub(a, b));
  }
}

/**
 * The forward transform, in place, for n a power of two from 8. `scratch` is laid out like `x`.
 * Exchanging the parts (start at the imaginary one, negate `gap`) gives n times the inverse.
 */
export function fft(
  n: i32,
  x: usize,
  scratch: usize,
  gap: usize,
  cosines: usize,
  sines: usize,
): void {
  fftBatch(n, 0, x, scratch, gap, cosines, sines);
}

/** As `fft`, for 2^shift interleaved arrays. With two or more, any power of two is a valid length. */
export function fftBatch(
  length: i32,
  shift: i32,
  x: usize,
  scratch: usize,
  gap: usize,
  cosines: usize,
  sines: usize,
): void {
  const n = length << shift;
  let from = x;
  let to = scratch;
  let stride = 1 << shift;
  for (; 4 * stride <= n; stride *= 4) {
    radix4Pass(n, shift, stride, from, to, gap, cosines, sines);
    const written = to;
    to = from;
    from = written;
  }
  if (stride < n) {
    radix2Pass(n, from, x);
    radix2Pass(n, from + gap, x + gap);
  } else if (from != x) {
    memory.copy(x, from, (<usize>n) << 3);
    memory.copy(x + gap, from + gap, (<usize>n) << 3);
  }
}

/** x *= scale * factor, entry by entry, for two complex arrays of even length n. */
export function multiplySpectra(n: i32, x: usize, factor: usize, gap: usize, scale: f64): void {
  for (let i = 0; i < n; i += 2) {
    const re = mul(get2(x, i), splat(scale));
    const im = mul(get2(x + gap, i), splat(scale));
    set2(x, i, realProduct(re, im, get2(factor, i), get2(factor + gap, i)));
    set2(x + gap, i, imaginaryProduct(re, im, get2(factor, i), get2(factor + gap, i)));
  }
}
