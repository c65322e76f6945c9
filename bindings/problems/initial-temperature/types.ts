import type { Diagnostics, NameOf, ProgressCallback, Samples } from '../../core/types.js';
import type { MarchingMethod, StationSensor } from '../../models/station.js';
import type { Boundary, InitialTemperature, Wall } from '../../models/types.js';
import type { AlphaParameters, Contraction } from '../../regularize/fixed-point/types.js';

/** What the two methods that fit a model of the wall have in common. */
export interface ProfileFitParameters {
  /** Cosines that make up the profile, from 2 to 64. Default 24, or 12 for Gauss-Newton. */
  modes?: number;
  /** Of the model across the wall. Default 100. */
  cells?: number;
  /** Of the model in time, besides some short ones at the start. Default 400 to 4000. */
  timeSteps?: number;
  /** The uniform temperature that the profile is drawn toward. Default: the first reading. */
  prior?: number;
  /** Default 50. */
  maxIterations?: number;
}

/** The regularized fixed-point iteration of Pereverzyev, Pinnau and Siedow (2005). */
export interface ProfileFixedPointMethod extends ProfileFitParameters, AlphaParameters {
  name: 'fixed-point';
  /** Go over to Gauss-Newton if the iteration does not settle. Default true. */
  fallback?: boolean;
}

/** Regularized Gauss-Newton steps: slower, but they stay bounded under a strong source. */
export interface ProfileGaussNewtonMethod extends ProfileFitParameters, AlphaParameters {
  name: 'gauss-newton';
}

/** A method of `initialTemperature` with its parameters. */
export type InitialTemperatureMethod =
  ProfileFixedPointMethod | ProfileGaussNewtonMethod | MarchingMethod;

/** The input of `initialTemperature`. */
export interface InitialTemperatureOptions {
  wall: Wall;
  /** In s, increasing; from 8 to 200,000. The profile is that of the first time. */
  time: Samples;
  /** Any number for a fit; one for `'marching'`. */
  sensors: StationSensor[];
  /** Default: insulated. A march needs only the face that its sensor is on. */
  front?: Boundary;
  /** Default: insulated. */
  back?: Boundary;
  /**
   * Radiation inside one plane layer of grey glass, between black surroundings at `ambient`.
   * `absorption` is in 1/m, and all temperatures in kelvin. Not for `'marching'`.
   */
  radiation?: { absorption: number; ambient: number };
  /**
   * Heat released in W/m³ at each of the model's depths, given the temperatures there and the
   * time. Not for `'marching'`.
   */
  source?: (temperature: Float64Array, depths: Float64Array, t: number) => Samples;
  /** For `'marching'`: the initial temperature behind the sensor. It stands in for a `flux`. */
  behind?: InitialTemperature;
  /** Where the profile is wanted, in m. Default: 101 even depths. */
  depths?: Samples;
  /** For a fit: the number of random pairs of profiles that `contraction` is estimated from. */
  contraction?: number;
  /** Default `'fixed-point'`, or `'marching'` given `behind` or a sensor's `flux`. */
  method?: InitialTemperatureMethod['name'] | InitialTemperatureMethod;
  /** Standard deviation of the readings, in K. Default: estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** The output of `initialTemperature`. */
export interface InitialTemperatureResult {
  /** In m. */
  depths: Float64Array;
  /** At those depths and the first time. */
  temperature: Float64Array;
  /** In m: features narrower than about this are lost. */
  resolution: number;
  /** From a fit: what each sensor would have read, starting from this profile. */
  fitted?: Float64Array[];
  /** From a fit. */
  iterations?: number;
  /** If it was asked for. */
  contraction?: Contraction;
  /** From a march: the front face's temperature at each time. */
  surfaceTemperature?: Float64Array;
  diagnostics: Diagnostics<NameOf<InitialTemperatureMethod>>;
}
