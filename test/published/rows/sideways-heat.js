import { bodaghiErrors, linearError, nonlinearWaveError, slabError } from '../sideways-cases.js';

const BODAGHI = 'Bodaghi and Zakeri (2016)';

export default {
  title: 'The back face from the front face',
  rows: [
    {
      source: BODAGHI,
      case: 'Far face, 30 steps, noise 0.001: rms error',
      published: 0.0056,
      limit: 0.0056,
      measure: () => bodaghiErrors(0.001, 30, 30, 'euler')[2],
    },
    {
      source: BODAGHI,
      case: 'Far face, 30 steps, noise 0.01: rms error',
      published: 0.0082,
      limit: 0.025,
      measure: () => bodaghiErrors(0.01, 30, 30, 'euler')[2],
      note: 'Ours is a median of 10 draws, which scatter widely.',
    },
    {
      source: BODAGHI,
      case: 'A wave in their material, midpoint form: rms error',
      published: null,
      limit: 0.026,
      measure: () => nonlinearWaveError('midpoint'),
    },
    {
      source: 'Murio (1993)',
      case: 'Nonlinear slab, noise 0.005: rms error of the surface gradient',
      published: 0.134,
      limit: 0.1625,
      measure: () => slabError('nonlinear', 0.07, 0.005),
      note: 'At his radius our march smooths more, since it does so at every step.',
    },
    {
      source: 'Cannon and Ewing',
      case: 'Their step at depth 0.7, local polynomials, noise 0.001: rms error',
      published: null,
      limit: 0.0032,
      measure: () => linearError('step', 0.7, 'taylor'),
    },
  ],
};
