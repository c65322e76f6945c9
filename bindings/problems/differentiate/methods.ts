import { SPLINE_PARAMETERS } from '../../regularize/spline/index.js';
import { cubicSpline } from './cubic-spline.js';
import { friedrichs } from './friedrichs.js';
import { gaussian } from './gaussian.js';
import { knowlesWallace } from './knowles-wallace.js';
import { loess } from './loess.js';
import { polynomial } from './polynomial.js';
import type { Estimate, Parameters, ScaledProblem } from './problem.js';
import { savitzkyGolay } from './savitzky-golay.js';
import { tensionSpline } from './tension-spline.js';
import { tikhonov } from './tikhonov.js';
import { totalVariation } from './total-variation.js';
import type { DifferentiateMethodName } from './types.js';

interface Method {
  parameters: readonly string[];
  /** Left out for the default, which does its own scaling. */
  solve?: (problem: ScaledProblem, parameters: Parameters) => Estimate;
  /** 3 if left out. */
  highestOrder?: number;
  /** The different x that it needs beyond the order of the derivative. 4 if left out. */
  spareSamples?: number;
  /** Whether spikes are taken out first, unless its parameter `rejectSpikes` is false. */
  dropsSpikes?: boolean;
}

export const METHODS: Record<DifferentiateMethodName, Method> = {
  spline: { parameters: SPLINE_PARAMETERS, spareSamples: 1 },
  polynomial: { parameters: ['degree'], solve: polynomial, spareSamples: 1 },
  loess: { parameters: ['window', 'degree'], solve: loess },
  'savitzky-golay': { parameters: ['window', 'degree'], solve: savitzkyGolay },
  tikhonov: { parameters: ['smoothness', 'alpha', 'cells', 'firstValue', 'rule'], solve: tikhonov },
  'cubic-spline': { parameters: ['alpha'], solve: cubicSpline, highestOrder: 2 },
  'tension-spline': {
    parameters: ['alpha', 'tension', 'knotSpacing'],
    solve: tensionSpline,
    highestOrder: 2,
  },
  friedrichs: { parameters: ['radius', 'ends', 'rule'], solve: friedrichs, highestOrder: 2 },
  gaussian: { parameters: ['radius', 'ends', 'rule'], solve: gaussian, highestOrder: 2 },
  'knowles-wallace': { parameters: ['iterations'], solve: knowlesWallace, highestOrder: 2 },
  'total-variation': {
    parameters: ['alpha', 'cells', 'rejectSpikes'],
    solve: totalVariation,
    dropsSpikes: true,
    highestOrder: 2,
  },
};
