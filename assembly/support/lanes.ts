// Short names for f64x2 arithmetic, and access to arrays of doubles by index.

@inline
export function at(base: usize, index: i32): usize {
  return base + ((<usize>index) << 3);
}


@inline
export function get(base: usize, index: i32): f64 {
  return load<f64>(at(base, index));
}


@inline
export function set(base: usize, index: i32, value: f64): void {
  store<f64>(at(base, index), value);
}

/** The doubles at index and index + 1. */
@inline
export function get2(base: usize, index: i32): v128 {
  return v128.load(at(base, index));
}


@inline
export function set2(base: usize, index: i32, value: v128): void {
  v128.store(at(base, index), value);
}

/** The double at index, in both lanes. */
@inline
export function getSplat(base: usize, index: i32): v128 {
  return v128.load64_splat(at(base, index));
}

/** The doubles at two unrelated indices. */
@inline
export function gather(base: usize, first: i32, second: i32): v128 {
  return v128.load64_lane(at(base, second), v128.load64_zero(at(base, first)), 1);
}


@inline
export function splat(value: f64): v128 {
  return f64x2.splat(value);
}


@inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}


@inline
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}


@inline
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}


@inline
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** sum + a b, rounded twice, so every runtime gives the same bits. */
@inline
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** sum - a b. */
@inline
export function subProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}


@inline
export function low(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}


@inline
export function high(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}


@inline
export function sumLanes(a: v128): f64 {
  return low(a) + high(a);
}


@inline
export function swap(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** The low lanes of a and b. */
@inline
export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

/** The high lanes of a and b. */
@inline
export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}
