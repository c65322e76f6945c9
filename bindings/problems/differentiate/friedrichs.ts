// Friedrichs's (1944) mollifier: convolve with a bump that vanishes beyond the radius, then take
// differences.
import { mollifiedDerivative } from './mollified.js';
import type { Estimate, Parameters, ScaledProblem } from './problem.js';

export function friedrichs(problem: ScaledProblem, parameters: Parameters): Estimate {
  // A radius that suits the values leaves a second derivative mostly noise.
  return mollifiedDerivative(
    problem,
    parameters,
    'friedrichs',
    problem.order > 1 ? 'slope' : 'gcv',
  );
}
