import type { Diagnostics, NameOf, ProgressCallback, Samples } from '../../core/types.js';
import type { SplineParameters } from '../../regularize/spline/index.js';

/**
 * F at a time and a state: a value per component, or a number if there is one. `rate` is y′ in a
 * second-order system, and empty otherwise.
 */
export type Dynamics = (t: number, state: Float64Array, rate: Float64Array) => number | Samples;

/** A parameter for one component alone, such as `'radius[1]'`. */
export type PerComponent = Record<`${string}[${number}]`, number | string | boolean | number[]>;

/** A smoother with its parameters, as in `differentiate`. Those left out are chosen per component. */
export type ForcingMethod = PerComponent &
  (
    | ({ name: 'spline' } & SplineParameters)
    | {
        name: 'mollification';
        /** Where the Gaussian falls to 1/e, in the unit of time. */
        radius?: number;
        /** How to choose the radius. `'slope'` by default. */
        rule?: 'slope' | 'gcv' | 'discrepancy';
        /** How the record is continued past its ends. `'parabola'` by default. */
        ends?: 'parabola' | 'constant' | 'even' | 'odd';
      }
  );

/** The input of `identifyForcing`. */
export interface ForcingOptions {
  /** Increasing, in s. It may be uneven. */
  time: Samples;
  /** The measured y: a record per component, or one record. `NaN` means missing. */
  state: Samples | readonly Samples[];
  /** The known F: a function, or the rows of a matrix A for F = A y. */
  dynamics: Dynamics | readonly Samples[];
  /** 1 (the default) for y′ = F + p, or 2 for y″ = F + p. */
  order?: 1 | 2;
  /** The standard deviation of all components, or of each. Estimated by default. */
  noise?: number | Samples;
  /** A name, or a name with parameters. `'spline'` by default. */
  method?: ForcingMethod['name'] | ForcingMethod;
  onProgress?: ProgressCallback;
}

/** Each list has a record per component, aligned with `time`. */
export interface ForcingResult {
  time: Float64Array;
  /** p, in the unit of the component per second, or per second squared. */
  forcing: Float64Array[];
  /** One standard deviation, from `'spline'`. The errors of y and its derivatives count as independent. */
  forcingError?: Float64Array[];
  /** The smoothed state. */
  fitted: Float64Array[];
  diagnostics: Diagnostics<NameOf<ForcingMethod>>;
}
