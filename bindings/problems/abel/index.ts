export { abelInvert } from './invert.js';
export { solveAbel } from './solve.js';
export type {
  AbelHalves,
  AbelImageOptions,
  AbelImageResult,
  AbelMethod,
  AbelProfileOptions,
  AbelProfileResult,
  SolveAbelMethod,
  SolveAbelOptions,
  SolveAbelResult,
} from './types.js';
