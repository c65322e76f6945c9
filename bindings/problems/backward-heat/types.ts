import type { Diagnostics, NameOf, ProgressCallback, Samples } from '../../core/types.js';
import type { Boundary, InitialTemperature, Wall } from '../../models/types.js';

/**
 * How to regularize. What is left out is chosen from the readings. `discrepancy` replaces the
 * automatic rule: the rms misfit is brought down to that multiple of the noise. `modes` confines
 * the search to that many of the slowest modes.
 */
export type BackwardHeatMethod =
  | 'tikhonov'
  | 'landweber'
  | 'conjugate-gradient'
  | 'cutoff'
  | {
      name: 'tikhonov';
      /** Weight of the mean square departure from `prior`, against the mean square misfit. */
      alpha?: number;
      modes?: number;
      discrepancy?: number;
    }
  | {
      name: 'landweber' | 'conjugate-gradient';
      iterations?: number;
      modes?: number;
      discrepancy?: number;
    }
  | {
      name: 'cutoff';
      /** How many of the slowest modes to keep. */
      modes?: number;
      discrepancy?: number;
      /** `'per-slab'` interpolates in each of two slabs apart. Default `'least-squares'`. */
      fit?: 'least-squares' | 'per-slab';
    };

/** The input of `backwardHeat`. */
export interface BackwardHeatOptions {
  wall: Wall;
  /** Of the readings, in m from the front face, in any order. */
  depths: Samples;
  /** The readings, in °C or K. Radiation needs K. `NaN` is missing, and gets an answer too. */
  temperature: Samples;
  /** How far to go back, in s. */
  elapsed: number;
  /** Signals are numbers, or functions of the time since the earlier moment. Default: insulated. */
  front?: Boundary;
  /** As `front`. */
  back?: Boundary;
  /** Stands where the readings say nothing. Default: steady between the faces' first temperatures. */
  prior?: InitialTemperature;
  /** Default `'tikhonov'`. */
  method?: BackwardHeatMethod;
  /** Standard deviation of the readings. Default: estimated. */
  noise?: number;
  /** Even cells in all, which the layers share by thickness. Default: a graded grid. */
  cells?: number;
  /** Equal Crank-Nicolson steps over `elapsed`. Default: modes decay exactly. */
  timeSteps?: number;
  /** With `timeSteps`, begin with four implicit half steps. Default true. */
  dampedStart?: boolean;
  onProgress?: ProgressCallback;
}

/** The input of `backwardTwoPlates`. Every edge is insulated. */
export interface BackwardTwoPlatesOptions {
  /** The plates, side by side along x: one or two uniform plane layers in perfect contact. */
  wall: Wall;
  /** The plates' extent along their contact, in m. */
  height: number;
  /** Of each reading, in m from the outer edge of the first plate. */
  x: Samples;
  /** Of each reading, in m, from 0 to `height`. */
  y: Samples;
  /** The readings, in °C or K. `NaN` is missing, and gets an answer too. */
  temperature: Samples;
  /** How far to go back, in s. */
  elapsed: number;
  /** Default `'cutoff'`. There is no per-slab fit. */
  method?: BackwardHeatMethod;
  /** Standard deviation of the readings. Default: estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** The output of `backwardHeat` and `backwardTwoPlates`. */
export interface BackwardHeatResult {
  /** At the positions of the readings, `elapsed` seconds earlier. `NaN` far from every reading. */
  temperature: Float64Array;
  /** What that earlier state gives at the time of the readings. */
  fitted: Float64Array;
  /** The smallest feature resolved, in m: about half the shortest wavelength recovered. */
  resolution: number;
  /** The number of modes recovered. */
  modes: number;
  diagnostics: Diagnostics<NameOf<BackwardHeatMethod>>;
}
