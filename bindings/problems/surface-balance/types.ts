import type { Diagnostics, Signal, NameOf } from '../../core/types.js';
import type { MarchingMethod, StationSensor } from '../../models/station.js';
import type { FluxMethod, Sensor, SurfaceHeatFluxOptions } from '../surface-heat-flux/index.js';

export type { MarchingMethod, StationSensor };

/** What `surfaceSource` and `radiationLaw` need to find the surface's temperature and flux. */
export interface SurfaceBalanceOptions extends Omit<
  SurfaceHeatFluxOptions,
  'sensors' | 'method' | 'fluidTemperature'
> {
  /** As for `surfaceHeatFlux`, or one sensor that also knows its `flux`. */
  sensors: (Sensor | StationSensor)[];
  /** Any method of `surfaceHeatFlux`, or `'marching'`, the default where a sensor has a `flux`. */
  method?: FluxMethod['name'] | FluxMethod | 'marching' | MarchingMethod;
}

/** A loss of `coefficient (T - ambient) + emissivity σ (T⁴ - ambient⁴)`. */
export interface SurfaceLoss {
  /** In W/m²/K. Default 0. */
  coefficient?: Signal;
  /** From 0, the default, to 1. Radiation needs all temperatures in kelvin. */
  emissivity?: number;
  /** Temperature of the fluid and of the surroundings. */
  ambient: Signal;
}

/** The input of `surfaceSource`. */
export interface SurfaceSourceOptions extends SurfaceBalanceOptions {
  /** What the front face loses, or a function of its temperature and the time that gives W/m². */
  loss: SurfaceLoss | ((temperature: number, t: number) => number);
}

/** The balance `flux = source - loss` of the front face, at each time. */
export interface SurfaceBalance {
  /** Conducted into the wall, in W/m². */
  flux: Float64Array;
  /** Given off to the surroundings, in W/m². */
  loss: Float64Array;
  surfaceTemperature: Float64Array;
  diagnostics: Diagnostics<NameOf<FluxMethod | MarchingMethod>>;
}

/** The output of `surfaceSource`. */
export interface SurfaceSourceResult extends SurfaceBalance {
  /** Absorbed by the front face, in W/m². */
  source: Float64Array;
  /** One standard deviation of `source`, with the loss taken as exact. From the smoother only. */
  sourceError?: Float64Array;
}

/** The input of `radiationLaw`. */
export interface RadiationLawOptions extends SurfaceBalanceOptions {
  /** Absorbed by the front face, in W/m². It is 0 for a body that only cools. */
  source: Signal;
  /** Temperature of the surroundings. With it, `emissivity` and `coefficient` are fitted. */
  ambient?: Signal;
  /** If it is known, from 0 to 1. Unless it is 0, temperatures must be in kelvin. Default: fitted. */
  emissivity?: number;
  /** Of convection, in W/m²/K, if it is known. Default: fitted. */
  coefficient?: number;
  /** What `heatTransferCoefficient` multiplies. Default: `temperature - ambient`. */
  drive?: (temperature: number, t: number) => number;
}

/** The output of `radiationLaw`. `loss` is `NaN` near a jump of the source, and near the ends. */
export interface RadiationLawResult extends SurfaceBalance {
  /** The loss in W/m² against the surface's temperature, which increases. */
  law: { temperature: Float64Array; loss: Float64Array; fitted?: Float64Array };
  /** Given `ambient`. It is `NaN` if the temperatures visited cannot determine it. */
  emissivity?: number;
  /** One standard deviation; 0 for a value that was given. */
  emissivityError?: number;
  /** Of convection, in W/m²/K, as for `emissivity`. */
  coefficient?: number;
  coefficientError?: number;
  /**
   * Given `ambient` or `drive`: at each time, the loss over the drive. The radiation of a given
   * `emissivity` is taken off first. `NaN` where the drive is too small to divide by.
   */
  heatTransferCoefficient?: Float64Array;
}
