import { F64, withArena } from './arena.js';

/** Cells per copy, so that the data stay in cache. */
const CHUNK = 1024;

/**
 * Polynomials on adjoining cells. Cell i holds the sum of `coefficients[j][i] v^j`, where v runs
 * from 0 at its end to 1 at its start. There are at least two powers.
 */
export interface Piecewise {
  widths: Float64Array;
  coefficients: Float64Array[];
}

/** The sum of `weights[l] exp(-slowest 2^(l / 2) t)`, with an even number of terms. */
export interface ExponentialSum {
  slowest: number;
  weights: Float64Array;
}

/**
 * The convolution with `order t^(order - 1)` at each cell boundary, the first included.
 * `farField` stands for that kernel from the narrowest width on. Its slowest rate times the
 * greatest width must not exceed 1/256.
 */
export function convolveWithPower(
  { widths, coefficients }: Piecewise,
  order: number,
  farField: ExponentialSum,
): Float64Array {
  const result = new Float64Array(widths.length + 1);
  const powers = coefficients.length;
  const terms = farField.weights.length;
  withArena((arena) => {
    const rates = arena.put([farField.slowest, farField.slowest * Math.SQRT2]);
    const reciprocals = arena.put(Array.from({ length: powers + 8 }, (_, k) => 1 / k));
    // A pair of rates has one record: weights, states, losses and the moments of each power.
    const fields = powers + 3;
    const table = arena.zeros(fields * terms);
    for (let l = 0; l < terms; l += 2) {
      arena.write(table + l * fields * F64, farField.weights.subarray(l, l + 2));
    }
    const cells = arena.allocate(CHUNK);
    const input = arena.allocate(powers * CHUNK);
    const output = arena.allocate(CHUNK);
    const memory = [terms / 2, rates, reciprocals, table] as const;
    for (let start = 0; start < widths.length; start += CHUNK) {
      const count = Math.min(CHUNK, widths.length - start);
      arena.write(cells, widths.subarray(start, start + count));
      coefficients.forEach((values, j) => {
        arena.write(input + j * count * F64, values.subarray(start, start + count));
      });
      arena.kernels.integratePowerKernel(count, cells, powers, input, order, ...memory, output);
      result.set(arena.view(output, count), start + 1);
    }
  });
  return result;
}
