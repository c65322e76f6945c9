// What the classical methods start from: one sensor's rise above its background, on even and
// complete samples, and the smoother's flux as a pilot for choosing and checking their parameter.
import { invalid } from '../../../core/error.js';
import { resample } from '../../../core/interpolate.js';
import { stage } from '../../../core/progress.js';
import { dropMissing, evenSamples } from '../../../core/sampling.js';
import type { ProgressCallback, Warning } from '../../../core/types.js';
import { radiates } from '../../../models/boundary.js';
import { diffusionTime } from '../../../models/wall.js';
import type { CauchyData } from '../../../wasm/march.js';
import { LinearModel } from '../linear-model.js';
import type { FluxSolution } from '../method.js';
import { type FluxProblem, isLinear } from '../problem.js';
import { noiseOf, relativeNoise } from '../sensor-noise.js';
import { type SmoothedFlux, smoothFlux } from '../smoother.js';
import { Pilot, startingFlux } from './pilot.js';

/** A rise in temperature on even samples, `step` s apart. */
export interface EvenLog {
  rise: Float64Array;
  step: number;
}

/** Resampling never makes a record longer than this many times its own length. */
const MOST_GROWTH = 4;

/** The pilot's share of the progress. */
const PILOT_SHARE = 0.3;

export class EvenRecord implements EvenLog {
  readonly model: LinearModel;
  readonly depth: number;
  /** The sensor's diffusion time and its own lag, in s. */
  readonly delay: number;
  readonly timeConstant: number;
  readonly duration: number;
  readonly step: number;
  readonly rise: Float64Array;
  /** The deviation of the sensor's noise, and the time over which it is correlated, in s. */
  readonly noise: number;
  readonly correlationTime: number;
  readonly pilot: Pilot;
  readonly warnings: Warning[] = [];
  /** For the method's own work, after the pilot's. */
  readonly progress: ProgressCallback;
  private readonly method: string;
  private readonly elapsed: Float64Array;
  private readonly smoothed: SmoothedFlux;
  /** The flux at the first time. The methods find the change from it, which has no jump to blur. */
  private readonly startingFlux: number;
  /** Each output's temperature if the flux never changed. */
  private readonly baseline: Float64Array[];

  /** `method` names the caller in messages. */
  constructor(problem: FluxProblem, method: string, progress: ProgressCallback) {
    const { body, clock, sensors, nearest } = problem;
    requireLinear(problem, method);
    this.method = method;
    this.model = new LinearModel(problem);
    this.depth = sensors[nearest].depth;
    this.delay = diffusionTime(body, this.depth);
    this.timeConstant = sensors[nearest].timeConstant;
    this.duration = clock.duration;
    this.progress = stage(progress, PILOT_SHARE, 1);
    this.smoothed = smoothFlux(this.model, {}, stage(progress, 0, PILOT_SHARE));
    const { offset, background, flux, estimate } = this.smoothed;
    const times = clock.elapsed.length;
    this.startingFlux = startingFlux(estimate);
    const unchanged = new Float64Array(times).fill(this.startingFlux);
    this.baseline = this.model.predict({ flux: unchanged, offset }, background);
    this.correlationTime = estimate.parameters.correlationTime;
    this.noise = this.noiseAt(nearest);

    const intervals = Math.min(Math.round(clock.duration / clock.medianStep), MOST_GROWTH * times);
    this.step = clock.duration / intervals;
    this.elapsed = clock.isEven ? clock.elapsed : evenSamples(0, this.step, intervals + 1);
    const readings = sensors[nearest].temperature;
    const whole = withEnds(readings, () => this.model.predict(this.smoothed, background)[nearest]);
    const rise = whole.map((value, i) => value - this.baseline[nearest][i]);
    const present = dropMissing(clock.elapsed, rise);
    const isReady = clock.isEven && !readings.includes(NaN);
    this.rise = isReady ? rise : resample(present.x, present.y, this.elapsed);

    // The end of the record cannot be determined, and should not decide a parameter.
    const trusted = Math.max(
      clock.duration - 0.2 * this.delay - this.timeConstant,
      clock.duration / 2,
    );
    const trustedTimes = this.elapsed.subarray(0, Math.ceil(trusted / this.step));
    const onTrusted = (values: Float64Array): Float64Array =>
      resample(clock.elapsed, values, trustedTimes);
    this.pilot = new Pilot(
      onTrusted(flux),
      onTrusted(estimate.error),
      this.startingFlux,
      this.progress,
    );

    this.warnings.push(...logWarnings(problem, method, !isReady));
  }

  /** A method's flux and rise at the surface, back on the caller's times and on the background. */
  report(surface: CauchyData, parameters: FluxSolution['parameters'], rule: string): FluxSolution {
    const { model } = this;
    const { offset, background } = this.smoothed;
    const { clock, sensors, initial } = model.problem;
    const restore = (values: Float64Array): Float64Array =>
      clock.isEven ? values : resample(this.elapsed, values, clock.elapsed);
    const flux = restore(surface.flow).map((change) => this.startingFlux + change);
    const baseline = this.baseline[sensors.length];
    return {
      flux,
      surfaceTemperature: restore(surface.temperature).map((rise, i) => rise + baseline[i]),
      fitted: model.predict({ flux, offset }, background).slice(0, -1),
      ...(!initial && { initialTemperature: model.reference + offset }),
      parameters,
      rule,
      noise: this.noiseAt(0),
      warnings: [...this.warnings, ...this.pilot.warnings(surface.flow, this.method)],
    };
  }

  /** Differences understate noise that is correlated, and the smoother does not. */
  private noiseAt(sensor: number): number {
    const { problem } = this.model;
    if (this.correlationTime === 0) return noiseOf(problem, sensor);
    const estimate = this.smoothed.estimate.noise * relativeNoise(problem)[sensor];
    return problem.sensors[sensor].noise ?? estimate;
  }
}

/** Interpolation cannot reach readings that are missing at either end, so a fit stands in. */
function withEnds(readings: Float64Array, fit: () => Float64Array): Float64Array {
  let [first, last] = [0, readings.length - 1];
  while (Number.isNaN(readings[first])) first++;
  while (Number.isNaN(readings[last])) last--;
  if (last - first === readings.length - 1) return readings;
  const whole = fit();
  whole.set(readings.subarray(first, last + 1), first);
  return whole;
}

function requireLinear(problem: FluxProblem, method: string): void {
  if (isLinear(problem)) return;
  const cause = radiates(problem.back)
    ? 'a radiating back face'
    : 'properties that depend on temperature';
  throw invalid(
    `method "${method}" cannot serve a wall with ${cause}. Use "smoother" or "mollification", which can.`,
  );
}

/** What a method that inverts one even log had to leave out or make up. */
export function logWarnings(
  { sensors, nearest }: FluxProblem,
  method: string,
  isResampled: boolean,
): Warning[] {
  const warnings: Warning[] = [];
  if (isResampled) {
    const message = `"${method}" needs even, complete samples, so the log was interpolated. "smoother" takes it as it is.`;
    warnings.push({ code: 'resampled', message });
  }
  if (sensors.length > 1) {
    const message = `"${method}" inverts only the shallowest sensor, sensors[${nearest}]. "smoother" uses them all.`;
    warnings.push({ code: 'sensors-unused', message });
  }
  return warnings;
}
