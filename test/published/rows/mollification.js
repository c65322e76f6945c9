import {
  absoluteError,
  denseError,
  errorShare,
  fast,
  parabola,
  slopeError,
  slow,
} from '../murio-differentiation-cases.js';

const source = 'Murio (1993)';
const BIAS = "The book's figure is no more than about the bias of this radius on exact data.";

export default {
  title: 'Mollified derivatives',
  rows: [
    {
      source,
      case: 'Slope of x − x²/2, noise within ±0.02, radius 0.1: interior L2 error',
      published: 0.001108,
      limit: 0.02,
      measure: () => absoluteError(parabola, 0.1),
      note: 'Not reproduced: the noise that this radius lets through is about ten times the published error.',
    },
    {
      source,
      case: 'Slope of sin 4πx, noise within ±0.01, radius 0.02: interior relative error',
      published: 0.01976,
      limit: 0.027,
      measure: () => errorShare(slow, 0.02),
      note: BIAS,
    },
    {
      source,
      case: 'Slope of sin 10πx, noise within ±0.1, radius 0.02: interior relative error',
      published: 0.1118,
      limit: 0.155,
      measure: () => errorShare(fast, 0.02),
      note: BIAS,
    },
    {
      source,
      case: 'Slope of sin 4πx, noise within ±0.01, automatic radius: relative error up to the ends',
      published: null,
      limit: 0.045,
      measure: () => slopeError(slow, {}),
    },
    {
      source: 'Analytic solution',
      case: 'Slope of exp x, 1001 samples, noise 0.003, automatic radius: relative error up to the ends',
      published: null,
      limit: 0.0055,
      measure: denseError,
    },
  ],
};
