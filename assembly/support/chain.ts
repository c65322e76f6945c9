// The θ step of a linear system whose matrix changes from step to step: x <- (Z x - (1 - θ) x) / θ,
// where Z is the implicit step of length θ h. Z comes factorized, as a list of row operations
// x[i] = a x[i] + b x[j]. The pairs (i, j) are fixed, and each step has its own a and b.
import { addProduct, at, get, get2, highs, lows, mul, set, set2, splat } from './lanes';
import { BLOCK } from './packed';

/** A step's record holds θ, the rise of row 0 per unit input, then (a, b) for each operation. */
@unmanaged
export class Chain {
  operations: i32;
  recordLength: i32;
  pairs: usize;
  records: usize;
  /** Room for a square matrix of the state's length. */
  scratch: usize;
}


@inline
export function recordOf(chain: Chain, t: i32): usize {
  return at(chain.records, t * chain.recordLength);
}

/** x = Z x, or Z' x, for rows of `width` doubles: 1 or an even count. */
export function solveRows(chain: Chain, record: usize, width: i32, x: usize, back: bool): void {
  const count = chain.operations;
  for (let done = 0; done < count; done++) {
    const k = back ? count - 1 - done : done;
    const own = at(x, width * load<i32>(at(chain.pairs, k)));
    const other = at(x, width * load<i32>(at(chain.pairs, k), 4));
    const a = get(record, 2 + 2 * k);
    const b = get(record, 3 + 2 * k);
    if (width == 1) {
      if (back) set(other, 0, get(other, 0) + b * get(own, 0));
      set(own, 0, a * get(own, 0) + (back ? 0 : b * get(other, 0)));
    } else if (back) {
      for (let j = 0; j < width; j += 2) {
        set2(other, j, addProduct(get2(other, j), splat(b), get2(own, j)));
        set2(own, j, mul(splat(a), get2(own, j)));
      }
    } else {
      for (let j = 0; j < width; j += 2) {
        set2(own, j, addProduct(mul(splat(a), get2(own, j)), splat(b), get2(other, j)));
      }
    }
  }
}

/** Applies step t, or its transpose, to a vector. `rise`, if not 0, is what loads add in the step. */
export function stepVector(n: i32, chain: Chain, t: i32, x: usize, rise: usize, back: bool): void {
  const record = recordOf(chain, t);
  const theta = get(record, 0);
  const z = chain.scratch;
  for (let i = 0; i < n; i += 2) {
    set2(z, i, rise ? addProduct(get2(x, i), splat(theta), get2(rise, i)) : get2(x, i));
  }
  solveRows(chain, record, 1, z, back);
  for (let i = 0; i < n; i += 2) set2(x, i, blend(get2(x, i), get2(z, i), splat(1 / theta)));
}

/** Leaves x exactly as it is where z equals it. */
@inline
function blend(x: v128, z: v128, reach: v128): v128 {
  return addProduct(x, reach, f64x2.sub(z, x));
}

/** matrix = G matrix G', for the step G or its transpose, and a matrix laid out as in packed.ts. */
export function stepMatrix(n: i32, chain: Chain, t: i32, matrix: usize, back: bool): void {
  const record = recordOf(chain, t);
  const reach = splat(1 / get(record, 0));
  const z = chain.scratch;
  for (let i = 0, block = matrix; i < n; i += 2) {
    for (let j = 0; j <= i; j += 2, block += BLOCK) {
      const upper = v128.load(block);
      const lower = v128.load(block, 16);
      set2(z, j * n + i, lows(upper, lower));
      set2(z, j * n + n + i, highs(upper, lower));
      set2(z, i * n + j, upper);
      set2(z, i * n + n + j, lower);
    }
  }
  solveRows(chain, record, n, z, back);

  // Both z and the packed triangle become the transpose of G matrix.
  for (let i = 0, block = matrix; i < n; i += 2) {
    for (let j = 0; j <= i; j += 2, block += BLOCK) {
      const upper = v128.load(block);
      const lower = v128.load(block, 16);
      const first = blend(upper, get2(z, i * n + j), reach);
      const second = blend(lower, get2(z, i * n + n + j), reach);
      const above = get2(z, j * n + i);
      const below = get2(z, j * n + n + i);
      const newUpper = blend(upper, lows(above, below), reach);
      const newLower = blend(lower, highs(above, below), reach);
      set2(z, j * n + i, lows(first, second));
      set2(z, j * n + n + i, highs(first, second));
      set2(z, i * n + j, newUpper);
      set2(z, i * n + n + j, newLower);
      v128.store(block, newUpper);
      v128.store(block, newLower, 16);
    }
  }
  solveRows(chain, record, n, z, back);

  for (let i = 0, block = matrix; i < n; i += 2) {
    for (let j = 0; j <= i; j += 2, block += BLOCK) {
      v128.store(block, blend(v128.load(block), get2(z, i * n + j), reach));
      v128.store(block, blend(v128.load(block, 16), get2(z, i * n + n + j), reach), 16);
    }
    // Rounding must not make a diagonal block lopsided.
    store<f64>(block - BLOCK, load<f64>(block - BLOCK, 16), 8);
  }
}
