// Spectral truncation: fit the flux by the leading modes, and divide each by -beta.
import { type Complex, complex, over } from '../../../core/complex.js';
import type { Diagnostics } from '../../../core/types.js';
import type { ComplexArray } from '../../../wasm/hessenberg.js';
import { columnOf, type DenseMatrix, leadingBlock } from '../../../wasm/matrices.js';
import { solveUpper } from '../../../wasm/qr.js';
import { fitModes } from './fit.js';
import type { Problem } from './problem.js';
import type { Reduction } from './reduction.js';
import { sineBasis, synthesize } from './strip.js';

/** What a method finds, on top of the known part. */
export interface Estimate extends Pick<Diagnostics, 'parameters' | 'rule' | 'warnings'> {
  /** The flux that each mode of the answer gives on the measured edge. */
  fluxes: Complex[];
  trace: ComplexArray;
  traceError?: Float64Array;
  matrix?: DenseMatrix;
}

export function truncate({ strip, x }: Problem, reduction: Reduction, rule: string): Estimate {
  const { basis, projection, count, modes, deviation } = reduction;
  const sines = sineBasis(strip, x, count);
  const traceOf = (fluxes: Complex[]): ComplexArray =>
    synthesize(
      sines,
      fluxes.map(({ re, im }, k) => over(complex(-re, -im), modes[k].beta)),
    );

  // The orthonormal coefficients have independent noise, so their variances add.
  const spread = { rows: count, columns: count, data: new Float64Array(count * count) };
  for (let k = 0; k < count; k++) columnOf(spread, k)[k] = deviation(k);
  spread.data.set(solveUpper(leadingBlock(basis.r, count), spread.data));
  const variance = new Float64Array(x.length);
  for (let k = 0; k < count; k++) {
    const { real, imaginary } = traceOf(Array.from(columnOf(spread, k), (re) => complex(re)));
    real.forEach((re, i) => (variance[i] += re * re + imaginary[i] ** 2));
  }

  const fluxes = fitModes(basis, projection, count);
  const traceError = variance.map(Math.sqrt);
  return {
    fluxes,
    trace: traceOf(fluxes),
    traceError,
    parameters: { modes: count },
    rule,
    warnings: [],
  };
}
