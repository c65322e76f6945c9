import type { ProgressCallback, Samples, Warning } from '../../core/types.js';
import type { Boundary, InitialTemperature, Wall } from '../../models/types.js';

/** The input of `simulateHeat`. */
export interface SimulateHeatOptions {
  wall: Wall;
  /** Increasing times in s, at any spacing. The simulation starts at the first. */
  time: Samples;
  /** In °C or K, like every other temperature. Radiation needs K. */
  initialTemperature: InitialTemperature;
  /** Default: insulated. */
  front?: Boundary;
  /** Default: insulated. */
  back?: Boundary;
  /** Where to report, in m from the front face. Default: the faces and the interfaces. */
  depths?: Samples;
  /** Even cells: a total that the layers share by thickness, or a count for each. Default: graded. */
  cells?: number | Samples;
  /** Equal steps from each time to the next. Default: adaptive steps, or 1 if `theta` is given. */
  substeps?: number;
  /** Fixed steps of the θ method: 0 is explicit, 0.5 (default) Crank-Nicolson, 1 implicit. */
  theta?: number;
  /** With fixed steps, begin with four implicit half steps. Default: true unless `theta` is given. */
  dampedStart?: boolean;
  /** How a cell takes its conductivity from a table against depth. Default `'midpoint'`. */
  conductivityMean?: 'midpoint' | 'harmonic' | 'arithmetic';
  onProgress?: ProgressCallback;
}

/** The output of `simulateHeat`. */
export interface SimulateHeatResult {
  /** In m. */
  depths: Float64Array;
  /** `temperature[d][i]` is at `depths[d]` and `time[i]`. */
  temperature: Float64Array[];
  warnings: Warning[];
}
