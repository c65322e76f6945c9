export { solveTransport } from './line.js';
export { solveTransport2d } from './plane.js';
export type {
  TransportBoundary,
  TransportBoundary2d,
  TransportCoefficient,
  TransportCoefficient2d,
  TransportMeshOptions,
  TransportOptions,
  TransportRectangleOptions,
  TransportResult,
  TransportResult2d,
  TransportWeighting,
} from './types.js';
