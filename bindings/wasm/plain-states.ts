import { StateSlots } from './state-slots.js';
import { type VectorSpace, withVectors } from './vectors.js';

/** Runs `work` with numbered states in their natural order, and with vectors of the same size. */
export function withPlainStates<Result>(
  size: number,
  slots: number,
  work: (states: StateSlots, space: VectorSpace) => Result,
): Result {
  return withVectors(size, (space) => {
    const states = new StateSlots(space.arena, slots, size, size + (size % 2), (row) => row);
    return work(states, space);
  });
}
