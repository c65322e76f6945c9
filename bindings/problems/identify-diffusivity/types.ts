import type { OwnedField } from '../../core/field.js';
import type { Diagnostics, Field, ProgressCallback, Samples, Signal } from '../../core/types.js';
import type { SplineParameters } from '../../regularize/spline/index.js';

/** What every form of `identifyDiffusivity` takes. */
interface CommonOptions {
  /** Increasing positions, in m. */
  x: Samples;
  onProgress?: ProgressCallback;
}

/** What the forms take that see u at every x. */
interface MeasuredOptions extends CommonOptions {
  /** Where `flux` applies, in m. By default the first x. */
  fluxAt?: number;
  /** `'value'` also returns `law`, the diffusivity against u. `'position'` by default. */
  dependsOn?: 'position' | 'value';
  /** The standard deviation of `values`. Estimated by default. */
  noise?: number;
}

/** f, in the unit of u per s: a number, values at x, a field on x and time, or a function. */
export type DiffusionSource = number | Samples | Field | ((x: number, t: number) => number);

/** A steady profile: (a u′)′ + source = 0. */
export interface SteadyDiffusivityOptions extends MeasuredOptions {
  /** The measured u at x. `NaN` means missing. */
  values: Samples;
  /** A number, values at x, or a function of x. 0 by default. */
  source?: number | Samples | ((x: number) => number);
  /** -a u′ at `fluxAt`. It may be left out if u has a peak or a trough, where it is 0. */
  flux?: number;
  /** `'spline'` by default. The parameters are those of `differentiate`. */
  method?:
    | 'spline'
    | 'mollification'
    | ({ name: 'spline' } & SplineParameters)
    | {
        name: 'mollification';
        /** Where the Gaussian falls to 1/e, in m. */
        radius?: number;
        rule?: 'slope' | 'gcv' | 'discrepancy';
        ends?: 'parabola' | 'constant' | 'even' | 'odd';
      };
}

/** A field measured everywhere: ∂u/∂t = ∂(a ∂u/∂x)/∂x + source. */
export interface TransientDiffusivityOptions extends MeasuredOptions {
  /** Increasing, in s. */
  time: Samples;
  /** The measured u, a row per time. `NaN` means missing. */
  values: Field;
  /** 0 by default. */
  source?: DiffusionSource;
  /** -a ∂u/∂x at `fluxAt`. Left out, only the times at which u has a peak or a trough are solved. */
  flux?: Signal;
  /** Default `'mollification'`, the only one. */
  method?:
    | 'mollification'
    | {
        name: 'mollification';
        /** `[along x in m, along time in s]`, or one number for both. 0 leaves a direction alone. */
        radius?: number | readonly number[];
      };
}

/** The same equation, with u known only at the first time and at the first x. */
export interface OneSidedDiffusivityOptions extends CommonOptions {
  /** Increasing, in s. The record should last at least 0.1 length² / a. */
  time: Samples;
  /** u at the first time. It must rise or fall throughout. `NaN` means missing. */
  initial: Samples;
  /** At the first x: u, a in m²/s, and either ∂u/∂x or the flux -a ∂u/∂x. */
  boundary: { value: Signal; diffusivity: number } & ({ gradient: Signal } | { flux: Signal });
  /** 0 by default. */
  source?: DiffusionSource;
  /** Standard deviations, which otherwise are estimated. A number is that of `initial`. */
  noise?: number | { initial?: number; value?: number; gradient?: number; flux?: number };
  /** Default `'hyperbolic'`, the only one. */
  method?:
    | 'hyperbolic'
    | {
        name: 'hyperbolic';
        /** γ², the factor of the added ∂²u/∂t², in s. By default where the answer changes least. */
        relaxationTime?: number;
        /** `[initial in m, value in s, gradient in s]`, or one number for all. 0 smooths nothing. */
        radius?: number | readonly number[];
        /** How the records are continued past their ends. `'parabola'` by default. */
        ends?: 'parabola' | 'constant';
      };
}

/** A diffusivity against u, sorted by u, from the points that the data determine. */
export interface DiffusivityLaw {
  value: Float64Array;
  diffusivity: Float64Array;
}

/** What every form returns. */
interface CommonResult<Values> {
  x: Float64Array;
  /** a, in m²/s. Where it is not determined it is `NaN`, or interpolated across a peak or trough. */
  diffusivity: Values;
  /** 1 where the data determine the diffusivity and 0 elsewhere, in the same order. */
  determined: Float64Array;
  diagnostics: Diagnostics;
}

/** The arrays are aligned with x. */
export interface SteadyDiffusivityResult extends CommonResult<Float64Array> {
  /** One standard deviation, from `'spline'`. `NaN` where the diffusivity is not determined. */
  diffusivityError?: Float64Array;
  /** The smoothed u. */
  fitted: Float64Array;
  law?: DiffusivityLaw;
}

/** The fields have a row per time. */
export interface TransientDiffusivityResult extends CommonResult<OwnedField> {
  time: Float64Array;
  /** The smoothed u. */
  fitted: OwnedField;
  law?: DiffusivityLaw;
}

/** `x` holds the midpoints of the cells of the march. */
export interface OneSidedDiffusivityResult extends CommonResult<Float64Array> {
  /** u on the grid of the march. Each cell loses the last time, and what is lost is `NaN`. */
  field: { x: Float64Array; time: Float64Array; values: OwnedField };
}
