// Pseudo-random draws that are the same on every run, so that results repeat.

const MODULUS = 2_147_483_647;

/** Draws between 0 and 1 (Park and Miller, 1988). `start` is a whole number from 1 up. */
export function fixedFractions(start: number, multiplier = 48_271): () => number {
  let state = start;
  return () => {
    state = (state * multiplier) % MODULUS;
    return state / MODULUS;
  };
}

/** Draws between -1 and 1. */
export function fixedUniforms(): () => number {
  const fraction = fixedFractions(123_456_789, 16_807);
  return () => 2 * fraction() - 1;
}

/** Copies of the histories, each with uniform noise of its deviation added, or of its rounding. */
export function withFixedNoise(histories: Float64Array[], deviations: number[]): Float64Array[] {
  const uniform = fixedUniforms();
  return histories.map((history, k) =>
    history.map((value) => {
      const size = Math.max(deviations[k], Number.EPSILON * Math.abs(value));
      return value + size * Math.sqrt(3) * uniform();
    }),
  );
}
