// The three examples of Wang, Qiu, Rui and Zhang (2025), with their exact Caputo derivatives.
import gamma from '@stdlib/math-base-special-gamma';
import { linspace } from '../support/measures.js';

export const x = linspace(0, 1, 201);

/** A sum of `coefficient * (x - from)^power`, each term zero before its `from`. */
export const powers = (terms) => ({
  value: (at) => terms.reduce((sum, [c, p, from = 0]) => sum + c * Math.max(at - from, 0) ** p, 0),
  caputo: (at, order) =>
    terms
      .filter(([, p]) => p >= Math.ceil(order))
      .map(
        ([c, p, from = 0]) =>
          ((c * gamma(p + 1)) / gamma(p + 1 - order)) * Math.max(at - from, 0) ** (p - order),
      )
      .reduce((sum, term) => sum + term, 0),
});

const waveSlope = (at) =>
  3.5 * Math.PI * Math.cos(7 * Math.PI * at) - 0.6 * Math.PI * Math.cos(2 * Math.PI * at);

/** The midpoint rule in u = distance^(1 - order), which takes the singularity away. */
function waveCaputo(at, order) {
  if (order === 1) return waveSlope(at);
  const points = 1000;
  let sum = 0;
  for (let k = 0.5; k < points; k++) sum += waveSlope(at * (1 - (k / points) ** (1 / (1 - order))));
  return (sum * at ** (1 - order)) / (points * gamma(2 - order));
}

export const EXAMPLES = {
  1: powers([
    [3, 1],
    [-3, 2],
    [-5 / 3, 3],
    [3, 6],
  ]),
  2: {
    value: (at) => 0.5 * Math.sin(7 * Math.PI * at) - 0.3 * Math.sin(2 * Math.PI * at),
    caputo: waveCaputo,
  },
  3: powers([
    [5, 1],
    [-10, 2],
    [20, 2, 0.5],
  ]),
};

/** Samples at `x` with Gaussian noise. */
export const measure = (value, noise, random) =>
  x.map((at) => value(at) + noise * random.gaussian());
