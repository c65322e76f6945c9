// Friedrichs's (1944) mollifier: convolve with a bump that vanishes beyond the radius, then take
// differences.
import { mollifiedDerivative } from './mollified.js';
import type { Estimate, Parameters, ScaledProblem } from './problem.js';

export function friedrichs(problem: ScaledProblem, parameters: Parameters): Estimate {
  return mollifiedDerivative(problem, parameters, 'friedrichs');
}
