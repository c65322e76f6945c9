import type { OwnedField } from '../../core/field.js';
import type { Diagnostics, NameOf, ProgressCallback, Samples, Signal } from '../../core/types.js';
import type { Boundary, InitialTemperature, Wall } from '../../models/types.js';
import type { Sensor } from '../surface-heat-flux/index.js';

/** A temperature log from one point of a wall. */
export interface Sensor2d extends Sensor {
  /** In m along the wall, from 0 to `width`. */
  x: number;
}

/** A log of the heat flux at one point of a back face whose temperature is known. */
export interface FluxGauge {
  /** In m along the wall, from 0 to `width`. */
  x: number;
  /** In W/m², positive into the wall, one for each time. `NaN` marks a missing reading. */
  flux: Samples;
  /** Standard deviation of the readings, in W/m². Default: estimated. */
  noise?: number;
}

/**
 * Splits a row of sensors into cosine waves, and smooths each as a 1-D problem. The parameters are
 * those of `SmootherMethod`: one for all modes, or one for each from the uniform mode up.
 */
export interface CosineModesMethod {
  name: 'cosine-modes';
  /** Default: by likelihood. */
  order?: 1 | 2 | Samples;
  /** 0, or the end of the list, leaves a mode out. Default: the most likely, or 0 below the noise. */
  lambda?: number | Samples;
  /** In s. Default: by likelihood, or 0 with `lambda`. */
  correlationTime?: number | Samples;
}

/** Fits a cubic B-spline patch through a finite-element model (Dorai and Tortorelli, 1997). */
export interface FiniteElementMethod {
  name: 'finite-elements';
  /** What the patch describes on the front face. Default `'flux'`. */
  unknown?: 'flux' | 'temperature';
  /** Default `'gauss-newton'`. The others use the adjoint gradient, and Newton the full Hessian. */
  optimizer?: 'gauss-newton' | 'newton' | 'bfgs' | 'bfgs-newton';
  /** A penalty on slopes, or the leading eigenvectors of the Hessian alone. Default `'tikhonov'`. */
  filter?: 'tikhonov' | 'truncation';
  /**
   * The objective is half the sum of squared misfits, each scaled to the first log's noise, plus
   * alpha ∫∫ (lengthScale ∂/∂x)² + (timeScale ∂/∂t)² dx dt of the patch. Default: by `rule`.
   */
  alpha?: number;
  /** The eigenvectors that truncation keeps. Default: by `rule`. */
  rank?: number;
  /** Default `'gcv'`. */
  rule?: 'gcv' | 'likelihood';
  /** In m. Default `width`. */
  lengthScale?: number;
  /** In s. Default: the length of the record, or less with fewer positions than `verticesAlong`. */
  timeScale?: number;
  /** Of the patch along the wall, at least 4. Default: what the sensors can resolve. */
  verticesAlong?: number;
  /** The same in time. */
  verticesInTime?: number;
  /** Elements of the mesh along the wall. Default: enough for the patch and the sensors' depth. */
  cellsAlong?: number;
  /** The same through the wall. */
  cellsThrough?: number;
  /** How many times thicker the cells are at the back. Default: automatic, or 1 with `cellsThrough`. */
  grading?: number;
  /** Time steps in the usual interval between samples. Default: at least 4 between knots. */
  substeps?: number;
  /** 1 for backward Euler. Default 2, for second-order backward differences. */
  timeOrder?: 1 | 2;
  /** Of each optimizer. Default 30, or 300 for `'bfgs'` and 60 for `'bfgs-newton'`. */
  maxIterations?: number;
  /** `'bfgs-newton'` switches at this value of the objective. Default: see `switchRatio`. */
  switchBelow?: number;
  /** Or at this share of its first value. Default 1e-4. */
  switchRatio?: number;
  /** Also return `eigenvalues` and `eigenvectors`. Default false. */
  eigenbasis?: boolean;
}

/** The input of `surfaceHeatFlux2d`. */
export interface SurfaceHeatFlux2dOptions {
  /** Plane, or a cylinder along whose axis x runs. */
  wall: Wall;
  /** The wall's extent in x, in m. */
  width: number;
  /** Increasing times in s, at any spacing and from any origin. */
  time: Samples;
  /** May be left out if there are `gauges`. */
  sensors?: Sensor2d[];
  /** They need a `back` of type `'temperature'`. */
  gauges?: FluxGauge[];
  /** The same all along the wall. Default: insulated. */
  back?: Boundary;
  /** At x = 0 and x = `width`. Default: insulated. */
  sides?: { type: 'insulated' } | { type: 'temperature'; value: Signal };
  /** The same all along the wall. Default: uniform, and estimated from the logs. */
  initialTemperature?: InitialTemperature;
  /** Increasing positions of the results, in m. Default: those of the sensors and gauges. */
  x?: Samples;
  /** Leave out isolated readings of `sensors` that are far off their neighbours. Default true. */
  rejectSpikes?: boolean;
  /** Default: `'cosine-modes'` for an even row in a linear wall, or else `'finite-elements'`. */
  method?: 'cosine-modes' | 'finite-elements' | CosineModesMethod | FiniteElementMethod;
  /** Standard deviation of the sensors' readings, in K. Default: estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** The output of `surfaceHeatFlux2d`. A field has a row for each time and a column for each x. */
export interface SurfaceHeatFlux2dResult {
  /** The fields' axes, in m and s. */
  x: Float64Array;
  time: Float64Array;
  /** In W/m², positive into the wall. */
  flux: OwnedField;
  /**
   * One standard deviation of `flux`, without detail that the modes or the patch cannot hold.
   * Finite elements give it for an unknown flux under a penalty.
   */
  fluxError?: OwnedField;
  surfaceTemperature: OwnedField;
  /** What each sensor, then each gauge, would have read. */
  fitted: Float64Array[];
  /** The uniform initial temperature that was estimated, if none was given. */
  initialTemperature?: number;
  /** From finite elements: the last value of the objective, and the steps that led to it. */
  objective?: number;
  iterations?: number;
  /** Of the Hessian without its penalty, in falling order. Small ones mark what the data miss. */
  eigenvalues?: Float64Array;
  /** For each eigenvalue, the vertices of the patch, along the wall first. */
  eigenvectors?: Float64Array[];
  diagnostics: Diagnostics<NameOf<CosineModesMethod | FiniteElementMethod>>;
}
