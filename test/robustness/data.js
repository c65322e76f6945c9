// Small made-up records for the samples. Nothing here is checked for accuracy.
import { createRandom } from '../support/random.js';

/** `exact` at each point, with seeded noise. */
export function measured(points, exact, noise = 0.002) {
  const random = createRandom(points.length);
  return Float64Array.from(points, (x, i) => exact(x, i) + noise * random.gaussian());
}

/** The same on the grid of `x` and `y`, as a field. */
export function measuredField(x, y, exact, noise) {
  const points = Array.from(y).flatMap((row) => Array.from(x, (column) => [column, row]));
  const data = measured(points, (point) => exact(...point), noise);
  return { data, width: x.length, height: y.length };
}

/** The coordinates of every point on the grid of `x` and `y`. */
export function gridPoints(x, y) {
  return {
    x: measuredField(x, y, (column) => column, 0).data,
    y: measuredField(x, y, (_, row) => row, 0).data,
  };
}
