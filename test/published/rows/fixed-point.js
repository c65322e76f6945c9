import { balancing, plateContraction, plateError } from '../pereverzyev-cases.js';

const source = 'Pereverzyev, Pinnau and Siedow (2005)';

export default {
  title: 'The initial temperature of a radiating plate',
  rows: [
    {
      source,
      case: 'Balancing principle, noise up to 1 K: relative error',
      published: null,
      limit: 0.045,
      measure: () => plateError(1, balancing(1)),
    },
    {
      source,
      case: 'Automatic rule, noise up to 10 K: relative error',
      published: null,
      limit: 0.06,
      measure: () => plateError(10),
    },
    {
      source,
      case: 'Optical thickness 0.1: largest contraction ratio of 400 pairs',
      published: '< 1/6',
      limit: 0.3,
      measure: () => plateContraction(0.1, 0.01, 400).largest,
      note: 'They give no thickness or conductivity. Ours is 1 cm of glass at 1 W/m/K.',
    },
  ],
};
