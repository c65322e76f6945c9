import { brief } from '../../../core/describe.js';
import { rmsDifference } from '../../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../../core/types.js';
import type { InputEstimate } from '../../../regularize/input-smoother/index.js';
import { scanMinimum } from '../../../solvers/search.js';
import type { CauchyData } from '../../../wasm/march.js';

/** About as many trials as a search takes, for the progress. */
const USUAL_TRIALS = 20;

/** A flux at the first time is believed once it is this many error bars from zero. */
const STARTING_EVIDENCE = 4;

/** The smoother's flux at the first time, or 0 if the record may well start without one. */
export function startingFlux({ input, error }: InputEstimate): number {
  return Math.abs(input[0]) > STARTING_EVIDENCE * error[0] ? input[0] : 0;
}

/**
 * The smoother's flux and its error bar, over the part of the record that can be determined. The
 * fluxes that it judges are changes from `start`.
 */
export class Pilot {
  private readonly flux: Float64Array;
  private readonly error: Float64Array;
  private readonly start: number;
  private readonly progress: ProgressCallback;
  private trials = 0;

  constructor(flux: Float64Array, error: Float64Array, start: number, progress: ProgressCallback) {
    this.flux = flux.map((value) => value - start);
    this.start = start;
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
    const noFlux = zero.map(() => -this.start);
    const size = rmsDifference(noFlux, this.flux);
    const distance = this.distance(flux);
    if (distance <= Math.max(size / 2, 3 * rmsDifference(zero, this.error))) return [];
    const isWild = rmsDifference(noFlux, flux) > size;
    const fault = isWild ? 'amplifies the noise' : 'smooths the flux away';
    const message = `"${method}" ${fault}: it is ${brief(distance)} W/m² (rms) from the smoother's flux, which is ${brief(size)} W/m². Leave its parameters out, or use "smoother".`;
    return [{ code: isWild ? 'noise-amplified' : 'over-smoothed', message }];
  }
}

/** The rule to report for a parameter that `Pilot.nearest` chooses unless it is given. */
export function nearestRule(...given: (number | undefined)[]): string {
  return given.includes(undefined) ? 'pilot' : 'given';
}
