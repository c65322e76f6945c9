import { expect, test } from 'vitest';
import { F64, withArena } from '../support/guarded-arena.js';

test.each([-1, 3])('the debug arena catches a write at index %i of three doubles', (index) => {
  const stray = (arena) => arena.write(arena.allocate(3) + index * F64, [0]);
  expect(() => withArena(stray)).toThrow(/outside allocation 0/);
});
