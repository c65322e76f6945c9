import { type Arena, F64, type Pointer } from './arena.js';
import { BLOCK, type ModalBlocks } from './modal.js';

/** An unknown multiple of this state is present at the start. */
export interface UnknownStart {
  modes?: Float64Array;
  level?: number;
  slope?: number;
  /** The multiple's prior deviation, which should be far wider than any value to be met. */
  deviation: number;
}

/** The working memory of one pass: a column for each unknown start, then one for the data. */
export interface Columns {
  width: number;
  states: Pointer;
  /** The count of blocks in which each column still matters. */
  lifetimes: number[];
  triangle: Pointer;
  /** Readings of zero, against which the starts are filtered. */
  silence: Pointer;
  stateOf(column: number): Pointer;
  checkpoint(block: number): Pointer;
  innovationsOf(column: number): Pointer;
  levelsOf(column: number): Pointer;
}

/** Columns at their starting states, with room to save them at `checkpoints` blocks. */
export function allocateColumns(
  arena: Arena,
  { size, blocks }: ModalBlocks,
  sensors: number,
  starts: UnknownStart[],
  checkpoints: number,
): Columns {
  const width = starts.length + 1;
  const readings = BLOCK * sensors;
  const states = arena.zeros(width * size);
  const saved = arena.allocate(checkpoints * width * size);
  const innovations = arena.allocate(width * readings);
  const levels = arena.allocate(width * BLOCK);
  const stateOf = (j: number): Pointer => states + j * size * F64;
  starts.forEach(({ modes = [], level = 0, slope = 0 }, j) => {
    arena.write(stateOf(j), modes);
    arena.write(stateOf(j + 1) - 2 * F64, [level, slope]);
  });
  return {
    width,
    states,
    stateOf,
    lifetimes: Array.from({ length: width }, () => blocks),
    triangle: arena.zeros(width * width),
    silence: arena.zeros(readings),
    checkpoint: (block) => saved + (block % checkpoints) * width * size * F64,
    innovationsOf: (j) => innovations + j * readings * F64,
    levelsOf: (j) => levels + j * BLOCK * F64,
  };
}
