import type { Diagnostics, NameOf, ProgressCallback, Samples } from '../../core/types.js';

/** Points on a plate, in m. */
export interface PlatePoints {
  x: Samples;
  y: Samples;
}

/** Points with their times, in s since the earlier moment: one for all, or one each. */
export interface TimedPlatePoints extends PlatePoints {
  time: number | Samples;
}

/** `rho` sets how fast the basis functions vary over the plate. Default 4. */
export type BackwardMeshlessMethod =
  | 'least-squares'
  | 'collocation'
  | {
      name: 'least-squares';
      rho?: number;
      /** Tikhonov's weight, over the largest squared singular value. Default: the most likely. */
      alpha?: number;
    }
  | {
      /** For exact data only. */
      name: 'collocation';
      rho?: number;
    };

/** The input of `backwardMeshless`. Among readings, `NaN` is missing. */
export interface BackwardMeshlessOptions {
  /** The corners of the plate in order, either way round. */
  outline: PlatePoints;
  /** In m²/s. */
  diffusivity: number;
  /** The time from the earlier moment to the `final` readings, in s. */
  elapsed: number;
  /** Temperatures over the plate at the end, in °C or K. */
  final: PlatePoints & { temperature: Samples };
  /** Temperatures on the edge, or anywhere else, along the way. */
  edge?: TimedPlatePoints & { temperature: Samples };
  /**
   * Gradients along the outward normal of the edge, in K/m: the inward heat flux over the
   * conductivity, so 0 where it is insulated. By default the normal is that of the nearest side.
   */
  gradient?: TimedPlatePoints & { value: number | Samples; normal?: PlatePoints };
  /** Where the heat equation is imposed. Default: points spread evenly over the plate and the time. */
  interior?: TimedPlatePoints;
  /** Where and when to report. Default: the `final` points, at time 0. */
  at?: PlatePoints & { time?: number | Samples };
  /** Default `'least-squares'`. */
  method?: BackwardMeshlessMethod;
  /** Standard deviation of the temperatures, or of each kind of reading. Default: estimated. */
  noise?: number | { temperature: number; gradient?: number };
  onProgress?: ProgressCallback;
}

/** The output of `backwardMeshless`. */
export interface BackwardMeshlessResult {
  /** The points reported, in m. */
  x: Float64Array;
  y: Float64Array;
  temperature: Float64Array;
  /** An estimate of the smallest feature resolved away from the edge at time 0, in m. */
  resolution: number;
  /** The number of independent patterns in space and time that were fitted. */
  modes: number;
  diagnostics: Diagnostics<NameOf<BackwardMeshlessMethod>>;
}
