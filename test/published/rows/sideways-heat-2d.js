import { createRandom } from '../../support/random.js';
import { leapfrogErrors, liuErrors, polynomialErrors, problem1 } from '../sideways-2d-cases.js';

export default {
  title: 'The back face from the front face, in two dimensions',
  rows: [
    {
      source: 'Murio (1993)',
      case: 'Strip, exact data: rms error of the flux',
      published: 0.017,
      limit: 0.018,
      measure: () => problem1(0, { radius: 0.01, lateralRadius: 0.01 })(createRandom(0))[1],
    },
    {
      source: 'Murio (1993)',
      case: 'Strip, noise 0.005, leapfrog form: rms error of the flux',
      published: 0.017,
      limit: 0.09,
      measure: () => leapfrogErrors()[1],
      note: 'With independent noise at every point his settings give an error above 30, so ours smooths more along the face.',
    },
    {
      source: 'Liu (1994)',
      case: 'Example 1, 10 steps: rms error of the far temperature',
      published: 0.361,
      limit: 0.5776,
      measure: () => liuErrors({ steps: 10, farFace: true })[0],
    },
    {
      source: 'Liu (1994)',
      case: 'Example 1, 20 steps, singular perturbation: rms error of the flux',
      published: 0.254,
      limit: 0.256,
      measure: () => liuErrors({ steps: 20, perturbation: 0.01 })[1],
    },
    {
      source: 'Liu (1994)',
      case: 'Example 1, polynomial march on 41 x 41 samples: relative error of the far flux',
      published: null,
      limit: 0.0126,
      measure: () => polynomialErrors('Liu 1')[1],
    },
  ],
};
