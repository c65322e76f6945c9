import type { Diagnostics, NameOf, ProgressCallback, Samples, Signal } from '../../core/types.js';
import type { MarchingMethod, StationSensor } from '../../models/station.js';
import type { Boundary, InitialTemperature, Wall } from '../../models/types.js';

/** The input of `trackFront`. */
export interface TrackFrontOptions {
  /** With the properties of the phase that the sensor is in, also beyond the front. */
  wall: Wall;
  /** In s, increasing; at least 8, and at most 200,000. */
  time: Samples;
  /** One sensor. Without a `flux`, it must be on the back face or have `initialTemperature`. */
  sensors: StationSensor[];
  /** The temperature of the front: the melting point, or any other. */
  isotherm: number;
  /**
   * The depth in m at which the search ends: a little beyond the farthest front. Default: the
   * front face, or the back face for a sensor on the front face.
   */
  searchTo?: number;
  /** For a sensor without a `flux`. Default: insulated. */
  back?: Boundary;
  /** Behind the sensor at the first time, for a sensor without a `flux`. */
  initialTemperature?: InitialTemperature;
  /** Default `'marching'`, the only one. */
  method?: 'marching' | MarchingMethod;
  /** Standard deviation of the readings, in K. Default: estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** The output of `trackFront`. */
export interface TrackFrontResult {
  /** At each time, the depth in m of the crossing nearest the sensor. `NaN` where there is none. */
  position: Float64Array;
  /** On the sensor's side of the front, in W/m², positive in the direction of depth. */
  flux: Float64Array;
  /** When the front passes each step of the march, in order of time. They fill in a fast front. */
  crossings: { time: Float64Array; position: Float64Array };
  diagnostics: Diagnostics<NameOf<MarchingMethod>>;
}

/** The input of `inverseStefan`. Give `volumetricLatentHeat` or `flux`. */
export interface InverseStefanOptions {
  /** The phase between the front face and the front: one plane layer of constant properties. */
  wall: Wall;
  /** In s, increasing; at least 8, and at most 200,000. */
  time: Samples;
  /** The depth of the front in m, wanted or measured. `NaN` is a missing reading. */
  position: Signal;
  /** In °C or K. */
  meltingTemperature: number;
  /** Density times latent heat, in J/m³. The phase beyond the front is at the melting point. */
  volumetricLatentHeat?: number;
  /** With `volumetricLatentHeat`: what happens as the front goes deeper. Default `'melting'`. */
  process?: 'melting' | 'freezing';
  /** What the layer conducts into the front, in W/m². It is negative in freezing. */
  flux?: Signal;
  /** Default `'marching'`, the only one. */
  method?: 'marching' | MarchingMethod;
  /** Standard deviations in m and W/m². A number is the position's. Default: estimated. */
  noise?: number | { position?: number; flux?: number };
  onProgress?: ProgressCallback;
}

/** The output of `inverseStefan`. Each array has a value for each time. */
export interface InverseStefanResult {
  /** Of the front face. */
  surfaceTemperature: Float64Array;
  /** Into the front face, in W/m². */
  flux: Float64Array;
  /** The smoothed depth of the front, in m. */
  position: Float64Array;
  diagnostics: Diagnostics<NameOf<MarchingMethod>>;
}
