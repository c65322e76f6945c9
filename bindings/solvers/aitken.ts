/**
 * The share of the `later` step to take, if `share` of the `earlier` one was taken: Aitken's
 * extrapolation for vectors (Irons and Tuck, 1969). `NaN` if the two steps are the same.
 */
export function aitkenShare(share: number, earlier: Float64Array, later: Float64Array): number {
  let along = 0;
  let squares = 0;
  for (let i = 0; i < later.length; i++) {
    const change = earlier[i] - later[i];
    along += earlier[i] * change;
    squares += change * change;
  }
  return (share * along) / squares;
}
