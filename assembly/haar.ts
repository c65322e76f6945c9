// The orthonormal Haar transform. Coefficients run from the mean to the finest details.
import {
  add,
  addProduct,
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

/** Transforms `values`, whose length n is a power of two and which it overwrites, into `out`. */
export function haarAnalyze(n: i32, values: usize, out: usize): void {
  const weight = splat(Math.SQRT1_2);
  for (let half = n >> 1; half > 0; half >>= 1) {
    // On the last level the second lane is idle, and is stored only in `values`.
    for (let i = 0; i < half; i += 2) {
      const first = get2(values, 2 * i);
      const second = get2(values, 2 * i + 2);
      const detail = mul(weight, sub(lows(first, second), highs(first, second)));
      set2(values, i, mul(weight, add(lows(first, second), highs(first, second))));
      if (half > 1) set2(out, half + i, detail);
      else set(out, 1, f64x2.extract_lane(detail, 0));
    }
  }
  set(out, 0, get(values, 0));
}

/** The inverse of `haarAnalyze`. Both arrays of both kernels need room for at least 4 values. */
export function haarSynthesize(n: i32, coefficients: usize, out: usize): void {
  const weight = splat(Math.SQRT1_2);
  set(out, 0, get(coefficients, 0));
  for (let half = 1; half < n; half <<= 1) {
    for (let i = max(half - 2, 0); i >= 0; i -= 2) {
      const mean = get2(out, i);
      const detail = get2(coefficients, half + i);
      const even = mul(weight, add(mean, detail));
      const odd = mul(weight, sub(mean, detail));
      set2(out, 2 * i, lows(even, odd));
      set2(out, 2 * i + 2, highs(even, odd));
    }
  }
}

/** A four-point quadrature for each of `rows` points; `nodes` holds four columns end to end. */
export function integrateCell(rows: i32, nodes: usize, weights: usize, out: usize): void {
  const w0 = getSplat(weights, 0),
    w1 = getSplat(weights, 1),
    w2 = getSplat(weights, 2),
    w3 = getSplat(weights, 3);
  const stride = (<usize>rows) << 3;
  for (const end = at(out, rows); out < end; out += 16, nodes += 16) {
    const left = addProduct(mul(w0, v128.load(nodes)), w1, v128.load(nodes + stride));
    const right = addProduct(
      mul(w2, v128.load(nodes + 2 * stride)),
      w3,
      v128.load(nodes + 3 * stride),
    );
    v128.store(out, add(left, right));
  }
}

/** One Haar step on two columns: `even` becomes their sum and `odd` their difference, over √2. */
export function haarButterfly(rows: i32, even: usize, odd: usize): void {
  const weight = splat(Math.SQRT1_2);
  for (const end = at(even, rows); even < end; even += 16, odd += 16) {
    const a = v128.load(even);
    const b = v128.load(odd);
    v128.store(even, mul(weight, add(a, b)));
    v128.store(odd, mul(weight, sub(a, b)));
  }
}
