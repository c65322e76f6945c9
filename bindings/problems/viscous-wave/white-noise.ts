/** Values of mean 0 and variance 1, the same on every call (Park and Miller's generator). */
export function whiteNoise(length: number): Float64Array {
  const modulus = 2 ** 31 - 1;
  const values = new Float64Array(length);
  for (let i = 0, state = 123456789; i < length; i++) {
    state = (48271 * state) % modulus;
    values[i] = Math.sqrt(12) * (state / modulus - 0.5);
  }
  return values;
}
