import { WellposedError } from '../core/error.js';
import { largestSize } from '../core/statistics.js';
import { withArena } from './arena.js';
import type { DenseMatrix } from './matrices.js';

/** Complex numbers, as two arrays of one length. */
export interface ComplexArray {
  real: Float64Array;
  imaginary: Float64Array;
}

/** The eigenvalues of a square upper Hessenberg matrix, by rising real and then imaginary part. */
export function hessenbergEigenvalues({ rows: n, data }: DenseMatrix): ComplexArray {
  const unit = largestSize(data) || 1;
  return withArena((arena) => {
    const h = arena.put(data.map((value) => value / unit));
    const parts = [arena.zeros(n), arena.zeros(n)] as const;
    if (!arena.kernels.hessenbergEigenvalues(n, h, ...parts)) {
      const message = 'The eigenvalue iteration did not settle. Try another number of steps.';
      throw new WellposedError('no-solution', message);
    }
    const [real, imaginary] = parts.map((part) => arena.take(part, n));
    const order = [...real.keys()].sort((a, b) => real[a] - real[b] || imaginary[a] - imaginary[b]);
    return {
      real: Float64Array.from(order, (i) => unit * real[i]),
      imaginary: Float64Array.from(order, (i) => unit * imaginary[i]),
    };
  });
}
