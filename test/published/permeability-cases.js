// Lesnic's example, K = 1 + x between closed ends, and surveys of other K with the same source.
import { identifyPermeability } from '../../bindings/index.js';
import { linspace, medianOfDraws, relativeError } from '../support/measures.js';

export const source = (x) => 6 - 18 * x * x;
export const reference = { x: 0.5, pressure: 0 };
export const exactPressure = (x) => ((2 * x - 1) * (2 * x * x - 2 * x - 1)) / 2;

export const PROFILES = {
  linear: (x) => 1 + x,
  wavy: (x) => Math.exp(0.8 * Math.sin(2 * Math.PI * x)),
};

/** Simpson's rule. */
export function integrate(f, from, to) {
  const values = linspace(from, to, 401).map(f);
  const sum = values.reduce((total, value, i) => total + value * (i % 2 ? 4 : 2), 0);
  return ((sum - values[0] - values[400]) * (to - from)) / 1200;
}

const PLACES = { a: [[], [0, 1]], b: [[0, 1], []], c: [[1], [0]] };

/** Solves the paper's case a, b or c, whose data are all too high by eps. */
export function paperCase(name, eps, weights) {
  const [wells, cores] = PLACES[name];
  const measure = (x, at) => ({ x, value: x.map((position) => at(position) + eps), noise: eps });
  const { x, permeability, pressure, diagnostics } = identifyPermeability({
    x: linspace(0, 1, 401),
    source,
    reference,
    pressures: measure(wells, exactPressure),
    cores: measure(cores, PROFILES.linear),
    method: { name: 'rayleigh-ritz', terms: 2, pressureTerms: 3, ...weights },
  });
  const norm = (found, at) => Math.sqrt(integrate((_, i) => (found[i] - at(x[i])) ** 2, 0, 1));
  return {
    coefficients: [permeability[0], permeability[400] - permeability[0]],
    errors: [norm(permeability, PROFILES.linear), norm(pressure, exactPressure)],
    diagnostics,
  };
}

/** 20 wells with a noise of 0.005, and three cores with 5%. */
export function surveyOf(truth, random, count = 20, noise = 0.005) {
  const pressureAt = (x) => -integrate((s) => (6 * s - 6 * s ** 3) / truth(s), 0.5, x);
  const wells = linspace(0, 1, count);
  const cores = [0.1, 0.5, 0.9];
  return {
    x: linspace(0, 1, 51),
    source,
    reference,
    pressures: {
      x: wells,
      value: wells.map((x) => pressureAt(x) + noise * random.gaussian()),
      noise,
    },
    cores: {
      x: cores,
      value: cores.map((x) => truth(x) * (1 + 0.05 * random.gaussian())),
      noise: cores.map((x) => 0.05 * truth(x)),
    },
  };
}

/** The relative rms error of K: a median of 20 draws. */
export const surveyError = (profile, method) =>
  medianOfDraws(20, (random) => {
    const truth = PROFILES[profile];
    const { x, permeability } = identifyPermeability({ ...surveyOf(truth, random), method });
    return relativeError(permeability, x.map(truth));
  });
