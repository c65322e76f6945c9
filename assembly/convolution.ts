import { addProduct, at, get, get2, getSplat, set, set2, splat } from './support/lanes';

/** output[i] = sum over k of weights[k] input[i + k], for i below `count`. */
export function correlate(
  count: i32,
  input: usize,
  taps: i32,
  weights: usize,
  output: usize,
): void {
  let i = 0;
  // Eight independent sums hide the latency of the additions.
  for (; i + 16 <= count; i += 16) {
    let s0 = splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0,
      s4 = s0,
      s5 = s0,
      s6 = s0,
      s7 = s0;
    let p = at(input, i);
    for (let k = 0; k < taps; k++, p += 8) {
      const weight = getSplat(weights, k);
      s0 = addProduct(s0, weight, v128.load(p));
      s1 = addProduct(s1, weight, v128.load(p, 16));
      s2 = addProduct(s2, weight, v128.load(p, 32));
      s3 = addProduct(s3, weight, v128.load(p, 48));
      s4 = addProduct(s4, weight, v128.load(p, 64));
      s5 = addProduct(s5, weight, v128.load(p, 80));
      s6 = addProduct(s6, weight, v128.load(p, 96));
      s7 = addProduct(s7, weight, v128.load(p, 112));
    }
    const q = at(output, i);
    v128.store(q, s0);
    v128.store(q, s1, 16);
    v128.store(q, s2, 32);
    v128.store(q, s3, 48);
    v128.store(q, s4, 64);
    v128.store(q, s5, 80);
    v128.store(q, s6, 96);
    v128.store(q, s7, 112);
  }
  for (; i + 2 <= count; i += 2) {
    let sum = splat(0);
    for (let k = 0; k < taps; k++) sum = addProduct(sum, getSplat(weights, k), get2(input, i + k));
    set2(output, i, sum);
  }
  if (i < count) {
    let sum = 0.0;
    for (let k = 0; k < taps; k++) sum += get(weights, k) * get(input, i + k);
    set(output, i, sum);
  }
}
