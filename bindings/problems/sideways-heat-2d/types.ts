import type { OwnedField } from '../../core/field.js';
import type { Diagnostics, Field, NameOf, ProgressCallback, Samples } from '../../core/types.js';
import type { Wall } from '../../models/types.js';

/** Marches the coefficients of polynomials along the face. It serves layered walls too. */
export interface Sideways2dPolynomialMethod {
  name: 'polynomial';
  /**
   * Of the temperature along the face, up to 30: one for all patches, or one for each. Default:
   * the highest up to 10 that stands out of the noise.
   */
  degree?: number | Samples;
  /** The same for the flux. Default: `degree` if that is given, or else by the same rule. */
  fluxDegree?: number | Samples;
  /** Of the Gaussian exp(-t² / radius²), in s. Default: by quasi-optimality. */
  radius?: number;
  /** Steps across each layer. Default 10. */
  steps?: number;
  /** A long face is covered by overlapping patches this long, in m, of at least 17 positions. Default: 4 thicknesses. */
  patchLength?: number;
}

/** Guo and Murio's march by differences (Murio, 1993). It needs few steps and wide smoothing. */
export interface Sideways2dGuoMurioMethod {
  name: 'guo-murio';
  /** `'leapfrog'`, the default, is of second order in depth. `'euler'` is the published form. */
  form?: 'leapfrog' | 'euler';
  /** Of the Gaussian in time, in s. Default: by quasi-optimality. */
  radius?: number;
  /** Of the Gaussian along the face, in m. Default: the narrowest that keeps the noise small. */
  lateralRadius?: number;
  /** Steps across the wall. Default 5. */
  steps?: number;
  /** March on every so many positions, after smoothing on all. Default: about 0.2 thicknesses apart. */
  lateralStride?: number;
  /** `'extrapolate'`, the default, fills the rim. `'mask'` loses a position and a time at each step. */
  edges?: 'extrapolate' | 'mask';
  /**
   * The factor a in T_t = diffusivity (a T_zz + T_xx), where z is the depth. Default 1. It is not
   * listed in `diagnostics.parameters`, so pass it again with them.
   */
  coefficient?: (depth: number, x: number, t: number, temperature: number, flux: number) => number;
}

/** Liu's (1994) lagged march. It wants data far denser than the grid that it marches on. */
export interface Sideways2dLiuMethod {
  name: 'liu';
  /** Of the Gaussian in time, in s. Default: 1/15 of the record, or of 4 diffusion times if less. */
  radius?: number;
  /** Of the Gaussian along the face, in m. Default: 1/15 of the face's length. */
  lateralRadius?: number;
  /** Steps across the wall, at least 3. Default 20. */
  steps?: number;
  /** March on every so many times, after smoothing on all. Default: 3/8 of `radius` apart. */
  stride?: number;
  /** The same for positions. Default: 3/8 of `lateralRadius` apart. */
  lateralStride?: number;
  /**
   * The singular perturbation λ, in m; 0 turns it off. It damps a wave of number κ along the face
   * by about exp(-λ κ² depth). Default: 8 spacing² / thickness, and at most 0.02 thicknesses.
   */
  perturbation?: number;
  /** Recomputes the flux from the temperatures. Default false, or true with `sideMarch`. */
  fluxCorrection?: boolean;
  /** Narrows the Gaussian toward the record's ends, which are then not masked. Default false. */
  dynamical?: boolean;
  /** Marches along the face into the strips beside its edges, which are then not masked. Default false. */
  sideMarch?: boolean;
}

/** A method of `sidewaysHeat2d`, with any parameters that should not be chosen automatically. */
export type Sideways2dMethod =
  Sideways2dPolynomialMethod | Sideways2dGuoMurioMethod | Sideways2dLiuMethod;

/** The input of `sidewaysHeat2d`. A field has a row for each time and a column for each position. */
export interface SidewaysHeat2dOptions {
  /** From the measured face to the unknown one: plane, finite, of constant properties, with no source. */
  wall: Wall;
  /** Positions along the face, in m, increasing; at least 4. */
  x: Samples;
  /** In s, increasing; at least 8. There may be at most 10,000,000 positions × times. */
  time: Samples;
  /** Of the front face, in °C or K. `NaN` is a missing reading. */
  temperature: Field;
  /** Into the front face, in W/m². It is 0 for an insulated face. */
  flux: number | Field | ((x: number, t: number) => number);
  /** Depths in m at which `field` is wanted. Default: none. */
  depths?: Samples;
  /** Default `'polynomial'`. */
  method?: Sideways2dMethod['name'] | Sideways2dMethod;
  /** Standard deviations in K and W/m². A number is the temperature's. Default: estimated. */
  noise?: number | { temperature?: number; flux?: number };
  /** Receives the share of the work done. */
  onProgress?: ProgressCallback;
}

/** The answer of `sidewaysHeat2d`, at the caller's positions and times. It is `NaN` where masked. */
export interface SidewaysHeat2dResult {
  /** The fields' axes, in m and s. */
  x: Float64Array;
  time: Float64Array;
  /** Of the back face. */
  temperature: OwnedField;
  /** Through the back face, in W/m², positive in the direction of depth. */
  flux: OwnedField;
  /** If `depths` was given: a field for each depth. */
  field?: { depths: Float64Array; temperature: OwnedField[]; flux: OwnedField[] };
  /**
   * For `'guo-murio'` and `'liu'`: the most that smoothing and marching multiply a wave in the data
   * by. A flux counts as the temperature drop that it makes across the wall.
   */
  amplification?: number;
  diagnostics: Diagnostics<NameOf<Sideways2dMethod>>;
}
