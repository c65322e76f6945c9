import { addProduct, at, get, getSplat, low, set, sub } from './support/lanes';

/**
 * Marches two time series through space, with a centred difference in time. Step j does
 *
 *   flow += storage[j] (next temperature - previous temperature)
 *   temperature += resistance[j] flow
 *
 * Each step loses a sample at both ends and moves the rest down by one, so it works in place:
 * the first `count - 2 steps` entries hold the result.
 */
export function march(
  count: i32,
  temperature: usize,
  flow: usize,
  steps: i32,
  storage: usize,
  resistance: usize,
): void {
  for (let step = 0; step < steps; step++) {
    const c = getSplat(storage, step);
    const r = getSplat(resistance, step);
    count -= 2;
    if (count <= 0) return;
    const end = at(temperature, count & ~3);
    let t = temperature;
    let f = flow;
    let previous = v128.load(t);
    for (; t < end; t += 32, f += 32) {
      const middle = v128.load(t, 16);
      const next = v128.load(t, 32);
      const first = addProduct(v128.load(f, 8), c, sub(middle, previous));
      const second = addProduct(v128.load(f, 24), c, sub(next, middle));
      const firstTemperature = addProduct(v128.load(t, 8), r, first);
      const secondTemperature = addProduct(v128.load(t, 24), r, second);
      v128.store(f, first);
      v128.store(f, second, 16);
      v128.store(t, firstTemperature);
      v128.store(t, secondTemperature, 16);
      previous = next;
    }
    for (let i = count & ~3; i < count; i++) {
      const value = get(flow, i + 1) + low(c) * (get(temperature, i + 2) - get(temperature, i));
      set(flow, i, value);
      set(temperature, i, get(temperature, i + 1) + low(r) * value);
    }
  }
}
