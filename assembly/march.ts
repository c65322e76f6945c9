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

/**
 * As `march`, with any three-point rule in time. With d2 the second difference, step j also does
 *
 *   flow += curvature[j] d2(temperature) + leak[j] temperature + diffusion[j] d2(flow)
 *
 * Both series need room for one entry past `count`.
 */
export function marchStencil(
  count: i32,
  temperature: usize,
  flow: usize,
  steps: i32,
  storage: usize,
  resistance: usize,
  curvature: usize,
  leak: usize,
  diffusion: usize,
): void {
  for (let step = 0; step < steps; step++) {
    const c = getSplat(storage, step);
    const r = getSplat(resistance, step);
    const bend = getSplat(curvature, step);
    const loss = getSplat(leak, step);
    const spread = getSplat(diffusion, step);
    count -= 2;
    if (count <= 0) return;
    const end = at(temperature, count);
    for (let t = temperature, f = flow; t < end; t += 16, f += 16) {
      const previous = v128.load(t);
      const here = v128.load(t, 8);
      const next = v128.load(t, 16);
      const old = v128.load(f, 8);
      const flowBend = sub(sub(v128.load(f, 16), old), sub(old, v128.load(f)));
      let value = addProduct(old, c, sub(next, previous));
      value = addProduct(value, bend, sub(sub(next, here), sub(here, previous)));
      value = addProduct(value, loss, here);
      value = addProduct(value, spread, flowBend);
      v128.store(f, value);
      v128.store(t, addProduct(here, r, value));
    }
  }
}
