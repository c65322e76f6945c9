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
