import { type Arena, F64, type Pointer, withArena } from './arena.js';

/** The least power of two that is at least n. */
export function nextPowerOfTwo(n: number): number {
  let power = 1;
  while (power < n) power *= 2;
  return power;
}

/** Transforms of one length, a power of two from 8, for the kernel wrappers to share. */
export class FftPlan {
  readonly size: number;
  /** Bytes from the real parts of a buffer to its imaginary parts. */
  readonly gap: number;
  private readonly arena: Arena;
  private readonly scratch: Pointer;
  private readonly cosines: Pointer;
  private readonly sines: Pointer;

  constructor(arena: Arena, size: number) {
    this.arena = arena;
    this.size = size;
    // The padding keeps the two parts out of each other's cache sets.
    this.gap = (size + 40) * F64;
    this.scratch = this.allocate();
    this.cosines = arena.allocate(size / 4);
    this.sines = arena.allocate(size / 4);
    arena.kernels.fftTwiddles(size, this.cosines, this.sines);
  }

  /** A complex buffer of zeros. */
  allocate(): Pointer {
    return this.arena.zeros((2 * this.gap) / F64);
  }

  forward(x: Pointer): void {
    this.arena.kernels.fft(this.size, x, this.scratch, this.gap, this.cosines, this.sines);
  }

  /** The inverse transform times `size`. */
  backward(x: Pointer): void {
    const { size, gap } = this;
    this.arena.kernels.fft(size, x + gap, this.scratch + gap, -gap, this.cosines, this.sines);
  }
}

/**
 * The discrete Fourier transform, in place, of a length that is a power of two. The forward one
 * has the kernel exp(-2 pi i j k / n); the inverse divides by n.
 */
export function fourierTransform(re: Float64Array, im: Float64Array, inverse = false): void {
  const n = re.length;
  withArena((arena) => {
    // A short transform is every few entries of the zero-padded one.
    const plan = new FftPlan(arena, Math.max(n, 8));
    const x = plan.allocate();
    arena.write(x, re);
    arena.write(x + plan.gap, im);
    if (inverse) plan.backward(x);
    else plan.forward(x);
    const stride = plan.size / n;
    const scale = inverse ? 1 / n : 1;
    for (const [part, pointer] of [
      [re, x],
      [im, x + plan.gap],
    ] as const) {
      const result = arena.view(pointer, plan.size);
      if (stride === 1 && !inverse) part.set(result);
      else for (let i = 0; i < n; i++) part[i] = scale * result[i * stride];
    }
  });
}
