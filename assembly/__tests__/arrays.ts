import { get, set } from '../support/lanes';

/** Copies the values to fresh memory. */
export function put(values: f64[]): usize {
  const pointer = zeros(values.length);
  for (let i = 0; i < values.length; i++) set(pointer, i, values[i]);
  return pointer;
}

export function zeros(count: i32): usize {
  const bytes = (<usize>(count + 2)) << 3;
  const pointer = heap.alloc(bytes);
  memory.fill(pointer, 0, bytes);
  return pointer;
}

export function expectValues(pointer: usize, expected: f64[]): void {
  for (let i = 0; i < expected.length; i++) {
    expect(abs(get(pointer, i) - expected[i])).toBeLessThan(1e-12, 'entry ' + i.toString());
  }
}
