/** Murio's (1993) space march from the shallowest sensor, on a log smoothed by a Gaussian. */
export interface MollificationMethod {
  name: 'mollification';
  /** Of the Gaussian exp(-t² / radius²), in s. Default: that whose flux is nearest the smoother's. */
  radius?: number;
  /** Steps from the sensor to the surface. Default 24. */
  steps?: number;
}

/** A method that inverts one sensor's evenly sampled log. */
export type ClassicalMethod = MollificationMethod;
