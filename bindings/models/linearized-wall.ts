// A wall's θ steps, linearized along a trial history of its temperatures. The history need not
// obey the steps: what it misses them by becomes a load on the deviation from it.
import type { Clock } from '../core/clock.js';
import type { Stencil } from '../core/interpolate.js';
import { chainResponse, recordLength, type VaryingChain } from '../wasm/chain.js';
import { type NodalTerms, withHeatBalance } from '../wasm/conduction.js';
import type { Face } from './boundary.js';
import { backArea, type Grid } from './grid.js';
import { lossAt, lossSlope, materialsOf } from './nonlinear-stepper.js';
import { SourceLoad } from './sources.js';

/** A sensor that follows the nodes with a first-order lag. It takes a row after the nodes. */
interface LaggingSensor {
  probe: Stencil;
  timeConstant: number;
}

/** A wall under an unknown flux. Its temperatures are rises above `reference`. */
interface DrivenWall {
  grid: Grid;
  clock: Clock;
  back: Face;
  reference: number;
  lagging: LaggingSensor[];
}

/** The first steps are fully implicit, which damps a rough start (Rannacher, 1984). */
export const DAMPED_STEPS = 2;

/** Histories are indexed [time * rows + row]. */
export class LinearizedWall {
  readonly chain: VaryingChain;
  private readonly wall: DrivenWall;
  private readonly nodes: number;
  /** What each step would add to each row of the trial history, with no flux. */
  private readonly defects: Float64Array;

  constructor(wall: DrivenWall) {
    const nodes = wall.grid.depth.length;
    const times = wall.clock.steps.length;
    const rows = 2 * Math.ceil((nodes + wall.lagging.length) / 2);
    const pairs = [0, 0];
    for (let i = 1; i < nodes; i++) pairs.push(i, i - 1);
    for (let i = nodes - 2; i >= 0; i--) pairs.push(i, i + 1);
    wall.lagging.forEach(({ probe }, k) => {
      for (let j = 0; j < probe.weights.length; j++) pairs.push(nodes + k, probe.first + j);
    });
    const layout = { rows, pairs: Int32Array.from(pairs) };
    this.wall = wall;
    this.nodes = nodes;
    this.chain = { ...layout, records: new Float64Array(times * recordLength(layout)) };
    this.defects = new Float64Array(times * rows);
  }

  /** Linearizes along a history. A held back face must have its own temperature in it. */
  follow(history: Float64Array): void {
    const { grid, clock, reference } = this.wall;
    const { rows } = this.chain;
    const sources = new SourceLoad(grid, clock.origin);
    withHeatBalance({ ...grid, materials: materialsOf(grid, reference) }, 1, (balance) => {
      let [before, after] = [emptyTerms(rows), emptyTerms(rows)];
      clock.elapsed.forEach((t, i) => {
        const state = history.subarray(i * rows, (i + 1) * rows);
        balance.states.write(0, state.subarray(0, this.nodes));
        balance.evaluate(0, after);
        this.addSurroundings(after, state, t, sources.over(t, 0, 1));
        this.recordStep(i, i === 0 ? after : before, after);
        [before, after] = [after, before];
      });
    });
  }

  /** The deviation from the history under a flux, from a deviation `start` at the first time. */
  deviation(start: Float64Array, flux?: Float64Array): Float64Array {
    const { rows, records } = this.chain;
    const length = recordLength(this.chain);
    const rises = this.defects.slice();
    for (let i = 1; flux && i < flux.length; i++) {
      const mean = flux[i - 1] + records[i * length] * (flux[i] - flux[i - 1]);
      rises[i * rows] += records[i * length + 1] * mean;
    }
    chainResponse(this.chain, start, rises);
    return rises;
  }

  /** Completes the terms with the sources, the back face and the lagging sensors. */
  private addSurroundings(
    terms: NodalTerms,
    state: Float64Array,
    t: number,
    load: Float64Array,
  ): void {
    const { grid, back, reference, lagging } = this.wall;
    const last = this.nodes - 1;
    for (let i = 0; i <= last; i++) terms.outflow[i] -= load[i];
    if (!back.held) {
      terms.outflow[last] += backArea(grid) * lossAt(back, t, reference + state[last]);
      terms.diagonal[last] += backArea(grid) * lossSlope(back, t, reference + state[last]);
    }
    lagging.forEach(({ probe, timeConstant }, k) => {
      const row = this.nodes + k;
      terms.capacity[row] = timeConstant;
      terms.heat[row] = timeConstant * state[row];
      terms.outflow[row] = state[row] - readProbe(probe, state, 0);
    });
  }

  private recordStep(step: number, before: NodalTerms, after: NodalTerms): void {
    const { nodes, defects } = this;
    const { clock, back, lagging } = this.wall;
    const { rows, records } = this.chain;
    const length = recordLength(this.chain);
    const record = records.subarray(step * length, (step + 1) * length);
    const h = clock.steps[step];
    const theta = step <= DAMPED_STEPS ? 1 : 0.5;
    const free = back.held ? nodes - 1 : nodes;
    record[0] = theta;

    // The Thomas algorithm on I + θ h K / C: elimination downward, then substitution upward.
    let carried = 0;
    for (let i = 0; i < nodes + lagging.length; i++) {
      const stored = after.heat[i] - before.heat[i];
      const lost = h * (theta * after.outflow[i] + (1 - theta) * before.outflow[i]);
      // Newton's method would follow the capacity's change too, and cycles across a peak of it.
      const capacity = (before.capacity[i] + after.capacity[i]) / 2;
      const inverse = i >= free && i < nodes ? 0 : 1 / capacity;
      defects[step * rows + i] = -(stored + lost) * inverse;
      if (i === 0) record[1] = h * inverse;
      if (i >= nodes) continue;

      const scale = theta * h * inverse;
      const lower = scale * before.lower[i];
      const pivot = 1 + scale * before.diagonal[i] - lower * carried;
      carried = (scale * before.upper[i]) / pivot;
      record[2 + 2 * i] = 1 / pivot;
      record[3 + 2 * i] = -lower / pivot;
      if (i === nodes - 1) continue;
      const upward = 2 * (nodes - 1) - i;
      record[2 + 2 * upward] = 1;
      record[3 + 2 * upward] = -carried;
    }

    let next = 4 * nodes;
    for (const { probe, timeConstant } of lagging) {
      const kept = timeConstant / (timeConstant + theta * h);
      for (let j = 0; j < probe.weights.length; j++) {
        record[next++] = j === 0 ? kept : 1;
        record[next++] = (1 - kept) * probe.weights[j];
      }
    }
  }
}

function emptyTerms(rows: number): NodalTerms {
  const [heat, capacity, outflow, lower, diagonal, upper] = Array.from(
    { length: 6 },
    () => new Float64Array(rows),
  );
  return { heat, capacity, outflow, lower, diagonal, upper };
}

/** The probe's reading of the state that starts at `offset`. */
export function readProbe(
  { first, weights }: Stencil,
  values: Float64Array,
  offset: number,
): number {
  let sum = 0;
  for (let j = 0; j < weights.length; j++) sum += weights[j] * values[offset + first + j];
  return sum;
}
