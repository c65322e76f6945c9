import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { StateSlots } from './state-slots.js';

/** A run of cells of one material. Its curves are laid out as assembly/conduction.ts says. */
export interface Material {
  firstNode: number;
  cells: number;
  conductivity: Float64Array;
  capacity: Float64Array;
}

/** Cells whose conductances and half-cell capacities are multiplied by curves of temperature. */
interface NonlinearSystem {
  conductance: Float64Array;
  frontCapacity: Float64Array;
  backCapacity: Float64Array;
  materials: Material[];
}

/** Each node's heat and outflow at one state, with their derivatives by the temperatures. */
export type NodalTerms = Record<
  'heat' | 'capacity' | 'outflow' | 'lower' | 'diagonal' | 'upper',
  Float64Array
>;

/** The heat balance of each node and its tridiagonal Jacobian, for Newton's method. */
class HeatBalance {
  readonly states: StateSlots;
  private readonly arena: Arena;
  private readonly nodes: number;
  private readonly padded: number;
  private readonly cellData: [conductance: Pointer, front: Pointer, back: Pointer];
  private readonly materials: { offset: number; cells: number; curves: [Pointer, Pointer] }[];
  private readonly work: Record<
    'known' | 'residual' | 'lower' | 'diagonal' | 'upper' | 'values' | 'integrals' | 'drops',
    Pointer
  >;

  constructor(arena: Arena, system: NonlinearSystem, slots: number) {
    this.arena = arena;
    this.nodes = system.conductance.length + 1;
    this.padded = this.nodes + (this.nodes % 2);
    this.states = new StateSlots(arena, slots, this.nodes, this.padded, (row) => row);
    this.cellData = [
      arena.put(system.conductance),
      arena.put(system.frontCapacity),
      arena.put(system.backCapacity),
    ];
    this.materials = system.materials.map(({ firstNode, cells, conductivity, capacity }) => ({
      offset: firstNode * F64,
      cells,
      curves: [arena.put(conductivity), arena.put(capacity)],
    }));
    const vector = (): Pointer => arena.zeros(this.padded + 2);
    this.work = {
      known: vector(),
      residual: vector(),
      lower: vector(),
      diagonal: vector(),
      upper: vector(),
      values: vector(),
      integrals: vector(),
      drops: vector(),
    };
  }

  /** Starts a θ step: fixes the part of the balance that `from` decides, and copies it to `to`. */
  begin(from: number, to: number, dt: number, theta: number, load: Float64Array): void {
    const { heap } = this.arena;
    const known = this.work.known / F64;
    for (let node = 0; node < this.nodes; node++) heap[known + node] = -load[node];
    this.accumulate(from, -1 / dt, 1 - theta, this.work.known);
    this.copy(this.states.pointer(from), this.states.pointer(to));
  }

  /** Sets up the balance and its Jacobian at the state `slot`, with insulated ends. */
  linearize(slot: number, dt: number, theta: number): void {
    const { known, residual, lower, diagonal, upper } = this.work;
    this.copy(known, residual);
    this.clear(lower, diagonal, upper);
    this.accumulate(slot, 1 / dt, theta, residual);
  }

  /** Writes the terms of the balance at the state `slot`, with insulated ends. */
  evaluate(slot: number, terms: NodalTerms): void {
    const { residual, lower, diagonal, upper } = this.work;
    this.clear(residual, diagonal);
    this.accumulate(slot, 1, 0, residual);
    this.read(residual, terms.heat);
    this.read(diagonal, terms.capacity);
    this.clear(residual, lower, diagonal, upper);
    this.accumulate(slot, 0, 1, residual);
    this.read(residual, terms.outflow);
    this.read(lower, terms.lower);
    this.read(diagonal, terms.diagonal);
    this.read(upper, terms.upper);
  }

  /** Adds a heat loss at a node, and its derivative by the node's temperature. */
  addLoss(node: number, loss: number, slope: number): void {
    this.arena.heap[this.work.residual / F64 + node] += loss;
    this.arena.heap[this.work.diagonal / F64 + node] += slope;
  }

  /** Replaces a node's balance by the demand that it stays as it is. */
  hold(node: number): void {
    const { heap } = this.arena;
    const { residual, lower, diagonal, upper } = this.work;
    for (const band of [residual, lower, upper]) heap[band / F64 + node] = 0;
    // Keeping the row's scale avoids a row exchange.
    heap[diagonal / F64 + node] *= 2;
  }

  /** Applies the Newton step times `damping`. Returns its undamped size, or `NaN` on failure. */
  correct(slot: number, damping: number): number {
    const { kernels } = this.arena;
    const { residual, lower, diagonal, upper } = this.work;
    if (!kernels.solvePivoted(this.nodes, 1, lower, diagonal, upper, residual)) return NaN;
    return kernels.applyChange(this.padded, this.states.pointer(slot), residual, damping);
  }

  /** Adds `storing` x enthalpy + `flowing` x outflow to the target, and likewise to the Jacobian. */
  private accumulate(slot: number, storing: number, flowing: number, target: Pointer): void {
    const { evaluateCurve, addScaledProducts: add, cellDrops } = this.arena.kernels;
    const { values, integrals, drops, lower, diagonal, upper } = this.work;
    for (const { offset, cells, curves } of this.materials) {
      const u = this.states.pointer(slot) + offset;
      const conductance = this.cellData[0] + offset;
      const [front, back] = [offset, offset + F64];

      evaluateCurve(curves[1], cells + 1, u, values, integrals);
      add(cells, storing, this.cellData[1] + offset, integrals, target + front);
      add(cells, storing, this.cellData[2] + offset, integrals + F64, target + back);
      add(cells, storing, this.cellData[1] + offset, values, diagonal + front);
      add(cells, storing, this.cellData[2] + offset, values + F64, diagonal + back);

      evaluateCurve(curves[0], cells + 1, u, values, integrals);
      cellDrops(cells, integrals, drops);
      add(cells, flowing, conductance, drops, target + front);
      add(cells, -flowing, conductance, drops, target + back);
      add(cells, flowing, conductance, values, diagonal + front);
      add(cells, -flowing, conductance, values, lower + back);
      add(cells, flowing, conductance, values + F64, diagonal + back);
      add(cells, -flowing, conductance, values + F64, upper + front);
    }
  }

  private clear(...vectors: Pointer[]): void {
    for (const vector of vectors) this.arena.heap.fill(0, vector / F64, vector / F64 + this.nodes);
  }

  private read(vector: Pointer, out: Float64Array): void {
    const { heap } = this.arena;
    for (let node = 0; node < this.nodes; node++) out[node] = heap[vector / F64 + node];
  }

  private copy(from: Pointer, to: Pointer): void {
    this.arena.heap.copyWithin(to / F64, from / F64, from / F64 + this.nodes);
  }
}

/** Runs `work` with a balance that holds `slots` states, all zero at first. */
export function withHeatBalance<Result>(
  system: NonlinearSystem,
  slots: number,
  work: (balance: HeatBalance) => Result,
): Result {
  return withArena((arena) => work(new HeatBalance(arena, system, slots)));
}
