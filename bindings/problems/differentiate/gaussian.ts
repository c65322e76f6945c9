// Murio's (1993) mollification: convolve with exp(-x² / radius²), then take differences.
import { mollifiedDerivative } from './mollified.js';
import type { Estimate, Parameters, ScaledProblem } from './problem.js';

export function gaussian(problem: ScaledProblem, parameters: Parameters): Estimate {
  return mollifiedDerivative(problem, parameters, 'gaussian');
}
