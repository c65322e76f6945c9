// Liu's (1994) march along the face, into the strips that smoothing leaves out.
import { thin } from './grid.js';

/** Centred differences from plane to plane, `step` apart, extrapolated linearly to the end planes. */
export function acrossPlanes(planes: Float64Array[], step: number): Float64Array[] {
  const slopes = planes
    .slice(2)
    .map((next, i) => next.map((value, k) => (value - planes[i][k]) / (2 * step)));
  const beyond = (near: Float64Array, far: Float64Array): Float64Array =>
    near.map((value, k) => 2 * value - far[k]);
  const last = slopes.length - 1;
  return [beyond(slopes[0], slopes[1]), ...slopes, beyond(slopes[last], slopes[last - 1])];
}

/**
 * Widens planes of `inner` columns to `width`, of which `before` come first. The steps are those
 * in depth, along the face, and in diffusivity × time.
 */
export function marchToSides(
  planes: Float64Array[],
  { before, inner, width }: { before: number; inner: number; width: number },
  [h, s, k]: number[],
): Float64Array[] {
  const height = planes[0].length / inner;
  const wide = planes.map((plane) => {
    const values = new Float64Array(width * height);
    for (let n = 0; n < height; n++)
      values.set(plane.subarray(n * inner, (n + 1) * inner), n * width + before);
    return values;
  });
  const advance = (column: number, outward: number): void => {
    const histories = wide.map((plane) => thin(plane, width, column));
    // The wide stencil of two first differences is blind to the shortest wave, which would blow up.
    const bends = acrossPlanes(acrossPlanes(histories, h), h);
    histories.forEach((history, i) => {
      const rateAt = (n: number): number => {
        if (n === 0) return 2 * rateAt(1) - rateAt(2);
        if (n === height - 1) return 2 * rateAt(n - 1) - rateAt(n - 2);
        return (history[n + 1] - history[n - 1]) / (2 * k);
      };
      for (let n = 0; n < height; n++) {
        const at = n * width + column;
        const slope = (history[n] - wide[i][at - 2 * outward]) / (2 * s);
        wide[i][at + outward] = history[n] + s * (slope + s * (rateAt(n) - bends[i][n]));
      }
    });
  };
  for (let column = before; column > 0; column--) advance(column, -1);
  for (let column = before + inner - 1; column < width - 1; column++) advance(column, 1);
  return wide;
}
