import type { SeriesOptions } from '../../core/series.js';
import type { Diagnostics, NameOf, ProgressCallback, Samples } from '../../core/types.js';
import type { SplineParameters } from '../../regularize/spline/index.js';

/** The input of `differentiate`. */
export interface DifferentiateOptions extends SeriesOptions {
  /** Which derivative: 1 by default, 2 or 3, or 0 for the smoothed signal. */
  order?: number;
  /**
   * For each y, any multiple of 1 / its standard deviation. A weight of 0 leaves the sample out.
   * Equal by default.
   */
  weights?: Samples;
  /** Where to give results, in the unit of x and in any order. By default at each x. */
  at?: Samples;
  /** The standard deviation of y (of a sample of median weight), in its unit. Estimated by default. */
  noise?: number;
  /**
   * Whether to leave out wild readings. By default `'spline'` and `'total-variation'` do, and the
   * other methods do not. Their parameter of the same name takes precedence.
   */
  rejectSpikes?: boolean;
  /** A name, or a name with parameters. `'spline'` by default. */
  method?: DifferentiateMethodName | DifferentiateMethod;
  onProgress?: ProgressCallback;
}

/** The arrays are aligned with `at`, or else with the samples as they were given. */
export interface DifferentiateResult {
  x: Float64Array;
  /** The smoothed signal, in the unit of y. */
  value: Float64Array;
  /** In the unit of y over that of x to the power `order`. */
  derivative: Float64Array;
  /** One standard deviation of `derivative`, from `'spline'` and `'polynomial'`. */
  derivativeError?: Float64Array;
  diagnostics: Diagnostics<NameOf<DifferentiateMethod>>;
}

/** The name of a method of `differentiate`. */
export type DifferentiateMethodName = DifferentiateMethod['name'];

/**
 * A method with its parameters. Those left out are chosen from the data. Each `alpha` has no unit:
 * it applies with x scaled to [0, 1] and y to a variance of 1.
 */
export type DifferentiateMethod =
  | ({ name: 'spline' } & SplineParameters)
  | {
      name: 'polynomial';
      /** From `order` to 100. Chosen by BIC. */
      degree?: number;
    }
  | {
      name: 'loess' | 'savitzky-golay';
      /** Samples in each local fit; odd for Savitzky-Golay. Chosen by cross-validation. */
      window?: number;
      /**
       * Of the local polynomial. By default `order` + 1, and at least 2. Savitzky-Golay also tries
       * a degree higher by two, unless `window` is given.
       */
      degree?: number;
    }
  | {
      name: 'tikhonov';
      /** The highest derivative of the slope that is penalised, 0 to 3. By default 2, or 3 for order 3. */
      smoothness?: number;
      /** The weight of the penalty. */
      alpha?: number;
      /** How to choose alpha. `'likelihood'` by default. */
      rule?: 'likelihood' | 'discrepancy';
      /** Of the grid. By default about one per sample, and fewer where alpha is large. */
      cells?: number;
      /** The exact signal at the least x, in the unit of y, if it is known. */
      firstValue?: number;
    }
  | {
      name: 'cubic-spline';
      /** The weight of the bending energy. By default the misfit equals the noise. */
      alpha?: number;
    }
  | {
      name: 'tension-spline';
      /** The weight of the energy. By default the misfit equals the noise. */
      alpha?: number;
      /** 0 to 100, for all cells or for each. By default the least that preserves the shape. */
      tension?: number | number[];
      /** The least distance between knots, as a share of the range of x. By default it follows alpha. */
      knotSpacing?: number;
    }
  | {
      name: 'friedrichs' | 'gaussian';
      /** In the unit of x: where the bump ends, or where the Gaussian falls to 1/e. */
      radius?: number;
      /** How to choose the radius. By default `'slope'`, but `'gcv'` for order 0. */
      rule?: 'slope' | 'gcv' | 'discrepancy';
      /** How the record is continued past its ends. `'parabola'` by default. */
      ends?: 'parabola' | 'constant' | 'even' | 'odd';
    }
  | {
      name: 'knowles-wallace';
      /** Steps of descent: more smooth less. By default it stops at a misfit of 1.2 times the noise. */
      iterations?: number;
    }
  | {
      name: 'total-variation';
      /** The weight of the derivative's total variation. Chosen by BIC. */
      alpha?: number;
      /** Of the grid. By default about one per sample, and 1000 to 16,000 on long records. */
      cells?: number;
      /** Leaves out lone spikes, which would be taken for jumps. Default true. */
      rejectSpikes?: boolean;
    };
