export { reverseViscousWave } from './reverse.js';
export { simulateViscousWave } from './simulate.js';
export type {
  ReverseViscousWaveOptions,
  ReverseViscousWaveResult,
  SimulateViscousWaveOptions,
  SimulateViscousWaveResult,
  ViscousWaveMethod,
  ViscousWaveOptions,
  WaveSmoothing,
} from './types.js';
