import { frontError, profileError, sourceError, stefanError } from '../murio-applications-cases.js';

const source = 'Murio (1993)';

export default {
  title: 'Surface sources, melting fronts and initial profiles by marching',
  rows: [
    {
      source,
      case: 'Source behind a unit flux step, exact data: rms error',
      published: 0.087,
      limit: 0.11,
      measure: () => sourceError(1, 4, 0.04, { noise: 0 }),
    },
    {
      source,
      case: 'The same with noise 0.005: rms error',
      published: 0.104,
      limit: 0.16,
      measure: () => sourceError(1, 4, 0.06),
      note: 'Ours is a median of 15 draws.',
    },
    {
      source,
      case: 'Melting front, automatic radius: rms error',
      published: 0.0041,
      limit: 0.008,
      measure: () => frontError(3),
      note: 'His figure is for a radius of 0.04, at which we cannot reproduce it.',
    },
    {
      source,
      case: 'Inverse Stefan problem, automatic radius: rms error of the wall flux',
      published: 0.0041,
      limit: 0.007,
      measure: () => stefanError('flux', 'flux'),
      note: 'His figure is for a radius of 0.04, at which we cannot reproduce it.',
    },
    {
      source,
      case: 'Initial profile sin(πx): rms error',
      published: 0.093,
      limit: 0.093,
      measure: () => profileError(8, 0.04),
    },
  ],
};
