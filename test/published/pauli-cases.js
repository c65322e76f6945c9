// The strip of Gasimov, Nachaoui and Aliyeva (2026): the unit square, with a = (1, 1).
import { pauliCauchy } from '../../bindings/problems/cauchy/pauli/index.js';
import { medianOfDraws, relativeError } from '../support/measures.js';
import { midpoints, withNoise } from './fredholm-cases.js';

const { PI, exp, sin, sinh, sqrt } = Math;

export const SQUARE = { width: 1, depth: 1, vectorPotential: [1, 1] };

/** A trace is the sum of exp(x) sin(k π x) over these k. */
export const [ONE, TWO] = [[1], [1, 4]];

export const gammaOf = (k) => sqrt((k * PI) ** 2 + 3);
export const betaOf = (k) => gammaOf(k) / sinh(gammaOf(k));

const sumModes = (modes, factor) => (x) =>
  modes.reduce((sum, k) => sum + factor(k) * exp(x) * sin(k * PI * x), 0);
export const traceOf = (modes) => sumModes(modes, () => 1);
export const fluxOf = (modes) => sumModes(modes, (k) => -betaOf(k));

/** The relative error of the trace: on exact data, or else the median of 20 draws. */
export function traceError(modes, points, level, method) {
  const x = midpoints([0, 1], points);
  const exact = x.map(fluxOf(modes));
  const errorOn = (flux) =>
    relativeError(pauliCauchy({ ...SQUARE, x, flux, method }).trace, x.map(traceOf(modes)));
  if (level === 0) return errorOn(exact);
  return medianOfDraws(20, (random) => errorOn(withNoise(exact, level, random)));
}

export const lavrentiev = (alpha) => ({ name: 'lavrentiev', modes: 5, alpha });
