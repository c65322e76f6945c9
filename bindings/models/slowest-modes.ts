// A chain's own slowest modes, at O(n) each. The recurrences carry heat flows rather than matrix
// entries, so slow rates keep their digits beside very stiff cells.
import { columnOf, createDense, type DenseMatrix } from '../wasm/matrices.js';
import type { Chain } from './grid.js';

const TOLERANCE = 1e-14;

/** Keeps a pivot that is exactly zero from being divided by. */
const pivotOf = (flow: number, link: number): number => flow + link || Number.EPSILON * link;

/** The number of modes slower than a rate: the negative pivots of stiffness - rate mass. */
export function countSlower(chain: Chain, rate: number): number {
  const { mass, conductance, frontLeak, backLeak } = chain;
  let count = 0;
  let flow = frontLeak - rate * mass[0];
  for (let i = 0; i < conductance.length; i++) {
    const pivot = pivotOf(flow, conductance[i]);
    if (pivot < 0) count++;
    flow = conductance[i] * (flow / pivot) - rate * mass[i + 1];
  }
  return count + Number(flow + backLeak < 0);
}

/** The rates in 1/s, rising, and a column for each mode, of unit mean square under the masses. */
export function slowestModes(
  chain: Chain,
  count: number,
): { rates: Float64Array; shapes: DenseMatrix } {
  const { mass, conductance, frontLeak, backLeak } = chain;
  const rates = new Float64Array(count);
  const shapes = createDense(mass.length, count);
  const total = mass.reduce((sum, part) => sum + part);
  const isClosed = frontLeak + backLeak === 0;
  let high = (conductance[0] ?? frontLeak + backLeak) / total;
  for (let k = 0; k < count; k++) {
    const shape = columnOf(shapes, k).fill(1);
    if (k === 0 && isClosed) continue;
    while (countSlower(chain, high) <= k && high < Infinity) high *= 2;
    let [below, above] = [rates[k - 1] ?? 0, high];
    while (above - below > TOLERANCE * above) {
      const middle = (below + above) / 2;
      if (countSlower(chain, middle) > k) above = middle;
      else below = middle;
    }
    rates[k] = above;
    fillShape(shape, chain, above);
    const size = Math.sqrt(shape.reduce((sum, u, i) => sum + mass[i] * u * u, 0) / total);
    for (let i = 0; i < shape.length; i++) shape[i] /= size;
  }
  return { rates, shapes };
}

/** Eliminates from both ends, and spreads out from the best meeting node (Fernando, 1997). */
function fillShape(shape: Float64Array, chain: Chain, rate: number): void {
  const { mass, conductance: link } = chain;
  const last = link.length;
  const fromFront = mass.map((part) => -rate * part);
  const fromBack = fromFront.slice();
  fromFront[0] += chain.frontLeak;
  fromBack[last] += chain.backLeak;
  for (let i = 0, j = last; i < last; i++, j--) {
    fromFront[i + 1] += link[i] * (fromFront[i] / pivotOf(fromFront[i], link[i]));
    fromBack[j - 1] += link[j - 1] * (fromBack[j] / pivotOf(fromBack[j], link[j - 1]));
  }
  const imbalance = mass.map((part, i) => Math.abs(fromFront[i] + fromBack[i] + rate * part));
  const peak = imbalance.reduce((best, value, i) => (value < imbalance[best] ? i : best), 0);
  for (let i = peak - 1; i >= 0; i--) {
    shape[i] = (shape[i + 1] * link[i]) / pivotOf(fromFront[i], link[i]);
  }
  for (let i = peak + 1; i <= last; i++) {
    shape[i] = (shape[i - 1] * link[i - 1]) / pivotOf(fromBack[i], link[i - 1]);
  }
}
