import { paperCase, surveyError } from '../permeability-cases.js';

const paper = (name, data, weights, published, limit) => ({
  source: 'Lesnic',
  case: `Case ${name}, ${data}, offset 0.05, Rayleigh-Ritz: L2 error of K`,
  published,
  limit,
  measure: () => paperCase(name, 0.05, weights).errors[0],
});

const survey = (profile, formula, limit) => ({
  source: 'Analytic solution',
  case: `K = ${formula} from 20 wells and 3 cores, default method: relative rms error`,
  published: null,
  limit,
  measure: () => surveyError(profile),
});

export default {
  title: 'Permeability',
  rows: [
    paper('a', 'two cores', { coreVariance: 0.05 / 0.9 }, 0.0577, 0.058),
    paper('b', 'two pressures', { pressureWeight: 180 }, 0.0173, 0.0177),
    {
      ...paper('c', 'one of each', { pressureWeight: 41, coreVariance: 1 / 41 }, 0.1043, 0.0973),
      note: "The paper's equations for this case have a factor 30 where 3 is right.",
    },
    survey('linear', '1 + x', 0.065),
    survey('wavy', 'exp(0.8 sin 2πx)', 0.17),
  ],
};
