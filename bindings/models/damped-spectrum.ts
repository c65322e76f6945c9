// Laplace transforms by FFT. Damping the record by exp(-g t) keeps a wall's long memory from
// wrapping round the period.
import { complex, type Complex } from '../core/complex.js';
import { fourierTransform, nextPowerOfTwo } from '../wasm/fft.js';
import type { CauchyData } from '../wasm/march.js';
import type { Wave } from './transmission-line.js';

/** The frequencies of a period of at least `count` samples, `step` s apart, damped by g in 1/s. */
export class DampedSpectrum {
  readonly size: number;
  /** Between frequencies, in Hz. */
  readonly spacing: number;
  private readonly step: number;
  private readonly damping: number;

  constructor(count: number, step: number, damping: number) {
    this.size = nextPowerOfTwo(Math.max(count, 8));
    this.spacing = 1 / (this.size * step);
    this.step = step;
    this.damping = damping;
  }

  /** The amplitude at each frequency of a record that is zero outside its samples. */
  analyse(values: Float64Array): (j: number) => Complex {
    const re = new Float64Array(this.size);
    const im = new Float64Array(this.size);
    for (let i = 0; i < values.length; i++)
      re[i] = values[i] * Math.exp(-this.damping * this.step * i);
    fourierTransform(re, im);
    return (j) => complex(re[j], im[j]);
  }

  /** `count` samples from `first` on, of the waves exp(s t) up to a cut-off in Hz. */
  synthesise(
    waveAt: (j: number, s: Complex) => Wave,
    cutoff: number,
    first: number,
    count: number,
  ): CauchyData {
    const { size, spacing, damping, step } = this;
    const parts = [0, 1].map(() => ({ re: new Float64Array(size), im: new Float64Array(size) }));
    const last = Math.min(size / 2, Math.floor(cutoff / spacing + 1e-9));
    for (let j = 0; j <= last; j++) {
      const { temperature, flow } = waveAt(j, complex(damping, 2 * Math.PI * spacing * j));
      const weight = j === 0 || j === size / 2 ? 1 : 2;
      parts[0].re[j] = weight * temperature.re;
      parts[0].im[j] = weight * temperature.im;
      parts[1].re[j] = weight * flow.re;
      parts[1].im[j] = weight * flow.im;
    }
    const [temperature, flow] = parts.map(({ re, im }) => {
      fourierTransform(re, im, true);
      const sample = (i: number): number => re[i & (size - 1)] * Math.exp(damping * step * i);
      return new Float64Array(count).map((_, i) => sample(first + i));
    });
    return { temperature, flow };
  }
}
