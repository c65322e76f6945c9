import { medianOfDraws } from '../../support/measures.js';
import { FLUX_CASES, fluxErrorOf, invertCase, noisyLog } from '../flux-cases.js';
import { quenchErrors, simulateQuench } from '../quench-case.js';

const row = (name, description, limit) => ({
  source: 'After Beck et al. (1985)',
  case: `${description}: rms error of the flux`,
  published: null,
  limit,
  measure: () =>
    medianOfDraws(15, (random) => {
      const fluxCase = FLUX_CASES[name];
      return fluxErrorOf(fluxCase, invertCase(fluxCase, noisyLog(fluxCase, random)));
    }),
});

export default {
  title: 'Surface heat flux, default method',
  rows: [
    row('A', 'Triangle, step 0.06', 0.019),
    row('B', 'Triangle, step 0.01', 0.014),
    row('D', 'Jump, step 0.06', 0.11),
    row('E', 'Jump, step 0.01', 0.1),
    {
      source: 'Simulated',
      case: 'Quenched cylinder with property tables: relative error of the flux',
      published: null,
      limit: 0.085,
      measure() {
        const quench = simulateQuench();
        return medianOfDraws(5, (random) => quenchErrors(quench, random).flux);
      },
    },
  ],
};
