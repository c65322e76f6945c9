import { withArena } from './arena.js';
import { FftPlan } from './fft.js';

/** Pads a vector with zeros, multiplies its spectrum, and returns as many values as it took. */
type Circulant = (x: Float64Array) => Float64Array;

/** The eigenvalues of a circulant matrix. Without `im` they are real. */
export interface Spectrum {
  re: Float64Array;
  im?: Float64Array;
}

/**
 * Runs `work` with a circulant matrix for each spectrum, for iterations that apply them many
 * times. The spectra have one length, a power of two from 8.
 */
export function withCirculants<Result>(
  spectra: Spectrum[],
  work: (circulants: Circulant[]) => Result,
): Result {
  const size = spectra[0].re.length;
  return withArena((arena) => {
    const plan = new FftPlan(arena, size);
    const buffer = plan.allocate();
    const circulants = spectra.map(({ re, im }): Circulant => {
      const factors = plan.allocate();
      arena.write(factors, re);
      if (im) arena.write(factors + plan.gap, im);
      return (x) => {
        arena.view(buffer, size).fill(0, x.length).set(x);
        arena.view(buffer + plan.gap, size).fill(0);
        plan.forward(buffer);
        arena.kernels.multiplySpectra(size, buffer, factors, plan.gap, 1 / size);
        plan.backward(buffer);
        return arena.take(buffer, x.length);
      };
    });
    return work(circulants);
  });
}
