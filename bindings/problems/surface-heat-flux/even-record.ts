// What the classical methods start from: one sensor's rise above its background, on even and
// complete samples, and the smoother's flux as a pilot for choosing their parameter.
import { resample } from '../../core/interpolate.js';
import { dropMissing, evenSamples } from '../../core/sampling.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { LinearModel } from './linear-model.js';
import type { FluxSolution } from './method.js';
import type { FluxProblem } from './problem.js';
import { noiseOf } from './sensor-noise.js';
import { type SmoothedFlux, smoothFlux } from './smoother.js';

/** Flux and rise of the surface temperature, on the samples of an `EvenRecord`. */
export interface SurfaceHistory {
  flux: Float64Array;
  rise: Float64Array;
}

/** Resampling never makes a record longer than this many times its own length. */
const MOST_GROWTH = 4;

export class EvenRecord {
  readonly model: LinearModel;
  readonly depth: number;
  readonly step: number;
  readonly elapsed: Float64Array;
  readonly rise: Float64Array;
  readonly warnings: Warning[] = [];
  private readonly progress: ProgressCallback;
  private readonly offset: number;
  private readonly background: Float64Array[];
  private smoothed?: SmoothedFlux;

  /** `method` names the caller in warnings. `progress` follows the pilot, if one is needed. */
  constructor(problem: FluxProblem, method: string, progress: ProgressCallback) {
    const { clock, sensors, nearest, initial } = problem;
    this.model = new LinearModel(problem);
    this.progress = progress;
    this.depth = sensors[nearest].depth;
    const start = initial && this.model.isExact ? undefined : this.pilot();
    this.offset = start?.offset ?? 0;
    this.background = start?.background ?? this.model.background();

    const times = clock.elapsed.length;
    const intervals = Math.min(Math.round(clock.duration / clock.medianStep), MOST_GROWTH * times);
    this.step = clock.duration / intervals;
    this.elapsed = clock.isEven ? clock.elapsed : evenSamples(0, this.step, intervals + 1);
    const unheated = this.unheated()[nearest];
    const rise = sensors[nearest].temperature.map((value, i) => value - unheated[i]);
    const present = dropMissing(clock.elapsed, rise);
    const isReady = clock.isEven && present.y.length === times;
    this.rise = isReady ? rise : resample(present.x, present.y, this.elapsed);

    if (!isReady) {
      const message = `"${method}" needs even, complete samples, so the log was interpolated. "smoother" takes it as it is.`;
      this.warnings.push({ code: 'resampled', message });
    }
    if (sensors.length > 1) {
      const message = `"${method}" inverts only the shallowest sensor, sensors[${nearest}]. "smoother" uses them all.`;
      this.warnings.push({ code: 'sensors-unused', message });
    }
  }

  /** The smoother's flux on the even samples. */
  pilotFlux(): Float64Array {
    const { clock } = this.model.problem;
    const { flux } = this.pilot();
    return clock.isEven ? flux : resample(clock.elapsed, flux, this.elapsed);
  }

  /** A method's answer, back on the caller's times and on top of the background. */
  report(history: SurfaceHistory): Omit<FluxSolution, 'parameters' | 'rule'> {
    const { model, offset } = this;
    const { clock, sensors, initial } = model.problem;
    const restore = (values: Float64Array): Float64Array =>
      clock.isEven ? values : resample(this.elapsed, values, clock.elapsed);
    const flux = restore(history.flux);
    const unheated = this.unheated()[sensors.length];
    return {
      flux,
      surfaceTemperature: restore(history.rise).map((rise, i) => rise + unheated[i]),
      fitted: model.predict({ flux, offset }, this.background).slice(0, -1),
      ...(!initial && { initialTemperature: model.reference + offset }),
      noise: noiseOf(model.problem, 0),
      warnings: this.warnings,
    };
  }

  private pilot(): SmoothedFlux {
    return (this.smoothed ??= smoothFlux(this.model, {}, this.progress));
  }

  /** Each output's temperature if there were no flux. */
  private unheated(): Float64Array[] {
    if (this.offset === 0) return this.background;
    const flux = new Float64Array(this.background[0].length);
    return this.model.predict({ flux, offset: this.offset }, this.background);
  }
}
