import type { Diagnostics, NameOf, ProgressCallback, Samples } from '../../core/types.js';

/** The power of the flash against the time since it began, in s. Its size does not matter. */
export type FlashPulse =
  | { shape: 'rectangle'; duration: number; peak?: number }
  /** `peak` is the time of the apex. Default: half the duration. */
  | { shape: 'triangle'; duration: number; peak?: number }
  /** The ramp up ends at `peak` (default: a tenth of the duration). The ramp down lasts `fall` (default: as long). */
  | { shape: 'trapezoid'; duration: number; peak?: number; fall?: number }
  /** t exp(-t / peak). It has no end, so `duration` is not used. */
  | { shape: 'exponential'; peak: number; duration?: number }
  /** A measured pulse, linear between its samples, with its baseline removed. */
  | { time: Samples; power: Samples };

/**
 * One layer of a sample. Exactly one thing in the stack is unknown: a layer with neither
 * `conductivity` nor `diffusivity`, or a `contactResistance` of `'unknown'`.
 */
export type FlashLayer = {
  /** In m. */
  thickness: number;
  /** In W/m/K. */
  conductivity?: number;
  /** In m²/s, in place of `conductivity`. */
  diffusivity?: number;
  /** To the next layer, in m²K/W. Default 0. */
  contactResistance?: number | 'unknown';
} & ({ density: number; specificHeat: number } | { volumetricHeatCapacity: number });

/** The readings that a method uses, in s since the flash. Those before the flash are always used. */
export interface FlashWindow {
  /** Default: the end of any glare. */
  from?: number;
  /** Default: the end of the record. */
  to?: number;
}

/** A method of `laserFlash`, with any parameters that are not to be chosen from the data. */
export type LaserFlashMethod =
  | 'fit'
  | 'integral'
  | 'half-time'
  | (FlashWindow & {
      name: 'fit';
      /** Holds the Biot number; 0 is no loss. Default: fitted. */
      biot?: number;
      /** Fits a sloping baseline. Default: if enough of the record precedes the flash, and it shows a slope. */
      drift?: boolean;
      /** Fits the time of the flash too. Default false. */
      fitShift?: boolean;
      /** 1 if heat raises the signal, -1 if it lowers it. By default the data decide. */
      direction?: 1 | -1;
    })
  | (FlashWindow & {
      name: 'integral';
      /** The signal before the heat arrives. Default: measured. */
      baseline?: number;
      /** The signal at equilibrium. Default: the mean beyond `cut`. */
      plateau?: number;
      /** Absorbed, in J/m², in place of `plateau`. It needs `layers`, and a signal in K or °C. */
      energy?: number;
      /** The end of the integral, in s. Default: once the rise is over; with `plateau`, the end. */
      cut?: number;
      /** In place of `cut`: the number of last samples that are the plateau. */
      tail?: number;
      /** The depth over which a single layer absorbs the flash, in m. Default 0. */
      absorptionDepth?: number;
      /** Runs the fit instead if the curve has no plateau. Default true. */
      fallback?: boolean;
    })
  | (FlashWindow & {
      name: 'half-time';
      /** The signal before the heat arrives. Default: measured. */
      baseline?: number;
      /** The signal at its peak. Default: that of a moving average. */
      plateau?: number;
    });

/** The input of `laserFlash`. Give `thickness` or `layers`. */
export interface LaserFlashOptions {
  /** In s, at any spacing. Samples before the flash give the baseline. */
  time: Samples;
  /** The rear-face detector, in any unit and of either sign. `NaN` means missing. */
  signal: Samples;
  /** Of a uniform sample, in m. */
  thickness?: number;
  /** From the flashed face to the rear. */
  layers?: FlashLayer[];
  /** Default: instantaneous. */
  pulse?: FlashPulse;
  /** When the flash begins, on the clock of `time`. Default 0. */
  flashTime?: number;
  /** Leaves out isolated wild readings, and lowers the weight of outliers in the fit. Default true. */
  rejectSpikes?: boolean;
  /** Default `'fit'`. */
  method?: LaserFlashMethod;
  /** Standard deviation of `signal`. Default: estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** The output of `laserFlash`. Errors are one standard deviation, from the noise alone. */
export interface LaserFlashResult {
  /** In m²/s, of the unknown layer. If a contact is the unknown, that of a slab as slow as the stack. */
  diffusivity: number;
  diffusivityError: number;
  /** In W/m/K, of the unknown layer. Only with `layers`. */
  conductivity?: number;
  conductivityError?: number;
  /** In m²K/W, if that is the unknown. */
  contactResistance?: number;
  contactResistanceError?: number;
  /** With several layers: the relative error of the unknown, per relative error of the rise time. */
  errorGain?: number;
  /** Each face's loss coefficient times the sample's resistance. 0 for methods that assume no loss. */
  biot: number;
  /** The signal at the flash, without glare. */
  baseline: number;
  /** The rise that there would be without loss, in the signal's unit. Negative if it is inverted. */
  amplitude: number;
  /** The slope of the baseline, per s. */
  drift: number;
  /** How much later than `flashTime` the flash began, in s. Only with `fitShift`. */
  timeShift?: number;
  /** The model at each time. */
  fitted: Float64Array;
  diagnostics: Diagnostics<NameOf<LaserFlashMethod>>;
}
