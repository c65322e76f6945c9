import type { Samples } from '../core/types.js';
import { type Arena, F64, type Pointer } from './arena.js';

/** Numbered state vectors that a time stepper keeps in Wasm memory, in its own order of rows. */
export class StateSlots {
  private readonly arena: Arena;
  private readonly pointers: Pointer[];
  private readonly places: Int32Array;
  private readonly padded: number;

  /** `padded` is the even length of a stored state, and `place` says where a row lies in it. */
  constructor(
    arena: Arena,
    slots: number,
    rows: number,
    padded: number,
    place: (row: number) => number,
  ) {
    this.arena = arena;
    this.padded = padded;
    this.pointers = Array.from({ length: slots }, () => arena.zeros(padded + 2));
    this.places = new Int32Array(rows);
    for (let row = 0; row < rows; row++) this.places[row] = place(row);
  }

  /** For the kernel wrappers only. */
  pointer(slot: number): Pointer {
    return this.pointers[slot];
  }

  get(slot: number, row: number): number {
    return this.arena.heap[this.pointers[slot] / F64 + this.places[row]];
  }

  set(slot: number, row: number, value: number): void {
    this.arena.heap[this.pointers[slot] / F64 + this.places[row]] = value;
  }

  write(slot: number, values: Samples): void {
    const state = this.arena.view(this.pointers[slot], this.padded);
    for (let row = 0; row < values.length; row++) state[this.places[row]] = values[row];
  }

  read(slot: number, out: Float64Array = new Float64Array(this.places.length)): Float64Array {
    const state = this.arena.view(this.pointers[slot], this.padded);
    for (let row = 0; row < out.length; row++) out[row] = state[this.places[row]];
    return out;
  }

  swap(a: number, b: number): void {
    const held = this.pointers[a];
    this.pointers[a] = this.pointers[b];
    this.pointers[b] = held;
  }

  /** The largest difference between two states. It also moves `b` toward `a` by `blend`. */
  compare(a: number, b: number, blend = 0): number {
    return this.arena.kernels.compareSteps(this.padded, this.pointers[a], this.pointers[b], blend);
  }
}
