// A nonlinear wall as a few dozen nodes, with the trial history that it is linearized along.
import { clockOf } from '../../core/clock.js';
import { interpolate, resample, type Stencil } from '../../core/interpolate.js';
import { checkSize } from '../../core/limits.js';
import { dropMissing } from '../../core/sampling.js';
import { buildGrid, type Grid, probeAt } from '../../models/grid.js';
import { inFront, nodalProfile } from '../../models/initial-profile.js';
import { DAMPED_STEPS, LinearizedWall, readProbe } from '../../models/linearized-wall.js';
import { gradedNodes, type Resolution } from '../../models/nodes.js';
import { closedChain, sensorModes } from '../../models/sensor-modes.js';
import { frozenAt } from '../../models/wall.js';
import type { InputProblem } from '../../regularize/input-smoother/index.js';
import type { ModalSystem } from '../../wasm/modal.js';
import { inputProblem, type Scales } from './input-problem.js';
import { firstReading, resolutionFor } from './linear-model.js';
import type { FluxProblem } from './problem.js';

/** A pass costs nodes² x times. A grid is coarsened toward this cost, but not below `FEW_NODES`. */
const AFFORDABLE = 1.5e6;
const FEW_NODES = 32;
const FINENESS = [0.7, 0.5, 0.35, 0.25, 0.18];

/** Nodes x times: about 2 GB. */
const LARGEST = 4e7;

/** A short record is stepped in at least this many steps. */
const FEWEST_STEPS = 300;

/** The outputs of the model are the sensors, then the surface. Its clock is finer than the log's. */
export class NodalModel {
  readonly reference: number;
  /** For each time of the log, its index on the finer clock. */
  readonly logged: Int32Array;
  private readonly problem: FluxProblem;
  private readonly scales: Scales;
  private readonly wall: LinearizedWall;
  private readonly grid: Grid;
  private readonly probes: Stencil[];
  /** A rise of 1 in each row that is free to move. */
  private readonly uniform: Float64Array;
  private readonly history: Float64Array;

  constructor(log: FluxProblem) {
    const { body, back } = log;
    const resolution = resolutionFor(log);
    [this.problem, this.logged] = onFinerClock(log);
    const { clock, sensors } = this.problem;
    const grid = (this.grid = coarseGrid(this.problem, resolution));
    const nodes = grid.depth.length;
    const reference = (this.reference = firstReading(log));

    const lagging = sensors
      .filter(({ timeConstant }) => timeConstant > 0)
      .map(({ depth, timeConstant }) => ({ probe: probeAt(grid, depth), timeConstant }));
    let row = nodes;
    this.probes = [...sensors, { depth: 0, timeConstant: 0 }].map(({ depth, timeConstant }) =>
      timeConstant > 0 ? { first: row++, weights: [1] } : probeAt(grid, depth),
    );
    this.wall = new LinearizedWall({ grid, clock, back, reference, lagging });
    this.uniform = new Float64Array(this.wall.chain.rows).fill(1, 0, row);
    if (back.held) this.uniform[nodes - 1] = 0;
    this.history = new Float64Array(clock.steps.length * this.uniform.length);

    const frozen = buildGrid(frozenAt(body, reference), gradedNodes(body, resolution));
    const chain = closedChain(frozen, back.held ? Infinity : back.coefficient.at(0));
    const modes = sensorModes(frozen, chain, [], resolution);
    this.scales = { modes, resolution };
  }

