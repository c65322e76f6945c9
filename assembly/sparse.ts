import { addProduct, gather, get, get2, set, set2, splat, sumLanes } from './support/lanes';


@inline
function getIndex(base: usize, index: i32): i32 {
  return load<i32>(base + ((<usize>index) << 2));
}

/** y[i] += band[i] x[i]: the share of one diagonal in a product. */
export function addBandProduct(n: i32, y: usize, band: usize, x: usize): void {
  let i = 0;
  for (; i + 2 <= n; i += 2) set2(y, i, addProduct(get2(y, i), get2(band, i), get2(x, i)));
  if (i < n) set(y, i, get(y, i) + get(band, i) * get(x, i));
}

/** y = A x for compressed sparse rows. `starts` and `columns` hold 32-bit integers. */
export function csrProduct(
  n: i32,
  starts: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  let k = 0;
  for (let row = 0; row < n; row++) {
    const end = getIndex(starts, row + 1);
    let sums = splat(0);
    for (; k + 2 <= end; k += 2) {
      const pair = gather(x, getIndex(columns, k), getIndex(columns, k + 1));
      sums = addProduct(sums, get2(values, k), pair);
    }
    let sum = sumLanes(sums);
    if (k < end) {
      sum += get(values, k) * get(x, getIndex(columns, k));
      k++;
    }
    set(y, row, sum);
  }
}
