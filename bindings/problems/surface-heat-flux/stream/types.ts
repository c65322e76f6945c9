import type { Diagnostics, Samples } from '../../../core/types.js';
import type { Boundary, Wall } from '../../../models/types.js';
import type { Sensor, SmootherMethod } from '../types.js';

/** The input of `surfaceHeatFluxStream`. */
export interface SurfaceHeatFluxStreamOptions {
  /** With constant properties and no sources. */
  wall: Wall;
  /** Where they are. Their readings come through `push`. */
  sensors: Omit<Sensor, 'temperature'>[];
  /** The usual time between samples, in s. The actual times may differ from it. */
  step: number;
  /**
   * How long an answer waits for later readings, in s. Longer is more accurate. Default: the
   * shallowest sensor's depth² / diffusivity plus twice its time constant, and at least 20 steps.
   */
  lag?: number;
  /** Insulated (the default), or a convection or a temperature with constant values. */
  back?: Boundary;
  /** Uniform, at the first sample. Default: estimated. */
  initialTemperature?: number;
  /** Default: order 2, white noise, and a `lambda` that follows the recent readings. */
  method?: 'smoother' | SmootherMethod;
  /** Standard deviation of the readings, in K. Default: estimated from the recent ones. */
  noise?: number;
}

/** The answer for one time. */
export interface FluxSample {
  /** In s, as it was pushed. */
  time: number;
  /** In W/m², positive into the wall. */
  flux: number;
  /** One standard deviation of `flux`. */
  fluxError: number;
  surfaceTemperature: number;
}

/** A running estimate of the surface heat flux. */
export interface FluxStream {
  /** How many samples the answers lag behind. */
  readonly lagSamples: number;
  /** The same in s, at the usual step. */
  readonly lag: number;
  /**
   * Takes a time in s and each sensor's reading (`NaN` if missing). Returns the answer for the
   * sample `lagSamples` back, once there is one. A sample that is refused changes nothing.
   */
  push(time: number, temperature: number | Samples): FluxSample | undefined;
  /** The answers so far for the samples that `push` has not yet returned. The stream goes on. */
  pending(): FluxSample[];
  /** The parameters and the noise that hold at present. */
  diagnostics(): Diagnostics;
}
