import type { Diagnostics, NameOf, ProgressCallback, Samples } from '../../core/types.js';

/** Values measured at scattered positions. */
export interface PointData {
  /** Positions within the range of the grid `x`, in any order. Repeats are allowed. */
  x: Samples;
  /** `NaN` means missing. */
  value: Samples;
  /** One standard deviation, in the unit of `value`: a number, or one per datum. */
  noise?: number | Samples;
}

/** A method with its parameters. Those left out are chosen from the data. */
export type PermeabilityMethod =
  | {
      name: 'grid';
      /** The weight of the roughness of ln K against χ², with x scaled to [0, 1]. It has no unit. */
      alpha?: number;
      /** How to choose alpha. `'likelihood'` by default. */
      rule?: 'likelihood' | 'discrepancy' | 'gcv';
      /** Even cells that carry ln K, at most 2000. By default as many as x has, within 50 to 200, or 200 for very precise data. */
      cells?: number;
    }
  | {
      name: 'rayleigh-ritz';
      /** Coefficients of the polynomial K, 1 to 20. By default one per datum, within 2 to 8. */
      terms?: number;
      /** The degree of the polynomial pressure, 1 to 60. By default 2 `terms` + 8. */
      pressureTerms?: number;
      /** The weight of squared pressure misfits against ∫ K′², with x scaled to [0, 1], in K²/p². */
      pressureWeight?: number;
      /** Squared core misfits are divided by this. By default both weights make χ² the data count. */
      coreVariance?: number;
      /** The least K allowed. By default a thousandth of the least core, or of a constant fit. */
      lower?: number;
      /** The greatest K allowed. None by default. */
      upper?: number;
    };

/** The input of `identifyPermeability`, in any consistent units. */
export interface PermeabilityOptions {
  /** Increasing positions at which K is wanted, in m. The first and last are the ends of the medium. */
  x: Samples;
  /** f in -(K p′)′ = f, in 1/s: a number, values at x, or a function of x. 0 by default. */
  source?: number | Samples | ((x: number) => number);
  /** The flux -K p′ into the left end, in m/s. Left out, both ends are closed. */
  inflow?: number;
  /** A point whose pressure is taken as exact. It is needed with `pressures`. */
  reference?: { x: number; pressure: number };
  /** Pressures at wells, in Pa. Their noise is estimated if it is left out, from six or more. */
  pressures?: PointData;
  /** Direct measurements of K. Their noise is taken as 5% if it is left out. */
  cores?: PointData;
  /** Stands for `pressures.noise` where that is left out. */
  noise?: number;
  /** A name, or a name with parameters. `'grid'` by default. */
  method?: PermeabilityMethod['name'] | PermeabilityMethod;
  onProgress?: ProgressCallback;
}

/** The arrays are aligned with x. */
export interface PermeabilityResult {
  x: Float64Array;
  /** K: permeability over viscosity in m²/Pa/s, or transmissivity if the pressures are heads. */
  permeability: Float64Array;
  /** One standard deviation, from `'grid'`. Divided by K, it is that of ln K. */
  permeabilityError?: Float64Array;
  /** The pressure that this K gives. Without a reference, it is 0 at the left end. */
  pressure: Float64Array;
  diagnostics: Diagnostics<NameOf<PermeabilityMethod>>;
}
