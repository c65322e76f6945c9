import type { Clock } from '../core/clock.js';
import type { TimeFunction } from '../core/signal.js';
import type { StateSlots } from '../wasm/state-slots.js';
import type { Face } from './boundary.js';
import { backArea, type Grid } from './grid.js';

/** A conduction problem on its grid. */
export interface Conduction {
  grid: Grid;
  clock: Clock;
  front: Face;
  back: Face;
  /** States are rises above this temperature, so that its size costs no digits. */
  reference: number;
}

/** Takes θ steps between numbered states. */
export interface Stepper {
  states: StateSlots;
  /** Steps from the elapsed time t. Returns false if the step is too long to be solved. */
  advance(from: number, to: number, t: number, dt: number, theta: number): boolean;
}

/** States that a stepper holds. */
export const SLOTS = 4;

/** A face with its node, and its area per area of the front face. */
interface End {
  face: Face;
  node: number;
  area: number;
}

export function endsOf({ grid, front, back }: Conduction): End[] {
  return [
    { face: front, node: 0, area: 1 },
    { face: back, node: grid.depth.length - 1, area: backArea(grid) },
  ];
}

/** A signal as a θ step weighs it. */
export function overStep(signal: TimeFunction, t: number, dt: number, theta: number): number {
  const after = signal.at(t + dt);
  return theta === 1 ? after : after + (1 - theta) * (signal.at(t) - after);
}
