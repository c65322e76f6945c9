import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { StateSlots } from './state-slots.js';
import type { Tridiagonal } from './tridiagonal.js';

/** Rows that the kernel sweeps together. */
const STRIP = 8;

/** Three bands in a row, each of `size` doubles: a direction's rates, and their factors. */
interface Direction {
  size: number;
  rates: Pointer;
  factors: Pointer;
}

/** ADI steps of u' = -(Sx + Sy) u + f on a rectangle, whose states stay in Wasm memory. */
class AdiStepper {
  readonly states: StateSlots;
  private readonly arena: Arena;
  private readonly width: number;
  private readonly x: Direction;
  private readonly y: Direction;
  private readonly load: Pointer;
  private readonly work: Pointer;
  private readonly strip: Pointer;
  private factoredFor = NaN;

  /** The matrices must be safe to eliminate without row exchanges. */
  constructor(arena: Arena, alongX: Tridiagonal, alongY: Tridiagonal, slots: number) {
    this.arena = arena;
    this.width = alongX.diagonal.length;
    this.x = this.putDirection(alongX, 2);
    this.y = this.putDirection(alongY, STRIP);
    const padded = this.x.size * (this.y.size + 2);
    const nodes = this.width * alongY.diagonal.length;
    this.states = new StateSlots(arena, slots, nodes, padded, (node) => this.place(node));
    this.load = arena.zeros(padded);
    this.work = arena.zeros(padded);
    this.strip = arena.allocate(STRIP * this.x.size);
  }

  /** Sets f at one node, as weighted over the coming step. It stays until it is set again. */
  setLoad(node: number, value: number): void {
    this.arena.heap[this.load / F64 + this.place(node)] = value;
  }

  /** Sets f at every node. */
  setLoads(values: Float64Array): void {
    for (let node = 0; node < values.length; node += this.width) {
      this.arena.write(
        this.load + this.place(node) * F64,
        values.subarray(node, node + this.width),
      );
    }
  }

  /** Takes a step from the state `from` and leaves the result in `to`. */
  step(from: number, to: number, dt: number, theta: number): void {
    const { x, y, states } = this;
    if (this.factoredFor !== theta * dt) {
      this.factoredFor = theta * dt;
      this.factor(x);
      this.factor(y);
    }
    const { kernels } = this.arena;
    const source = states.pointer(from);
    kernels.adiSweep(
      x.size,
      y.size,
      x.rates,
      x.factors,
      y.rates,
      y.factors,
      this.load,
      source,
      this.strip,
      this.work,
    );
    kernels.adiFinish(x.size, y.size, y.factors, dt, this.work, source, states.pointer(to));
  }

  /** Pads with rows of zeros, up to a multiple of `multiple`. */
  private putDirection({ lower, diagonal, upper }: Tridiagonal, multiple: number): Direction {
    const size = multiple * Math.ceil(diagonal.length / multiple);
    const rates = this.arena.zeros(3 * size);
    [lower, diagonal, upper].forEach((band, k) => this.arena.write(rates + k * size * F64, band));
    return { size, rates, factors: this.arena.allocate(3 * size) };
  }

  /** Factors I + θ dt S. */
  private factor({ size, rates, factors }: Direction): void {
    const { kernels } = this.arena;
    const diagonal = factors + size * F64;
    kernels.vectorScale(3 * size, factors, this.factoredFor, rates);
    const own = this.arena.view(diagonal, size);
    for (let i = 0; i < size; i++) own[i] += 1;
    kernels.factorBatch(size, factors, diagonal, diagonal + size * F64);
  }

  /** A row of zeros lies before the first row, and another after the last. */
  private place(node: number): number {
    const row = Math.floor(node / this.width);
    return node + this.x.size + row * (this.x.size - this.width);
  }
}

/** Runs `work` with a stepper that holds `slots` states, all zero at first. */
export function withAdiStepper<Result>(
  alongX: Tridiagonal,
  alongY: Tridiagonal,
  slots: number,
  work: (stepper: AdiStepper) => Result,
): Result {
  return withArena((arena) => work(new AdiStepper(arena, alongX, alongY, slots)));
}
