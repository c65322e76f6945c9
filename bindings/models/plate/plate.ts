// Conduction in a rectangle whose front edge has a given temperature or takes in a given flux.
import type { TimeFunction } from '../../core/signal.js';
import { extent } from '../../core/statistics.js';
import { type GridSystem, type NinePoint, withGridSystem } from '../../wasm/grid-system.js';
import { type Face, radiates, STEFAN_BOLTZMANN } from '../boundary.js';
import { backArea } from '../grid.js';
import { nodalProfile } from '../initial-profile.js';
import type { Table } from '../property.js';
import { dependsOnTemperature } from '../wall.js';
import { assemble, assembleCurvature, type Balance, type State } from './elements.js';
import type { Level } from './levels.js';
import { edgeLength, type GaussPoint, gaussPoints, type Mesh } from './mesh.js';

interface PlateSetup {
  mesh: Mesh;
  levels: Level[];
  /** The caller's first time, for sources. */
  origin: number;
  initial: Table;
  front: 'flux' | 'temperature';
  back: Face;
  /** The temperature of both sides. Without it they are insulated. */
  sides?: TimeFunction;
}

/** The plate at each level. */
export interface History {
  temperatures: Float64Array[];
  /** The heat that enters at each node of a held edge, per length out of the plane. */
  reactions: Float64Array[];
}

const MOST_NEWTON_STEPS = 30;

/** A Newton step this small, against the spread of temperature, leaves about its square. */
const SETTLED = 1e-6;

export class Plate {
  readonly setup: PlateSetup;
  readonly isFixed: Uint8Array;
  /** Whether the temperatures are linear in the front's values. */
  readonly isLinear: boolean;
  /** Whether, besides, the matrices depend on nothing but the time step. */
  readonly isConstant: boolean;
  private readonly points: GaussPoint[];
  private constant?: Balance;
  private latest?: { lead: number; tangent: NinePoint };

  constructor(setup: PlateSetup) {
    const { mesh, front, back, sides } = setup;
    const { rows, nodes } = mesh;
    this.setup = setup;
    this.points = gaussPoints(mesh);
    this.isLinear = !dependsOnTemperature(mesh.grid.body) && !radiates(back);
    this.isConstant = this.isLinear && (!!back.held || back.coefficient.kind === 'constant');
    this.isFixed = new Uint8Array(nodes);
    if (sides) this.isFixed.fill(1, 0, rows).fill(1, nodes - rows);
    for (let node = 0; node < nodes; node += rows) {
      if (front === 'temperature') this.isFixed[node] = 1;
      if (back.held) this.isFixed[node + rows - 1] = 1;
    }
  }

  withSystem<Result>(work: (system: GridSystem) => Result): Result {
    return withGridSystem(this.setup.mesh.rows, this.isFixed, work);
  }

  /**
   * Marches through the levels. `frontAt` gives each line's temperature, or the heat into it.
   * Undefined if a step fails.
   */
  march(frontAt: (level: number) => Float64Array): History | undefined {
    const { mesh, levels, initial } = this.setup;
    const profile = nodalProfile(mesh.grid, initial);
    const temperatures = [new Float64Array(mesh.nodes).map((_, i) => profile[i % mesh.rows])];
    const reactions: Float64Array[] = [];
    return this.withSystem((system) => {
      for (let n = 1; n < levels.length; n++) {
        temperatures.push(temperatures[n - 1].slice());
        const load = this.applyEdges(temperatures[n], levels[n].time, frontAt(n));
        const reaction = this.settle(system, temperatures, n, load);
        if (!reaction) return undefined;
        reactions[n] = reaction;
      }
      reactions[0] = reactions[1];
      return { temperatures, reactions };
    });
  }

  /** The matrices at a level of a history. */
  matricesAt(temperatures: Float64Array[], n: number): Omit<Balance, 'residual'> {
    const { time, rates } = this.setup.levels[n];
    if (!this.isConstant) return this.assembleAt(this.stateAt(temperatures, n), time, rates[0]);
    const { tangent, mass } = this.constantParts();
    const [lead] = rates;
    if (this.latest?.lead !== lead) {
      this.latest = { lead, tangent: tangent.map((entry, k) => entry + lead * mass[k]) };
    }
    return { tangent: this.latest.tangent, mass };
  }

  /** As `assembleCurvature`, with the back face's radiation. */
  curvatureAt(
    temperatures: Float64Array[],
    n: number,
    multiplier: Float64Array,
  ): ReturnType<typeof assembleCurvature> {
    const { mesh, back } = this.setup;
    const parts = assembleCurvature(mesh, this.points, this.stateAt(temperatures, n), multiplier);
    const emission = back.held ? 0 : back.emissivity * STEFAN_BOLTZMANN;
    this.forBackNodes((node, area) => {
      parts.byValue[9 * node + 4] +=
        6 * area * emission * temperatures[n][node] ** 2 * multiplier[node];
    });
    return parts;
  }

