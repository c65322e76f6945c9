import { medianOfDraws } from '../../support/measures.js';
import { pulseError } from '../flux-cases.js';

const unknown = 'temperature';

const pulse = (label, method, published, limit, samples) => ({
  source: 'Murio (1993)',
  case: `A pulse of surface temperature under noise 0.005, by ${label}: rms error`,
  published,
  limit,
  measure: () => medianOfDraws(15, (random) => pulseError(method, 0.005, random, samples)),
});

export default {
  title: 'The classical methods for the surface heat flux',
  rows: [
    pulse('mollification', { name: 'mollification', radius: 0.07, steps: 50 }, 0.19, 0.197),
    pulse(
      'the hyperbolic march',
      { name: 'hyperbolic', relaxationTime: 1 / 36, radius: 0, steps: 50 },
      0.223,
      0.286,
    ),
    pulse(
      'the intermediate march',
      { name: 'intermediate', dampingTime: Math.sqrt(0.002), steps: 50 },
      0.19,
      0.18,
    ),
    pulse(
      "Tikhonov's method",
      { name: 'tikhonov', order: 0, alpha: 7e-5, unknown },
      0.14,
      0.163,
      101,
    ),
    {
      ...pulse(
        'conjugate gradients',
        { name: 'conjugate-gradient', alpha: 0.005 ** 2, tolerance: 1.6e-5, unknown },
        0.111,
        0.192,
        101,
      ),
      note: 'The published figure does not follow from the published parameters.',
    },
    pulse("Beck's method", { name: 'beck', futureSteps: 10, unknown }, 0.136, 0.178),
  ],
};
