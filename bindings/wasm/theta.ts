import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { StateSlots } from './state-slots.js';
import type { Tridiagonal } from './tridiagonal.js';

/** M u' = -S u + f. A row with zero mass is a constraint, met at the end of each step. */
export interface LinearSystem {
  mass: Float64Array;
  stiffness: Tridiagonal;
}

/** Factorizations kept at once: enough for the step sizes that step doubling moves between. */
const CACHED_FACTORS = 8;
const FACTOR_DOUBLES_PER_ROW = 7;

/** Rows x steps in one call. A runtime swaps in optimised code only between calls. */
const WORK_PER_CALL = 200_000;

interface Factors {
  pointer: Pointer;
  dt: number;
  theta: number;
}

/** θ steps of one system, between numbered states that stay in Wasm memory. */
class ThetaStepper {
  readonly states: StateSlots;
  private readonly arena: Arena;
  /** Rows after padding with constraints u = 0 to a multiple of four. */
  private readonly rows: number;
  private readonly bands: [mass: Pointer, outer: Pointer, own: Pointer, inner: Pointer];
  private readonly load: Pointer;
  private readonly cache: Factors[];
  private oldest = 0;

  constructor(arena: Arena, { mass, stiffness }: LinearSystem, slots: number) {
    const rows = Math.max(4, 4 * Math.ceil(mass.length / 4));
    this.arena = arena;
    this.rows = rows;
    this.states = new StateSlots(arena, slots, mass.length, rows, (row) => this.place(row));
    this.load = arena.zeros(rows);
    this.bands = [arena.zeros(rows), arena.zeros(rows), arena.zeros(rows), arena.zeros(rows)];
    this.cache = Array.from({ length: CACHED_FACTORS }, () => ({
      pointer: arena.allocate(FACTOR_DOUBLES_PER_ROW * rows),
      dt: NaN,
      theta: NaN,
    }));

    const { heap } = arena;
    const [inertia, outer, own, inner] = this.bands.map((pointer) => pointer / F64);
    heap.fill(1, own, own + rows);
    for (let row = 0; row < mass.length; row++) {
      const place = this.place(row);
      const isFirstHalf = row < rows / 2;
      heap[inertia + place] = mass[row];
      heap[own + place] = stiffness.diagonal[row];
      heap[(isFirstHalf ? outer : inner) + place] = stiffness.lower[row];
      heap[(isFirstHalf ? inner : outer) + place] = stiffness.upper[row];
    }
  }

  /** Sets f in one row, as weighted over the coming step. It stays until it is set again. */
  setLoad(row: number, value: number): void {
    this.arena.heap[this.load / F64 + this.place(row)] = value;
  }

  /** Changes a diagonal entry of S. */
  setDiagonal(row: number, value: number): void {
    const index = this.bands[2] / F64 + this.place(row);
    if (this.arena.heap[index] === value) return;
    this.arena.heap[index] = value;
    for (const factors of this.cache) factors.dt = NaN;
  }

  /** Takes `count` steps from the state `from` and leaves the result in `to`. */
  step(from: number, to: number, dt: number, theta: number, count = 1): void {
    const factors = this.factorsFor(dt, theta);
    const target = this.states.pointer(to);
    const slice = Math.ceil(WORK_PER_CALL / this.rows);
    for (let done = 0; done < count; done += slice) {
      const source = done === 0 ? this.states.pointer(from) : target;
      const steps = Math.min(slice, count - done);
      this.arena.kernels.thetaSteps(this.rows / 2, factors, this.load, source, target, steps);
    }
  }

  private factorsFor(dt: number, theta: number): Pointer {
    for (const factors of this.cache) {
      if (factors.dt === dt && factors.theta === theta) return factors.pointer;
    }
    const factors = this.cache[this.oldest];
    this.oldest = (this.oldest + 1) % CACHED_FACTORS;
    factors.dt = dt;
    factors.theta = theta;
    const [mass, outer, own, inner] = this.bands;
    const pairs = this.rows / 2;
    this.arena.kernels.thetaFactor(pairs, mass, outer, own, inner, dt, theta, factors.pointer);
    return factors.pointer;
  }

  /** Where a row lies once the system is folded in half. */
  private place(row: number): number {
    return 2 * row < this.rows ? 2 * row : 2 * (this.rows - row) - 1;
  }
}

/** Runs `work` with a stepper that holds `slots` states, all zero at first. */
export function withThetaStepper<Result>(
  system: LinearSystem,
  slots: number,
  work: (stepper: ThetaStepper) => Result,
): Result {
  return withArena((arena) => work(new ThetaStepper(arena, system, slots)));
}

/** Systems that the batch kernel advances together. */
const GROUP = 8;

/** Unloaded θ steps of `width` states of one system, interleaved as `u[row * width + state]`. */
export function thetaStepBatch(
  { mass, stiffness }: LinearSystem,
  u: Float64Array,
  width: number,
  { dt, theta, steps }: { dt: number; theta: number; steps: number },
  out: Float64Array = new Float64Array(u.length),
): Float64Array {
  const n = mass.length;
  return withArena((arena) => {
    const { kernels } = arena;
    const [inertia, lower, diagonal, upper] = [
      mass,
      stiffness.lower,
      stiffness.diagonal,
      stiffness.upper,
    ].map((band) => arena.put(band));
    const factors = arena.allocate(5 * n);
    kernels.thetaFactorBatch(n, inertia, lower, diagonal, upper, dt, theta, factors);
    const group = arena.zeros(GROUP * (n + 2)) + GROUP * F64;
    const values = arena.view(group, GROUP * n);
    const slice = Math.ceil(WORK_PER_CALL / (GROUP * n + 1));
    for (let first = 0; first < width; first += GROUP) {
      const count = Math.min(GROUP, width - first);
      arena.view(group - GROUP * F64, GROUP).fill(0);
      for (let row = 0; row < n; row++) {
        for (let k = 0; k < count; k++) values[GROUP * row + k] = u[row * width + first + k];
      }
      for (let done = 0; done < steps; done += slice) {
        kernels.thetaStepsBatch(n, factors, group, Math.min(slice, steps - done));
      }
      for (let row = 0; row < n; row++) {
        for (let k = 0; k < count; k++) out[row * width + first + k] = values[GROUP * row + k];
      }
    }
    return out;
  });
}
