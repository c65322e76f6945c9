import { radialError, volterraError } from '../abel-cases.js';

const murio = (example, method, published, reference, note) => ({
  source: 'Murio (1993)',
  case: `Example ${example}, noise 0.01, ${method.name}: rms error`,
  published,
  limit: Number((1.15 * reference + 0.0005).toPrecision(3)),
  measure: () => volterraError(example, 0.01, method),
  note,
});

const data = { name: 'mollified-data', radius: 0.008 };

export default {
  title: 'Abel inversion',
  rows: [
    murio(1, data, 0.0096, 0.0099),
    murio(3, data, 0.0053, 0.0534, 'The printed figure has a slipped decimal point.'),
    murio(2, { name: 'mollified-kernel', radius: 0.008, form: 'murio' }, 0.0273, 0.0268),
    murio(2, { name: 'truncated-kernel', cutoff: 0.001 }, 0.0431, 0.0435),
    murio(2, { name: 'tikhonov', alpha: 0.0064, order: 0, form: 'murio' }, 0.0365, 0.0387),
    {
      source: 'Murio (1993)',
      case: 'Example 2, noise 0.01, default method: rms error',
      published: null,
      limit: 0.00515,
      measure: () => volterraError(2, 0.01),
    },
    {
      source: 'Closed form',
      case: 'Radial Gaussian, 201 pixels, noise 0.01, default method: rms error',
      published: null,
      limit: 0.009,
      measure: () => radialError(0.01),
    },
  ],
};
