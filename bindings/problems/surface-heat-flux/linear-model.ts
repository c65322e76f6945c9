// A linear wall, as the sum of two parts: the response to the flux, which is a few modes, and the
// background, which is what the sensors would read with no flux.
import { constantSignal, sampledSignal, staysAt } from '../../core/signal.js';
import { extent } from '../../core/statistics.js';
import { type Face, openFace } from '../../models/boundary.js';
import { buildGrid, type Chain, type Grid } from '../../models/grid.js';
import type { ChainModes } from '../../models/modes.js';
import { gradedNodes, type Resolution } from '../../models/nodes.js';
import { constantTable } from '../../models/property.js';
import { lagHistory } from '../../models/sensor-lag.js';
import { closedChain, sensorModes } from '../../models/sensor-modes.js';
import { simulate } from '../../models/simulate.js';
import { diffusionTime } from '../../models/wall.js';
import { modalResponse } from '../../wasm/modal.js';
import type { FluxProblem } from './problem.js';

/** A flux history, and a uniform offset of the initial temperature from the model's reference. */
export interface Cause {
  flux: Float64Array;
  offset: number;
}

/** The outputs of the model are the sensors, then the surface. */
export class LinearModel {
  readonly problem: FluxProblem;
  readonly resolution: Resolution;
  readonly modes: ChainModes;
  /** The initial temperature that the background starts from, where none is given. */
  readonly reference: number;
  /** False if the back's coefficient varies. The background then depends on the flux. */
  readonly isExact: boolean;
  private readonly depths: number[];
  private readonly backCoefficient: number;

  constructor(problem: FluxProblem) {
    const { body, clock, sensors, back } = problem;
    this.problem = problem;
    this.depths = [...sensors.map(({ depth }) => depth), 0];
    this.reference = firstReading(problem);
    const [least, greatest] = back.held ? [0, 0] : extent(clock.elapsed.map(back.coefficient.at));
    this.isExact = least === greatest;
    this.backCoefficient = (least + greatest) / 2;

    this.resolution = resolutionFor(problem);
    const grid = buildGrid(body, gradedNodes(body, this.resolution));
    this.modes = sensorModes(grid, this.closedChain(grid), sensors, this.resolution);
  }

  /** The grid's chain with the back face at rest. A face that is held drops out of it. */
  closedChain(grid: Grid): Chain {
    return closedChain(grid, this.problem.back.held ? Infinity : this.backCoefficient);
  }

  /** The modes' response at each output. */
  respond({ flux, offset }: Cause): Float64Array[] {
    const start = this.modes.uniform.map((mode) => offset * mode);
    return modalResponse(this.modes, this.problem.clock.steps, flux, start);
  }

  /** The temperature at each output: the response on top of a background. */
  predict(cause: Cause, background: Float64Array[]): Float64Array[] {
    return this.respond(cause).map((rise, k) => rise.map((value, i) => value + background[k][i]));
  }

  /** What the modes leave out at each output. With a cause, that includes their own defect. */
  background(cause?: Cause): Float64Array[] {
    const { body, clock, back, sensors } = this.problem;
    const initial = this.problem.initial ?? constantTable(this.reference + (cause?.offset ?? 0));
    const [coldest, hottest] = extent(initial.value);
    const isAtRest =
      coldest === hottest &&
      keeps(back, coldest) &&
      body.layers.every(({ source }) => source === 0);
    if (isAtRest && !cause)
      return this.depths.map(() => new Float64Array(clock.steps.length).fill(coldest));

    const front = openFace({ flux: cause ? sampledSignal(clock, cause.flux) : constantSignal(0) });
    const [least, greatest] = extent(
      sensors.flatMap(({ temperature }) => extent(temperature).filter(Number.isFinite)),
    );
    const range = (greatest - least) / 10;
    const whole = simulate(
      { body, clock, front, back, initial, depths: this.depths },
      { range },
    ).map((history, k) => lagHistory(history, clock.steps, sensors[k]?.timeConstant ?? 0));
    if (!cause) return whole;
    return this.respond(cause).map((rise, k) => rise.map((value, i) => whole[k][i] - value));
  }
}

/** What a grid must resolve for this record. */
export function resolutionFor({ body, clock, sensors, nearest }: FluxProblem): Resolution {
  // Anything much faster than the sensor's diffusion time never reaches it.
  const blindTime = diffusionTime(body, sensors[nearest].depth) / 100;
  return {
    shortest: Math.max(clock.medianStep, Math.min(blindTime, clock.duration / 10)),
    longest: clock.duration,
    deepest: Math.max(...sensors.map(({ depth }) => depth)),
    fineness: 2,
  };
}

/** The earliest reading, from the deepest sensor that has one: the least disturbed. */
export function firstReading({ sensors }: FluxProblem): number {
  const deepestFirst = [...sensors].sort((a, b) => b.depth - a.depth);
  for (let i = 0; ; i++) {
    const sensor = deepestFirst.find(({ temperature }) => !Number.isNaN(temperature[i]));
    if (sensor) return sensor.temperature[i];
  }
}

/** Whether a face leaves a wall at this uniform temperature undisturbed. */
function keeps(face: Face, temperature: number): boolean {
  if (face.held) return staysAt(face.held, temperature);
  return (
    staysAt(face.flux, 0) && (staysAt(face.coefficient, 0) || staysAt(face.ambient, temperature))
  );
}
