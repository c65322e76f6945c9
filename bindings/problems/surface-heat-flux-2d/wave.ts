// A cosine wave along a linear wall is a 1-D problem in which each node also loses heat sideways.
import type { ProgressCallback } from '../../core/types.js';
import { buildGrid, type Grid, integrate } from '../../models/grid.js';
import { stepResponse } from '../../models/modes.js';
import { gradedNodes, type Resolution } from '../../models/nodes.js';
import { productAt } from '../../models/property.js';
import { closedChain, sensorModes } from '../../models/sensor-modes.js';
import { diffusionTime } from '../../models/wall.js';
import { estimateInput, type SmootherParameters } from '../../regularize/input-smoother/index.js';
import { modalResponse } from '../../wasm/modal.js';
import type { Problem } from './problem.js';

/** The history of one mode's amplitude. */
export interface WaveFit {
  flux: Float64Array;
  error: Float64Array;
  fitted: Float64Array;
  surface: Float64Array;
  noise: number;
  parameters: SmootherParameters;
}

/** The noise of an amplitude if it is known, and the least that may be assumed. */
export interface WaveNoise {
  noise?: number;
  leastNoise: number;
}

/** Below this share of the surface's response, the sensor's is lost in the model's own error. */
const FAINTEST = 1e-4;

export class Waves {
  private readonly problem: Problem;
  private readonly resolution: Resolution;
  private readonly grid: Grid;
  /** Each node's conductivity times its volume. */
  private readonly lateral: Float64Array;

  constructor(problem: Problem) {
    const { body, clock, sensors, width } = problem;
    const [{ depth }] = sensors;
    const blindTime = Math.min(diffusionTime(body, depth) / 100, clock.duration / 10);
    const shortest = Math.max(clock.medianStep, blindTime);
    this.problem = problem;
    this.resolution = { shortest, longest: clock.duration, deepest: depth, fineness: 2 };
    // The shortest wave may die out within less than heat travels between samples.
    const skin = Math.min(width / sensors.length, body.layers[0].end);
    const meshed = { ...this.resolution, shortest: Math.min(shortest, diffusionTime(body, skin)) };
    this.grid = buildGrid(body, gradedNodes(body, meshed));
    this.lateral = lateralConductance(this.grid);
  }

  /** The flux behind a wave's amplitudes, or undefined if the wave cannot reach the sensors. */
  fit(
    wavenumber: number,
    amplitudes: Float64Array,
    noise: WaveNoise,
    given: Partial<SmootherParameters>,
    progress: ProgressCallback,
  ): WaveFit | undefined {
    const { grid, resolution } = this;
    const { back, clock, sensors } = this.problem;
    const { shortest, longest } = resolution;
    const chain = closedChain(grid, back.held ? Infinity : back.coefficient.at(0));
    const sideLeak = chain.mass.map((_, i) => wavenumber ** 2 * this.lateral[i]);
    const modes = sensorModes(grid, { ...chain, sideLeak }, [sensors[0]], resolution);
    if (stepResponse(modes, 0, longest) < FAINTEST * stepResponse(modes, 1, longest)) return;

    const readings = {
      steps: clock.steps,
      values: amplitudes.map((value) => value || 0),
      weights: amplitudes.map((value) => (Number.isNaN(value) ? 0 : 1)),
    };
    const problem = {
      ...noise,
      system: { ...modes, rows: [modes.rows[0]] },
      readings,
      step: clock.medianStep,
      shortest,
      longest,
      responseAfter: (time: number) => stepResponse(modes, 1, time),
    };
    const { input: flux, ...estimate } = estimateInput(problem, given, progress);
    const [fitted, surface] = modalResponse(modes, clock.steps, flux);
    return { ...estimate, flux, fitted, surface };
  }
}

function lateralConductance({ body, depth, spans }: Grid): Float64Array {
  const lateral = new Float64Array(depth.length);
  spans.forEach(([first, last], index) => {
    const conductivity = (at: number): number =>
      productAt(body.layers[index].conductivity.byDepth, at);
    for (let j = first; j < last; j++) {
      const middle = (depth[j] + depth[j + 1]) / 2;
      lateral[j] += integrate(body, conductivity, depth[j], middle);
      lateral[j + 1] += integrate(body, conductivity, middle, depth[j + 1]);
    }
  });
  return lateral;
}
