// The θ step of M u' = -S u + f, with M diagonal and S tridiagonal:
//
//   (M/dt + θ S) u_new = (M/dt - (1 - θ) S) u + f
//
// A row without mass is a constraint, such as a fixed temperature, and is met at the new time.
import {
  add,
  addProduct,
  div,
  get,
  get2,
  getSplat,
  high,
  low,
  mul,
  set,
  set2,
  splat,
  sub,
  subProduct,
  swap,
} from './support/lanes';

// One system is folded in half: pair j holds row j and its mirror image, so that each lane
// eliminates from its own end. The count of pairs is even. These are byte offsets into the
// factors of a pair, which are already divided by the pivot.
const OUTER: usize = 0;
const OWN: usize = 16;
const INNER: usize = 32;
const SCALE: usize = 48;
const INWARD: usize = 64;
const OUTWARD: usize = 80;
// The product of two neighbours' carries. It lets a sweep jump two pairs, halving its latency.
const JUMP: usize = 96;
const PAIR: usize = 112;

/** Factors a folded system. `outer` and `inner` are S's couplings toward the end and the fold. */
export function thetaFactor(
  pairs: i32,
  mass: usize,
  outer: usize,
  own: usize,
  inner: usize,
  dt: f64,
  theta: f64,
  factors: usize,
): void {
  const one = splat(1);
  let outward = splat(0);
  let p = factors;
  for (let i = 0; i < 2 * pairs; i += 2, p += PAIR) {
    const inertia = mul(get2(mass, i), splat(1 / dt));
    const implicit = v128.bitselect(one, splat(theta), f64x2.eq(inertia, splat(0)));
    const explicit = sub(implicit, one);
    const coupling = mul(implicit, get2(outer, i));
    const pivot = addProduct(addProduct(inertia, implicit, get2(own, i)), coupling, outward);
    const scale = div(one, pivot);
    outward = mul(f64x2.neg(mul(implicit, get2(inner, i))), scale);
    v128.store(p, mul(scale, mul(explicit, get2(outer, i))), OUTER);
    v128.store(p, mul(scale, addProduct(inertia, explicit, get2(own, i))), OWN);
    v128.store(p, mul(scale, mul(explicit, get2(inner, i))), INNER);
    v128.store(p, scale, SCALE);
    v128.store(p, f64x2.neg(mul(coupling, scale)), INWARD);
    v128.store(p, outward, OUTWARD);
  }
  for (let q = factors; q < p; q += 2 * PAIR) {
    v128.store(q, mul(v128.load(q, OUTWARD), v128.load(q, PAIR + OUTWARD)), JUMP);
    v128.store(q, mul(v128.load(q, INWARD), v128.load(q, PAIR + INWARD)), PAIR + JUMP);
  }
}


@inline
function rightSide(p: usize, before: v128, here: v128, after: v128, force: v128): v128 {
  const sides = addProduct(mul(v128.load(p, OUTER), before), v128.load(p, INNER), after);
  return add(sides, addProduct(mul(v128.load(p, OWN), here), v128.load(p, SCALE), force));
}

/** Takes steps under a constant load. `source` has room for one more pair, and may be `target`. */
export function thetaSteps(
  pairs: i32,
  factors: usize,
  force: usize,
  source: usize,
  target: usize,
  steps: i32,
): void {
  const bytes = (<usize>pairs) << 4;
  for (let step = 0; step < steps; step++, source = target) {
    v128.store(source + bytes, swap(v128.load(source + bytes - 16)));
    let p = factors;
    let y = splat(0);
    let before = y;
    let first = v128.load(source);
    for (let j: usize = 0; j < bytes; j += 32, p += 2 * PAIR) {
      const second = v128.load(source + j, 16);
      const after = v128.load(source + j, 32);
      const a = rightSide(p, before, first, second, v128.load(force + j));
      const b = rightSide(p + PAIR, first, second, after, v128.load(force + j, 16));
      v128.store(target + j, addProduct(a, v128.load(p, INWARD), y));
      y = addProduct(addProduct(b, v128.load(p, PAIR + INWARD), a), v128.load(p, PAIR + JUMP), y);
      v128.store(target + j, y, 16);
      before = second;
      first = after;
    }

    const across = v128.load(p - PAIR, OUTWARD);
    const determinant = 1 - low(across) * high(across);
    let x = swap(div(addProduct(y, across, swap(y)), splat(determinant)));
    for (let q = target + bytes; q > target;) {
      q -= 32;
      p -= 2 * PAIR;
      const b = v128.load(q, 16);
      const a = addProduct(v128.load(q), v128.load(p, OUTWARD), b);
      v128.store(q, addProduct(b, v128.load(p, PAIR + OUTWARD), x), 16);
      x = addProduct(a, v128.load(p, JUMP), x);
      v128.store(q, x);
    }
  }
}