  /** Takes the readings as the trial history: straight between the sensors, level beyond them. */
  restart(): void {
    const { clock, sensors, back, initial, body } = this.problem;
    const { history, grid, reference } = this;
    const rows = this.uniform.length;
    const known = sensors
      .map(({ depth, temperature }) => ({ depth, ...dropMissing(clock.elapsed, temperature) }))
      .filter(({ x }) => x.length >= 5)
      .map(({ depth, x, y }) => ({ depth, log: resample(x, y, clock.elapsed) }));
    if (back.held) known.unshift({ depth: body.thickness, log: clock.elapsed.map(back.held.at) });
    const profile = known
      .sort((a, b) => a.depth - b.depth)
      .filter(({ depth }, k) => depth !== known[k - 1]?.depth);
    const places = Float64Array.from(profile, ({ depth }) => depth);
    const ranks = places.map((_, k) => k);
    const lagging = sensors.filter(({ timeConstant }) => timeConstant > 0);
    const depths = [...grid.depth, ...lagging.map(({ depth }) => depth)];
    const start = initial && nodalProfile(grid, initial);

    depths.forEach((depth, row) => {
      const rank = interpolate(places, ranks, depth);
      const [front, behind] = [profile[Math.floor(rank)].log, profile[Math.ceil(rank)].log];
      for (let i = 0; i < front.length; i++) {
        history[i * rows + row] = front[i] + (rank % 1) * (behind[i] - front[i]) - reference;
      }
      if (this.uniform[row] === 0) return;
      history[row] = start ? (start[row] ?? inFront(initial, depth)) - reference : 0;
    });
  }

  /** The smoother's problem, linearized along the trial history. */
  linearize(): InputProblem {
    const { problem, uniform, wall } = this;
    wall.follow(this.history);
    const zero = new Float64Array(uniform.length);
    const system: ModalSystem = {
      rates: zero,
      gains: zero,
      rows: this.probes.slice(0, -1).map(({ first, weights }) => {
        const row = zero.slice();
        row.set(weights, first);
        return row;
      }),
      chain: wall.chain,
    };
    return {
      ...inputProblem(problem, this.scales, this.outputs(wall.deviation(zero))),
      system,
      unknownModes: problem.initial ? undefined : uniform,
    };
  }

  /** The change of the trial history that a flux, and a uniform offset of the start, ask for. */
  correction(flux: Float64Array, offset: number): Float64Array {
    const start = this.uniform.map((share) => share * offset);
    return this.wall.deviation(start, flux);
  }

  apply(correction: Float64Array, share: number): void {
    const { history } = this;
    for (let i = 0; i < history.length; i++) history[i] += share * correction[i];
  }

  /** The temperature at each output, for the trial history plus a correction. */
  outputs(correction: Float64Array): Float64Array[] {
    const { history, reference } = this;
    const rows = this.uniform.length;
    return this.probes.map((probe) =>
      this.problem.clock.steps.map(
        (_, i) =>
          reference + readProbe(probe, history, i * rows) + readProbe(probe, correction, i * rows),
      ),
    );
  }
}

/** Splits long steps, and the first one, with times at which every reading is missing. */
function onFinerClock(problem: FluxProblem): [FluxProblem, Int32Array] {
  const { elapsed, steps, duration, medianStep, origin } = problem.clock;
  const usual = Math.max(1.5 * medianStep, duration / steps.length);
  const longest = Math.min(usual, duration / FEWEST_STEPS);
  const times = [0];
  const logged = Int32Array.from(steps, (step, i) => {
    if (i === 0) return 0;
    const pieces = Math.max(Math.ceil(step / longest - 1e-6), i === 1 ? 2 * DAMPED_STEPS : 1);
    for (let left = pieces - 1; left >= 0; left--) times.push(elapsed[i] - (left * step) / pieces);
    return times.length - 1;
  });
  const sensors = problem.sensors.map((sensor) => {
    const temperature = new Float64Array(times.length).fill(NaN);
    logged.forEach((index, i) => (temperature[index] = sensor.temperature[i]));
    return { ...sensor, temperature };
  });
  const clock = { ...clockOf(Float64Array.from(times)), origin, medianStep };
  return [{ ...problem, clock, sensors }, logged];
}

function coarseGrid({ body, clock }: FluxProblem, resolution: Resolution): Grid {
  const times = clock.steps.length;
  const grids = FINENESS.map((fineness) =>
    buildGrid(body, gradedNodes(body, { ...resolution, fineness })),
  );
  const isCheap = ({ depth }: Grid): boolean =>
    depth.length <= FEW_NODES || depth.length ** 2 * times <= AFFORDABLE;
  const grid = grids.find(isCheap) ?? grids[grids.length - 1];
  checkSize(
    'Nodes x times, for a nonlinear wall,',
    grid.depth.length * times,
    'split or thin the record',
    LARGEST,
  );
  return grid;
}
