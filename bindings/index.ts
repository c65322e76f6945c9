export { WellposedError } from './core/error.js';
export type { ErrorCode } from './core/error.js';
export type {
  Diagnostics,
  Field,
  ProgressCallback,
  Samples,
  Signal,
  Warning,
} from './core/types.js';
export type { Boundary, InitialTemperature, Layer, Property, Wall } from './models/types.js';
export { simulateHeat } from './problems/simulate-heat/index.js';
export type { SimulateHeatOptions, SimulateHeatResult } from './problems/simulate-heat/index.js';
export { surfaceHeatFlux } from './problems/surface-heat-flux/index.js';
export type * from './problems/surface-heat-flux/types.js';
export { mollify } from './problems/mollify/index.js';
export type {
  MollifyFieldOptions,
  MollifyFieldResult,
  MollifyMethod,
  MollifyOptions,
  MollifyResult,
} from './problems/mollify/index.js';
export { convolve } from './regularize/convolve.js';
export type { ConvolveOptions, ConvolveResult } from './regularize/convolve.js';
export { solveTridiagonal } from './solvers/tridiagonal.js';
export type { TridiagonalOptions, TridiagonalResult } from './solvers/tridiagonal.js';