/** Doubles in a row of a batch's factors: three of the right side, then the two carries. */
const ROW = 5;

/** Factors an unfolded system for `thetaStepsBatch`, into 5n doubles. */
export function thetaFactorBatch(
  n: i32,
  mass: usize,
  lower: usize,
  diagonal: usize,
  upper: usize,
  dt: f64,
  theta: f64,
  factors: usize,
): void {
  let backward = 0.0;
  for (let i = 0; i < n; i++) {
    const inertia = get(mass, i) / dt;
    const implicit = inertia == 0 ? 1.0 : theta;
    const explicit = implicit - 1;
    const scale = 1 / (inertia + implicit * (get(diagonal, i) + get(lower, i) * backward));
    backward = -implicit * get(upper, i) * scale;
    set(factors, ROW * i, scale * explicit * get(lower, i));
    set(factors, ROW * i + 1, scale * (inertia + explicit * get(diagonal, i)));
    set(factors, ROW * i + 2, scale * explicit * get(upper, i));
    set(factors, ROW * i + 3, -implicit * get(lower, i) * scale);
    set(factors, ROW * i + 4, backward);
  }
}

/** Bytes in a row of eight interleaved systems. */
const LINE: usize = 64;

/** A right side, from the three rows that start at p. */
@inline
function rightOf(p: usize, outer: v128, own: v128, inner: v128): v128 {
  const sides = addProduct(mul(outer, v128.load(p)), inner, v128.load(p, 2 * LINE));
  return addProduct(sides, own, v128.load(p, LINE));
}

/**
 * Takes unloaded steps on eight interleaved systems, u[8i + system]. Rows -1 and n of u must be
 * finite. The forward sweep writes each row one place back, over a row that it no longer needs.
 */
export function thetaStepsBatch(n: i32, factors: usize, u: usize, steps: i32): void {
  const first = u - LINE;
  const end = first + <usize>n * LINE;
  for (let step = 0; step < steps; step++) {
    let row = factors;
    let a = splat(0),
      b = a,
      c = a,
      d = a;
    for (let p = first; p < end; p += LINE, row += 8 * ROW) {
      const outer = getSplat(row, 0),
        own = getSplat(row, 1),
        inner = getSplat(row, 2),
        carry = getSplat(row, 3);
      v128.store(p, (a = addProduct(rightOf(p, outer, own, inner), carry, a)));
      v128.store(p, (b = addProduct(rightOf(p + 16, outer, own, inner), carry, b)), 16);
      v128.store(p, (c = addProduct(rightOf(p + 32, outer, own, inner), carry, c)), 32);
      v128.store(p, (d = addProduct(rightOf(p + 48, outer, own, inner), carry, d)), 48);
    }
    for (let p = end; p > first;) {
      p -= LINE;
      row -= 8 * ROW;
      const carry = getSplat(row, 4);
      v128.store(p, (a = addProduct(v128.load(p), carry, a)), LINE);
      v128.store(p, (b = addProduct(v128.load(p, 16), carry, b)), LINE + 16);
      v128.store(p, (c = addProduct(v128.load(p, 32), carry, c)), LINE + 32);
      v128.store(p, (d = addProduct(v128.load(p, 48), carry, d)), LINE + 48);
    }
  }
}

/**
 * Compares one whole step with two half steps, over an even `count` of doubles, and returns the
 * largest gap. It also moves `halves` toward `whole` by the share `blend`.
 */
export function compareSteps(count: i32, whole: usize, halves: usize, blend: f64): f64 {
  let largest = splat(0);
  for (let i = 0; i < count; i += 2) {
    const gap = sub(get2(halves, i), get2(whole, i));
    largest = f64x2.max(largest, f64x2.abs(gap));
    set2(halves, i, subProduct(get2(halves, i), splat(blend), gap));
  }
  return max(low(largest), high(largest));
}
