/** Draws between -1 and 1 that are the same on every run (Park and Miller, 1988). */
export function fixedUniforms(): () => number {
  let state = 123_456_789;
  return () => {
    state = (state * 16_807) % 2_147_483_647;
    return (2 * state) / 2_147_483_647 - 1;
  };
}
