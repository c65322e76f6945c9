import { invalid } from '../../../core/error.js';
import { stage } from '../../../core/progress.js';
import { extent } from '../../../core/statistics.js';
import type { ProgressCallback } from '../../../core/types.js';
import { constantTable } from '../../../models/property.js';
import { type ChannelEstimate, withChannels } from '../../../regularize/input-smoother/channels.js';
import {
  chooseParameters,
  estimateInput,
  type InputProblem,
  type SmootherParameters,
} from '../../../regularize/input-smoother/index.js';
import { modalResponse } from '../../../wasm/modal.js';
import { modalProblem } from '../input-problem.js';
import { LinearModel } from '../linear-model.js';
import { countReadings, FEWEST_READINGS } from '../problem.js';
import type { BatchProblem } from './problem.js';

/** The answer for one channel. */
export interface ChannelFlux {
  flux: Float64Array;
  fluxError: Float64Array;
  surfaceTemperature: Float64Array;
  noise: number;
  /** The mean square misfit. */
  misfit: number;
}

/** The channels whose likelihoods are pooled, by their rank in range. Lively ones decide. */
const SAMPLED_RANKS = [0.002, 0.02, 0.1, 0.25, 0.5];

/** Channels of one wall, which share its modes and what it would read with no flux. */
export class ChannelSolver {
  /** The channels with enough readings. */
  readonly usable: number[];
  readonly model: LinearModel;
  private readonly problem: BatchProblem;
  private readonly background: Float64Array[];
  private readonly counts: number[];
  /** The problem of the channel with the most readings. */
  private readonly shared: InputProblem;
  /** The sensor's and the surface's response to a start that is higher by 1. */
  private readonly decay: Float64Array[];

  constructor(problem: BatchProblem) {
    const { logs, starts, clock } = problem;
    this.problem = problem;
    this.counts = logs.map(countReadings);
    this.usable = [...logs.keys()].filter((k) => this.counts[k] >= FEWEST_READINGS);
    if (this.usable.length === 0) {
      throw invalid(`No channel has ${FEWEST_READINGS} readings that are not missing. Give more.`);
    }
    const fullest = this.counts.indexOf(extent(this.counts)[1]);
    const initial = starts && constantTable(starts[fullest]);
    this.model = new LinearModel({ ...problem, sensors: [logs[fullest]], initial, nearest: 0 });
    this.background = this.model.background();
    this.shared = modalProblem(this.model, this.background);
    this.decay = this.model.respond({ flux: new Float64Array(clock.steps.length), offset: 1 });
  }

  choose(given: Partial<SmootherParameters>, progress: ProgressCallback): SmootherParameters {
    const ranges = this.problem.logs.map(({ temperature }) => {
      const [coldest, hottest] = extent(temperature);
      return hottest - coldest;
    });
    const ranked = [...this.usable].sort((a, b) => ranges[b] - ranges[a]);
    const sample = new Set(SAMPLED_RANKS.map((rank) => ranked[Math.floor(rank * ranked.length)]));
    const problems = [...sample].map((k) => this.problemOf(k));
    return chooseParameters(problems, given, progress);
  }

  /** The answer for each usable channel, at its own index. */
  solve(parameters: SmootherParameters, progress: ProgressCallback): ChannelFlux[] {
    const { logs } = this.problem;
    const { weights } = this.shared.readings;
    const sharesGains = (k: number): boolean => {
      const { temperature } = logs[k];
      if (this.counts[k] === temperature.length) return true;
      return weights.every((weight, i) => (weight === 0) === Number.isNaN(temperature[i]));
    };
    const together = this.usable.filter(sharesGains);
    const alone = this.usable.filter((k) => !sharesGains(k));
    const answers: ChannelFlux[] = [];
    // A channel with gaps of its own takes about twenty times as long.
    const share = together.length / (together.length + 20 * alone.length);

    withChannels(this.shared, parameters, this.model.modes.rows[1], (smooth) => {
      for (let first = 0; first < together.length; first += 2) {
        const pair = together.slice(first, first + 2);
        const estimates = smooth(pair.map((k) => this.valuesOf(k)));
        pair.forEach((k, lane) => (answers[k] = this.answerOf(k, estimates[lane])));
        progress((share * first) / together.length);
      }
    });
    alone.forEach((k, done) => {
      answers[k] = this.answerOf(k, this.smoothAlone(k, parameters));
      stage(progress, share, 1)(done / alone.length);
    });
    return answers;
  }

  private smoothAlone(k: number, parameters: SmootherParameters): ChannelEstimate {
    const { modes } = this.model;
    const problem = { ...this.problemOf(k), noise: undefined };
    const { input, error, multiple, noise } = estimateInput(problem, parameters, () => {});
    const start = modes.uniform.map((mode) => multiple * mode);
    return {
      input,
      unitError: error.map((value) => value / noise || 0),
      outputs: modalResponse(modes, problem.readings.steps, input, start),
      noise,
    };
  }

  private problemOf(k: number): InputProblem {
    const { temperature, roundingNoise } = this.problem.logs[k];
    const weights = temperature.map((value) => (Number.isNaN(value) ? 0 : 1));
    const readings = { ...this.shared.readings, values: this.valuesOf(k), weights };
    return { ...this.shared, readings, leastNoise: roundingNoise };
  }

  /** How much warmer than the background a channel is known to start. */
  private offsetOf(k: number): number {
    const { initial } = this.model.problem;
    return initial ? this.problem.starts![k] - initial.value[0] : 0;
  }

  /** A channel's readings, less what they would be with no flux. */
  private valuesOf(k: number): Float64Array {
    const { temperature } = this.problem.logs[k];
    const [background, decay, offset] = [this.background[0], this.decay[0], this.offsetOf(k)];
    const values = new Float64Array(temperature.length);
    for (let i = 0; i < values.length; i++) {
      values[i] = temperature[i] - background[i] - offset * decay[i] || 0;
    }
    return values;
  }

  private answerOf(k: number, estimate: ChannelEstimate): ChannelFlux {
    const { temperature, roundingNoise, noise: given } = this.problem.logs[k];
    const { background, decay } = this;
    const [fitted, surface] = estimate.outputs;
    const offset = this.offsetOf(k);
    const noise = given ?? Math.max(estimate.noise, roundingNoise);
    const fluxError = estimate.unitError.slice();
    let squares = 0;
    for (let i = 0; i < surface.length; i++) {
      const miss = temperature[i] - background[0][i] - offset * decay[0][i] - fitted[i] || 0;
      squares += miss * miss;
      surface[i] += background[1][i] + offset * decay[1][i];
      fluxError[i] *= noise;
    }
    const misfit = squares / this.counts[k];
    return { flux: estimate.input, fluxError, surfaceTemperature: surface, noise, misfit };
  }
}
