import { brief } from '../../../core/describe.js';
import { rmsDifference } from '../../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../../core/types.js';
import { scanMinimum } from '../../../solvers/search.js';
import type { CauchyData } from '../../../wasm/march.js';

/** About as many trials as a search takes, for the progress. */
const USUAL_TRIALS = 20;

/** The smoother's flux and its error bar, over the part of the record that can be determined. */
export class Pilot {
  private readonly flux: Float64Array;
  private readonly error: Float64Array;
  private readonly progress: ProgressCallback;
  private trials = 0;

  constructor(flux: Float64Array, error: Float64Array, progress: ProgressCallback) {
    this.flux = flux;
    this.error = error;
    this.progress = progress;
  }

  /** The rms difference from the pilot. A flux that has diverged is infinitely far. */
  distance(flux: Float64Array | undefined): number {
    return flux?.every(Number.isFinite) ? rmsDifference(this.flux, flux) : Infinity;
  }

  /** The positive parameter between two bounds whose flux is nearest the pilot. */
  nearest(
    invert: (parameter: number) => CauchyData | undefined,
    low: number,
    high: number,
  ): number {
    const distance = (logarithm: number): number => {
      this.trials++;
      this.progress(this.trials / (this.trials + USUAL_TRIALS));
      return this.distance(invert(Math.exp(logarithm))?.flow);
    };
    const steps = { step: 0.5, tolerance: 0.02 };
    const { x } = scanMinimum(distance, Math.log(Math.min(low, high)), Math.log(high), steps);
    return Math.min(Math.exp(x), high);
  }

  /** Warns of a flux that is further from the pilot than either's size can excuse. */
  warnings(flux: Float64Array, method: string): Warning[] {
    const zero = new Float64Array(this.flux.length);
    const size = rmsDifference(zero, this.flux);
    const distance = this.distance(flux);
    if (distance <= Math.max(size / 2, 3 * rmsDifference(zero, this.error))) return [];
    const isWild = rmsDifference(zero, flux) > size;
    const fault = isWild ? 'amplifies the noise' : 'smooths the flux away';
    const message = `"${method}" ${fault}: it is ${brief(distance)} W/m² (rms) from the smoother's flux, which is ${brief(size)} W/m². Leave its parameters out, or use "smoother".`;
    return [{ code: isWild ? 'noise-amplified' : 'over-smoothed', message }];
  }
}

/** The rule to report for a parameter that `Pilot.nearest` chooses unless it is given. */
export function nearestRule(...given: (number | undefined)[]): string {
  return given.includes(undefined) ? 'nearest-smoother' : 'given';
}
