/** A seeded generator (mulberry32) with uniform and Gaussian draws. */
export function createRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const unit = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const uniform = (low = 0, high = 1) => low + (high - low) * unit();
  return {
    uniform,
    gaussian: () => Math.sqrt(-2 * Math.log(unit())) * Math.cos(2 * Math.PI * unit()),
    array: (length, low = -1, high = 1) => Float64Array.from({ length }, () => uniform(low, high)),
  };
}
