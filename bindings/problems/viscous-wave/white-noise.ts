import { fixedFractions } from '../../core/fixed-uniforms.js';

/** Values of mean 0 and variance 1, the same on every call (Park and Miller's generator). */
export function whiteNoise(length: number): Float64Array {
  const fraction = fixedFractions(123_456_789);
  return new Float64Array(length).map(() => Math.sqrt(12) * (fraction() - 0.5));
}
