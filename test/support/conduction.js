// Analytic solutions for a wall of unit conductivity and heat capacity.
import erfc from '@stdlib/math-base-special-erfc';

export { erfc };

export const unitWall = (thickness, more = {}) => ({
  layers: [{ thickness, conductivity: 1, volumetricHeatCapacity: 1 }],
  ...more,
});

export function sumOver(from, to, term) {
  let sum = 0;
  for (let m = from; m <= to; m++) sum += term(m);
  return sum;
}

/** The complementary error function, integrated `times` times. */
function repeatedErfc(times, z) {
  let [previous, current] = [(2 / Math.sqrt(Math.PI)) * Math.exp(-z * z), erfc(z)];
  for (let n = 1; n <= times; n++) {
    [previous, current] = [current, (previous - 2 * z * current) / (2 * n)];
  }
  return current;
}

/** The rise under a flux of t^power (0 or 1) from t = 0, by images in an insulated back face. */
function powerResponse(power, depth, t, thickness) {
  if (t <= 0) return 0;
  const reach = 2 * Math.sqrt(t);
  const image = (x) => reach ** (2 * power + 1) * repeatedErfc(2 * power + 1, x / reach);
  if (thickness === Infinity) return image(depth);
  const pair = (m) => image(2 * m * thickness + depth) + image(2 * (m + 1) * thickness - depth);
  return sumOver(0, Math.ceil((3 * reach) / thickness), pair);
}

export const stepResponse = (depth, t, thickness) => powerResponse(0, depth, t, thickness);

export const rampResponse = (depth, t, thickness) => powerResponse(1, depth, t, thickness);
