import type { Diagnostics, NameOf, ProgressCallback, Samples, Signal } from '../../core/types.js';
import type { Wall } from '../../models/types.js';

/** Bodaghi and Zakeri's (2016) space march, which smooths at every step. It serves any wall. */
export interface SidewaysMollificationMethod {
  name: 'mollification';
  /** `'midpoint'`, the default, is of second order in space. `'euler'` is the published form. */
  form?: 'midpoint' | 'euler';
  /**
   * Of the Gaussian exp(-t² / radius²), in s: one for all, or one for the temperature, one for the
   * flux and one for each step. Default: one by quasi-optimality, or for `'euler'` each by
   * cross-validation.
   */
  radius?: number | Samples;
  /** Steps across the wall, at least one for each layer. Default 40. */
  steps?: number;
  /** How a history goes on past its ends. Default `'odd'`, or `'constant'` for `'euler'`. */
  ends?: 'odd' | 'constant';
  /** The profile at the last time, if it was measured: depths in m. It steadies that end. */
  finalTemperature?: { depth: Samples; value: Samples };
}

/** Cannon and Ewing's series in the depth, for one plane layer of constant properties. */
export interface SidewaysTaylorMethod {
  name: 'taylor';
  /** Local least-squares polynomials (the default), or plain differences. */
  derivatives?: 'polynomial' | 'central' | 'forward';
  /** Time derivatives in the series, which is the polynomials' degree. Default 6, or 3 for differences. */
  terms?: number;
  /** Polynomials: half the span of each fit, in s. Default: by quasi-optimality. */
  halfWidth?: number;
  /**
   * Differences: their step in s, or one for each order, rounded to whole samples. Default: one
   * for all, by quasi-optimality.
   */
  spacing?: number | Samples;
  /** Differences: Cannon and Ewing's constant E, a multiple of the relative noise, which sets `spacing`. */
  errorBound?: number;
}

/** Chorfi and Alem's (2015) time differences, for walls without sources or tables against temperature. */
export interface SidewaysTimeDifferencesMethod {
  name: 'time-differences';
  /** Default `'central'`. */
  scheme?: 'central' | 'backward' | 'forward';
  /** The highest frequency kept, in Hz. Default: where the data sink into their noise, or lower. */
  cutoff?: number;
}

/** A method of `sidewaysHeat`, with any parameters that should not be chosen automatically. */
export type SidewaysMethod =
  SidewaysMollificationMethod | SidewaysTaylorMethod | SidewaysTimeDifferencesMethod;

/** The input of `sidewaysHeat`. */
export interface SidewaysHeatOptions {
  /** From the measured face to the unknown one. It must be finite. */
  wall: Wall;
  /** In s, increasing; at least 8, and at most 1,000,000. */
  time: Samples;
  /** Of the front face, in °C or K. `NaN` is a missing reading. */
  temperature: Samples;
  /** Into the front face, in W/m². It is 0 for an insulated face. */
  flux: Signal;
  /** Depths in m at which `field` is wanted. Default: none. */
  depths?: Samples;
  /** Default `'mollification'`. */
  method?: SidewaysMethod['name'] | SidewaysMethod;
  /** Standard deviations in K and W/m². A number is the temperature's. Default: estimated. */
  noise?: number | { temperature?: number; flux?: number };
  /** Receives the share of the work done. */
  onProgress?: ProgressCallback;
}

/** The answer of `sidewaysHeat`. It is `NaN` before the first and after the last reading. */
export interface SidewaysHeatResult {
  /** Of the back face, at each time. */
  temperature: Float64Array;
  /** Through the back face, in W/m² of that face, positive in the direction of depth. */
  flux: Float64Array;
  /** If `depths` was given: `temperature[d][i]` and `flux[d][i]` at each depth and time. */
  field?: { depths: Float64Array; temperature: Float64Array[]; flux: Float64Array[] };
  diagnostics: Diagnostics<NameOf<SidewaysMethod>>;
}
