import { baart, medianError, phillips, shaw } from '../fredholm-cases.js';

const rowsFor = (source, equation, limits) =>
  [0.001, 0.01].map((level, k) => ({
    source,
    case: `Relative error on 64 points with ${100 * level}% noise, median of 20 draws`,
    published: null,
    limit: limits[k],
    measure: () => medianError(equation, level),
  }));

export default {
  title: 'Integral equations of the first kind',
  rows: [
    ...rowsFor('Shaw (1972)', shaw, [0.07, 0.17]),
    ...rowsFor('Phillips (1962)', phillips, [0.025, 0.06]),
    ...rowsFor('Baart (1982)', baart, [0.18, 0.23]),
  ],
};
