import { expect, test } from 'vitest';
import { withArena } from '../../bindings/wasm/arena.js';
import { getKernels } from '../../bindings/wasm/instance.js';
import { expectRefusal } from '../support/errors.js';

const memorySize = () => getKernels().memory.buffer.byteLength;
const firstPointer = () => withArena((arena) => arena.allocate(1));

test('data survive growth caused by a nested scope', () => {
  withArena((outer) => {
    const pointer = outer.put([1, 2, 3]);
    const before = memorySize();
    withArena((inner) => inner.zeros(before / 8));
    expect(memorySize()).toBeGreaterThan(before);
    expect([...outer.take(pointer, 3)]).toEqual([1, 2, 3]);
  });
});

test('a throw frees the scope', () => {
  const before = firstPointer();
  const failing = (arena) => {
    arena.allocate(1000);
    throw new Error('cancelled');
  };
  expect(() => withArena(failing)).toThrow('cancelled');
  expect(firstPointer()).toBe(before);
});

test('memory is given back after a very large call, but not during it', () => {
  withArena((outer) => {
    const pointer = outer.put([4]);
    withArena((inner) => inner.allocate(30e6));
    expect(outer.take(pointer, 1)[0]).toBe(4);
    expect(memorySize()).toBeGreaterThan(240e6);
  });
  expect(memorySize()).toBeLessThan(20e6);
  expect(withArena((arena) => arena.take(arena.put([5]), 1))[0]).toBe(5);
});

test('an impossible request is refused and the next one works', () => {
  const before = firstPointer();
  expectRefusal(() => withArena((arena) => arena.allocate(1e9)), /MiB/, 'too-large');
  expect(firstPointer()).toBe(before);
});

test('an outer scope cannot allocate over an inner one', () => {
  expect(() => withArena((outer) => withArena(() => outer.allocate(1)))).toThrow(/innermost/);
});