  /** Newton's method on level n, in place. Returns the balance that remains at held nodes. */
  private settle(
    system: GridSystem,
    temperatures: Float64Array[],
    n: number,
    load: Float64Array,
  ): Float64Array | undefined {
    const temperature = temperatures[n];
    for (let iteration = 0; iteration < MOST_NEWTON_STEPS; iteration++) {
      const { residual, tangent } = this.balanceAt(system, temperatures, n);
      if (!system.factor(tangent)) return undefined;
      const step = system.solveVector(
        residual.map((value, i) => (this.isFixed[i] ? 0 : load[i] - value)),
      );
      // Tables with sharp peaks can trap full steps in a cycle.
      const share = iteration < MOST_NEWTON_STEPS / 3 ? 1 : 0.5;
      let largest = 0;
      for (let i = 0; i < step.length; i++) {
        temperature[i] += share * step[i];
        largest = Math.max(largest, Math.abs(step[i]));
      }
      if (!Number.isFinite(largest)) return undefined;
      const [coldest, hottest] = extent(temperature);
      const tolerance = SETTLED * (hottest - coldest) + 1e-11 * Math.abs(hottest);
      if (this.isLinear || largest <= tolerance) {
        return system.times(tangent, step).map((change, i) => residual[i] + change - load[i]);
      }
    }
    return undefined;
  }

  private balanceAt(system: GridSystem, temperatures: Float64Array[], n: number): Balance {
    const { time, rates } = this.setup.levels[n];
    const state = this.stateAt(temperatures, n);
    if (!this.isConstant) return this.assembleAt(state, time, rates[0]);
    const { tangent, mass } = this.constantParts();
    const stored = system.times(mass, state.rate);
    const residual = system.times(tangent, state.temperature).map((flow, i) => flow + stored[i]);
    return { residual, ...this.matricesAt(temperatures, n) };
  }

  private constantParts(): Balance {
    const zeros = new Float64Array(this.setup.mesh.nodes);
    return (this.constant ??= this.assembleAt({ temperature: zeros, rate: zeros }, 0, 0));
  }

  private stateAt(temperatures: Float64Array[], n: number): State {
    const [latest, , earliest] = this.setup.levels[n].rates;
    const [last, before] = [temperatures[n - 1], temperatures[Math.max(n - 2, 0)]];
    const temperature = temperatures[n];
    const rate = temperature.map(
      (now, i) => latest * (now - last[i]) + earliest * (before[i] - last[i]),
    );
    return { temperature, rate };
  }

  /** The elements' balance, with what the back face loses. */
  private assembleAt(state: State, time: number, lead: number): Balance {
    const { mesh, back } = this.setup;
    const balance = assemble(mesh, this.points, state, lead);
    if (back.held) return balance;
    const coefficient = back.coefficient.at(time);
    this.forBackNodes((node, area) => {
      const temperature = state.temperature[node];
      const radiation = back.emissivity && back.emissivity * STEFAN_BOLTZMANN * temperature ** 3;
      balance.residual[node] += area * (coefficient + radiation) * temperature;
      balance.tangent[9 * node + 4] += area * (coefficient + 4 * radiation);
    });
    return balance;
  }

  /** Sets the held temperatures, and returns the heat supplied to each node. */
  private applyEdges(temperature: Float64Array, time: number, values: Float64Array): Float64Array {
    const { mesh, front, back, sides } = this.setup;
    const { rows, nodes } = mesh;
    const load = this.sourcesAt(time);
    if (sides) temperature.fill(sides.at(time), 0, rows).fill(sides.at(time), nodes - rows);
    values.forEach((value, line) => {
      if (front === 'flux') load[line * rows] += value;
      else temperature[line * rows] = value;
    });
    if (back.held) {
      const held = back.held.at(time);
      this.forBackNodes((node) => (temperature[node] = held));
      return load;
    }
    const ambient = back.ambient.at(time);
    const radiation = back.emissivity && back.emissivity * STEFAN_BOLTZMANN * ambient ** 4;
    const gain = back.flux.at(time) + back.coefficient.at(time) * ambient + radiation;
    this.forBackNodes((node, area) => (load[node] += area * gain));
    return load;
  }

  private sourcesAt(time: number): Float64Array {
    const { mesh, origin } = this.setup;
    const { rows, nodes } = mesh;
    const load = new Float64Array(nodes);
    for (const { layer, row, depth, volume, shape } of this.points) {
      const source = layer?.source;
      if (!source) continue;
      const power = volume * (typeof source === 'number' ? source : source(depth, origin + time));
      for (let node = row; node < nodes - rows; node += rows) {
        shape.forEach((share, a) => (load[node + (a >> 1) * rows + (a & 1)] += share * power));
      }
    }
    return load;
  }

  private forBackNodes(visit: (node: number, area: number) => void): void {
    const { mesh } = this.setup;
    const area = backArea(mesh.grid);
    mesh.x.forEach((_, line) => visit((line + 1) * mesh.rows - 1, area * edgeLength(mesh, line)));
  }
}
