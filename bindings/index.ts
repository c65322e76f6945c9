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
