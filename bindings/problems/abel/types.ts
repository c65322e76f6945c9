import type { OwnedField } from '../../core/field.js';
import type { SeriesOptions } from '../../core/series.js';
import type { Diagnostics, Field, NameOf, ProgressCallback, Samples } from '../../core/types.js';

/** The methods that `abelInvert` and `solveAbel` share. */
export type AbelMethodName =
  'mollified-data' | 'mollified-kernel' | 'truncated-kernel' | 'tikhonov';

/**
 * A method of `abelInvert`. A parameter that is left out is chosen from the data. `radius` is the
 * Gaussian's, in the units of dx, and 0 does not smooth. `cutoff` is the reach of the kernel's
 * flattened part, in dx². `alpha` weighs the squares of the profile (`order` 0, in dx²) or of its
 * slope (`order` 1, the default, in dx⁴).
 */
export type AbelMethod =
  | AbelMethodName
  | { name: 'mollified-data' | 'mollified-kernel'; radius?: number }
  | { name: 'truncated-kernel'; cutoff?: number }
  | { name: 'tikhonov'; alpha?: number; order?: 0 | 1 };

/**
 * What to do with the two sides of the axis: invert their mean, invert each by itself, or invert
 * one and mirror it.
 */
export type AbelHalves = 'average' | 'separate' | 'left' | 'right';

interface ProjectionOptions {
  /** The width of a pixel, in any unit of length. */
  dx: number;
  /**
   * The column of the axis, counted from 0 at the centre of the first pixel; fractions are allowed,
   * from -0.5, its outer edge. `'auto'` finds it. The default is `'auto'` for an image and 0 for a profile.
   */
  axis?: number | 'auto';
  /** Default `'average'`. */
  halves?: AbelHalves;
  /** Default `'mollified-data'`. */
  method?: AbelMethod;
  /** Standard deviation of one pixel. By default it is estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** One line across the object. */
export interface AbelProfileOptions extends ProjectionOptions {
  /** Line-of-sight integrals, from the axis outward unless `axis` is given. `NaN` means missing. */
  projection: Samples;
}

/** A side view of an object whose axis runs down the columns. */
export interface AbelImageOptions extends ProjectionOptions {
  /** Line-of-sight integrals. `NaN` means missing. */
  projection: Field;
}

/** The answer of `abelInvert` for one line. */
export interface AbelProfileResult {
  /** The local value at each sample, in the units of the projection over those of dx. */
  profile: Float64Array;
  /** The projection that the profile accounts for. */
  fitted: Float64Array;
  /** The index of the axis, given or found. */
  axis: number;
  diagnostics: Diagnostics<NameOf<AbelMethod>>;
}

/** The answer of `abelInvert` for an image. */
export interface AbelImageResult {
  /** The slice through the axis, in the units of the projection over those of dx. */
  profile: OwnedField;
  /** The column of the axis, given or found. */
  axis: number;
  diagnostics: Diagnostics<NameOf<AbelMethod>>;
}

/**
 * A method of `solveAbel`. A parameter that is left out is chosen from the data. `radius` and
 * `cutoff` are in the units of x, and `alpha` in x for `order` 0 or x³ for `order` 1, the default.
 * `form: 'murio'` is the scheme as printed in 1993, which the default `'centred'` improves on.
 * `initial` is the solution at the origin, whose share of the data is inverted exactly.
 */
export type SolveAbelMethod =
  | AbelMethodName
  | ({ initial?: number } & (
      | { name: 'mollified-data'; radius?: number }
      | { name: 'mollified-kernel'; radius?: number; form?: 'centred' | 'murio' }
      | { name: 'truncated-kernel'; cutoff?: number }
      | { name: 'tikhonov'; alpha?: number; order?: 0 | 1; form?: 'centred' | 'murio' }
    ));

/** Samples of y(x) = ∫ g(s) / √(x − s) ds, taken from `origin` to x. */
export interface SolveAbelOptions extends SeriesOptions {
  /** The lower limit of the integral. By default the least x. */
  origin?: number;
  /**
   * What y at the origin stands for: nothing but noise (`'zero'`, the default), an `'offset'` of
   * all the data, or a `'singular'` term y(0) / (π √x) of the solution.
   */
  start?: 'zero' | 'offset' | 'singular';
  /** Default `'mollified-data'`. */
  method?: SolveAbelMethod;
  /** Standard deviation of y. By default it is estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** The answer of `solveAbel`, in the caller's order. */
export interface SolveAbelResult {
  x: Float64Array;
  /** g, in the units of y / √x. */
  solution: Float64Array;
  /** The y that the solution accounts for. */
  fitted: Float64Array;
  diagnostics: Diagnostics<NameOf<SolveAbelMethod>>;
}
