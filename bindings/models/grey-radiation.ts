// Radiation inside a grey plane layer between black surroundings, by discrete ordinates.
import { STEFAN_BOLTZMANN } from './boundary.js';

/** Gauss's four cosines on (0, 1), and their weights. */
const COSINES = [0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263];
const WEIGHTS = [0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269];

/**
 * The heat absorbed less that emitted, in W/m³, from the temperatures in K at even nodes. Each
 * sweep is exact for an emission that is linear between the nodes.
 */
export function greyRadiation(
  absorption: number,
  ambient: number,
  spacing: number,
): (temperature: Float64Array) => Float64Array {
  const paths = COSINES.map((cosine) => (absorption * spacing) / cosine);
  const [a0, a1, a2, a3] = paths.map((path) => Math.exp(-path));
  const [b0, b1, b2, b3] = paths.map((path) => (path > 0 ? -Math.expm1(-path) / path : 1));
  const [w0, w1, w2, w3] = WEIGHTS.map((weight) => 2 * absorption * STEFAN_BOLTZMANN * weight);
  return (temperature) => {
    const last = temperature.length - 1;
    const power = new Float64Array(last + 1);
    for (const direction of [1, -1]) {
      let node = direction > 0 ? 0 : last;
      // Each e is a ray's intensity less the local black body's, so thick layers lose no digits.
      let black = ambient ** 4;
      let [e0, e1, e2, e3] = [0, 0, 0, 0];
      for (let k = 0; k <= last; k++, node += direction) {
        const square = temperature[node] * temperature[node];
        const rise = square * square - black;
        black += rise;
        if (k === 0) e0 = e1 = e2 = e3 = -rise;
        else {
          e0 = a0 * e0 - b0 * rise;
          e1 = a1 * e1 - b1 * rise;
          e2 = a2 * e2 - b2 * rise;
          e3 = a3 * e3 - b3 * rise;
        }
        power[node] += w0 * e0 + w1 * e1 + w2 * e2 + w3 * e3;
      }
    }
    return power;
  };
}
