import { beam, inclusion, medianRowErrors } from '../helmholtz-cases.js';
import { lavrentiev, ONE, traceError, TWO } from '../pauli-cases.js';

const MARECHAL = 'Maréchal, Simo Tao Lee and Triki (2021)';
const GASIMOV = 'Gasimov, Nachaoui and Aliyeva (2026)';

const helmholtzRow = (number, example, level, published, limit) => ({
  source: MARECHAL,
  case: `Helmholtz, example ${number}, ${100 * level}% noise: relative error on the far edge, median of 20 draws`,
  published,
  limit,
  measure: () => medianRowErrors(example, level)[2],
});

export default {
  title: 'Cauchy problems',
  rows: [
    helmholtzRow(1, inclusion, 0.001, 0.184, 0.19),
    helmholtzRow(1, inclusion, 0.01, 0.446, 0.44),
    helmholtzRow(2, beam, 0.01, 0.23, 0.02),
    {
      source: GASIMOV,
      case: 'Pauli strip, one mode, 1% noise, spectral truncation: relative error, median of 20 draws',
      published: null,
      limit: 0.002,
      measure: () => traceError(ONE, 64, 0.01),
    },
    {
      source: GASIMOV,
      case: 'The same by Lavrentiev on 16 cells, alpha = 0.005',
      published: 0.035,
      limit: 0.44,
      measure: () => traceError(ONE, 16, 0.01, lavrentiev(0.005)),
      note: 'The published tables do not follow from the formulas: noise outside the kernel’s modes is divided by alpha.',
    },
    {
      source: GASIMOV,
      case: 'Two modes, exact data, Lavrentiev on 16 cells, alpha = 0.005',
      published: 0.047,
      limit: 0.7395,
      measure: () => traceError(TWO, 16, 0, lavrentiev(0.005)),
      note: 'This alpha removes 98% of the fourth mode, so the published figure cannot be reached.',
    },
  ],
};
