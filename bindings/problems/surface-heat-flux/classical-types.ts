/** Murio's (1993) space march from the shallowest sensor, on a log smoothed by a Gaussian. */
export interface MollificationMethod {
  name: 'mollification';
  /**
   * Of the Gaussian exp(-t² / radius²), in s. Default: that whose flux is nearest the smoother's,
   * or by quasi-optimality if the wall is not linear.
   */
  radius?: number;
  /** Steps from the sensor to the surface. Default 24. */
  steps?: number;
  /** `'midpoint'`, the default, is of second order in space. `'euler'` is Murio's, of first order. */
  form?: 'midpoint' | 'euler';
}

/**
 * The surface history that a method solves for and regularizes; the other one follows from it.
 * A weight on its square is in (K m²/W)² for the flux, and a pure number for the temperature.
 */
export type SurfaceUnknown = 'flux' | 'temperature';

/** Tikhonov's least squares over the whole record, with a penalty on the unknown's roughness. */
export interface TikhonovMethod {
  name: 'tikhonov';
  /** Of the differences that are penalized. Default: 1 or 2 by likelihood, or 2 with `alpha`. */
  order?: 0 | 1 | 2;
  /**
   * The weight of the squared differences against the squared misfits. Greater is smoother.
   * Default: the most likely, or for order 0 that which leaves a misfit of 1.5 times the noise.
   */
  alpha?: number;
  /**
   * Over which the noise forgets itself, in s; the misfits are filtered to undo that. 0 is white
   * noise. Default: the most likely, or 0 with `alpha`.
   */
  correlationTime?: number;
  /** Default `'flux'`. */
  unknown?: SurfaceUnknown;
}

/** Conjugate gradients on the misfit, from zero, with the adjoint for the gradient. */
export interface ConjugateGradientMethod {
  name: 'conjugate-gradient';
  /** Fewer are smoother. Default: until `tolerance`, or else a misfit of 1.5 times the noise. */
  iterations?: number;
  /** Ends the iterations once the unknown changes by less than this share. Default: unused. */
  tolerance?: number;
  /** The weight of the unknown's squares against the squared misfits. Default 0. */
  alpha?: number;
  /** Default `'flux'`. */
  unknown?: SurfaceUnknown;
}

/** Beck's function specification: each value in turn is fitted to the next few readings. */
export interface BeckMethod {
  name: 'beck';
  /** Readings in each fit. Default: the number whose flux is nearest the smoother's. */
  futureSteps?: number;
  /** Of the polynomial that stands for the unknown over those readings. Default 0. */
  degree?: 0 | 1 | 2;
  /** The weight of that polynomial's squares against the squared misfits. Default 0. */
  alpha?: number;
  /** Of a Gaussian that smooths the log first, in s. Default 0, for none. */
  radius?: number;
  /** Default `'flux'`. */
  unknown?: SurfaceUnknown;
}

/** Weber's (1981) space march on a heat equation whose waves have a finite speed. */
export interface HyperbolicMethod {
  name: 'hyperbolic';
  /** The factor of the second time derivative, in s. Default: nearest the smoother's flux. */
  relaxationTime?: number;
  /** Of a Gaussian that smooths the log first, in s; 0 for none. Default: chosen in the same way. */
  radius?: number;
  /** Steps from the sensor to the surface, doubled as often as stability needs. Default 24. */
  steps?: number;
}

/** Murio's (1993) intermediate method: a space march in which the flux diffuses along time. */
export interface IntermediateMethod {
  name: 'intermediate';
  /**
   * In s. On the way to the surface, the flux gains its second time derivative times the square
   * of this. Default: that whose flux is nearest the smoother's.
   */
  dampingTime?: number;
  /** Steps from the sensor to the surface. Default 24. */
  steps?: number;
}

/** The wall's exact inverse in the frequency domain, times a Gaussian (Murio, 1993). */
export interface FourierMethod {
  name: 'fourier';
  /** Of the Gaussian exp(-t² / radius²), in s. Default: that whose flux is nearest the smoother's. */
  radius?: number;
}

/** Chorfi and Alem's (2015) sideways solution, with a difference for the time derivative. */
export interface TimeDifferencesMethod {
  name: 'time-differences';
  /** Default `'central'`, or `'backward'` for the integral form, which has no other. */
  scheme?: 'central' | 'backward' | 'forward';
  /** How the wall is crossed. Default `'spectral'`, which needs no grid in space. */
  form?: 'spectral' | 'march' | 'integral';
  /** Of the grid of the other two forms. Default: 180, or more on dense samples. */
  steps?: number;
  /**
   * The highest frequency kept, in Hz; half the sampling rate keeps all. Default: where the log's
   * spectrum sinks into its noise.
   */
  cutoff?: number;
}

/** A method that inverts one sensor's evenly sampled log. */
export type ClassicalMethod =
  | MollificationMethod
  | TikhonovMethod
  | ConjugateGradientMethod
  | BeckMethod
  | HyperbolicMethod
  | IntermediateMethod
  | FourierMethod
  | TimeDifferencesMethod;
