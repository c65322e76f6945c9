export { fractionalDerivative } from './derivative.js';
export { fractionalIntegral } from './integral.js';
export type {
  FractionalDerivativeOptions,
  FractionalDerivativeResult,
  FractionalIntegralOptions,
  FractionalIntegralResult,
  FractionalMethod,
} from './types.js';
export { integrate } from './quadrature.js';
