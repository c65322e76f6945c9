import { add, addProduct, at, get, mul, set, splat, sub } from './support/lanes';

/**
 * One pass of a space march over a plane of `height` times by `width` positions. With d2 the
 * second difference along a row,
 *
 *   nextFlow = flow + storage (later - earlier temperature) - lateral d2(temperature) + spread d2(flow)
 *   nextTemperature = temperature + fresh nextFlow + lagged (what nextFlow held before)
 *
 * The flow on the plane's rim is extrapolated: linearly, or with `cubic` by cubics along the rows.
 * The plane needs 4 rows and 4 columns, or 6 columns with `cubic`.
 */
export function marchPlane(
  width: i32,
  height: i32,
  temperature: usize,
  flow: usize,
  nextTemperature: usize,
  nextFlow: usize,
  storage: f64,
  lateral: f64,
  spread: f64,
  fresh: f64,
  lagged: f64,
  cubic: i32,
): void {
  const stride = (<usize>width) << 3;
  const storages = splat(storage);
  const laterals = splat(-lateral);
  const spreads = splat(spread);
  const freshes = splat(fresh);
  const lags = splat(lagged);
  const isPlain = spread == 0 && lagged == 0;
  for (let row = 1; row < height - 1; row++) {
    const first = row * width;
    const last = first + width - 1;
    // On a row of odd width the last pair overwrites this.
    const heldLast = get(nextFlow, last);
    const end = at(temperature, last - 1);
    let f = at(flow, first);
    let g = at(nextFlow, first);
    let u = at(nextTemperature, first);
    let t = at(temperature, first);
    let before = v128.load(t);
    for (; t < end; t += 16, f += 16, g += 16, u += 16) {
      const here = v128.load(t, 8);
      const after = v128.load(t, 16);
      const old = v128.load(f, 8);
      const rise = sub(v128.load(t + stride, 8), v128.load(t - stride, 8));
      const bend = sub(sub(after, here), sub(here, before));
      let value = add(old, addProduct(mul(storages, rise), laterals, bend));
      let base = here;
      if (!isPlain) {
        value = addProduct(value, spreads, sub(sub(v128.load(f, 16), old), sub(old, v128.load(f))));
        base = addProduct(here, lags, v128.load(g, 8));
      }
      v128.store(g, value, 8);
      v128.store(u, addProduct(base, freshes, value), 8);
      before = after;
    }
    set(nextFlow, last, heldLast);
    closeRim(first, 1, cubic, temperature, nextTemperature, nextFlow, fresh, lagged);
    closeRim(last, -1, cubic, temperature, nextTemperature, nextFlow, fresh, lagged);
  }
  const lastRow = (height - 1) * width;
  for (let i = 0; i < width; i++) {
    closeRim(i, width, 0, temperature, nextTemperature, nextFlow, fresh, lagged);
    closeRim(lastRow + i, -width, 0, temperature, nextTemperature, nextFlow, fresh, lagged);
  }
}

function closeRim(
  i: i32,
  inward: i32,
  cubic: i32,
  temperature: usize,
  nextTemperature: usize,
  nextFlow: usize,
  fresh: f64,
  lagged: f64,
): void {
  const near = get(nextFlow, i + inward);
  const far = get(nextFlow, i + 2 * inward);
  const value = cubic
    ? 4 * (near + get(nextFlow, i + 3 * inward)) - 6 * far - get(nextFlow, i + 4 * inward)
    : 2 * near - far;
  set(nextTemperature, i, get(temperature, i) + lagged * get(nextFlow, i) + fresh * value);
  set(nextFlow, i, value);
}
