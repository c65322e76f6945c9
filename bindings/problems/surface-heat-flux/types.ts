import type { Diagnostics, NameOf, ProgressCallback, Samples, Signal } from '../../core/types.js';
import type { Boundary, InitialTemperature, Wall } from '../../models/types.js';
import type { ClassicalMethod } from './classical-types.js';

export type * from './classical-types.js';

/** A temperature log from one depth. */
export interface Sensor {
  /** In m from the front face: anywhere from the surface to the back. */
  depth: number;
  /** In °C or K, one for each time. `NaN` marks a missing reading. */
  temperature: Samples;
  /** Standard deviation of the readings, in K. Default: the common `noise`, or else estimated. */
  noise?: number;
  /** Of a sensor that follows the wall with a first-order lag, in s. Default 0. */
  timeConstant?: number;
}

/** A Kalman smoother over all sensors. It takes any record, and gives error bars. */
export interface SmootherMethod {
  name: 'smoother';
  /** 1 lets the flux jump, and 2 keeps it smooth. Default: by likelihood, or 2 with `lambda`. */
  order?: 1 | 2;
  /**
   * How freely the flux (order 1) or its slope (order 2) wanders: its variance per second, over
   * the variance of the first sensor's noise. Greater is less smooth. Default: the most likely.
   */
  lambda?: number;
  /**
   * The time in s over which the noise's autocorrelation falls to 1/e; 0 for white noise.
   * Default: by likelihood, or 0 with `lambda`.
   */
  correlationTime?: number;
}

/** A method of `surfaceHeatFlux` with its parameters. */
export type FluxMethod = SmootherMethod | ClassicalMethod;

/** The input of `surfaceHeatFlux`. */
export interface SurfaceHeatFluxOptions {
  wall: Wall;
  /** Increasing times in s, at any spacing and from any origin. */
  time: Samples;
  sensors: Sensor[];
  /** Default: insulated. */
  back?: Boundary;
  /** At the first time, in the sensors' unit. Default: uniform, and estimated from the log. */
  initialTemperature?: InitialTemperature;
  /** Of the fluid at the front face. With it the result has `heatTransferCoefficient`. */
  fluidTemperature?: Signal;
  /** Leave out isolated readings that are far off their neighbours, and warn. Default true. */
  rejectSpikes?: boolean;
  /** Default `'smoother'`. */
  method?: FluxMethod['name'] | FluxMethod;
  /** Standard deviation of the readings, in K. Default: estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** The output of `surfaceHeatFlux`. Each array has a value for each time. */
export interface SurfaceHeatFluxResult {
  /** In W/m², positive into the wall. */
  flux: Float64Array;
  /** One standard deviation of `flux`, for a wall that is as described. From the smoother only. */
  fluxError?: Float64Array;
  surfaceTemperature: Float64Array;
  /** flux / (fluid - surface), in W/m²/K. `NaN` where the two temperatures are too near. */
  heatTransferCoefficient?: Float64Array;
  /** What each sensor would have read under this flux. */
  fitted: Float64Array[];
  /** The uniform initial temperature that was estimated, if none was given. */
  initialTemperature?: number;
  diagnostics: Diagnostics<NameOf<FluxMethod>>;
}
