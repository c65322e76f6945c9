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
    this.scratch = arena.allocate((2 * this.gap) / F64);
    this.cosines = arena.allocate(size / 4);
    this.sines = arena.allocate(size / 4);
    arena.kernels.fftTwiddles(size, this.cosines, this.sines);
  }

  /** A complex buffer of zeros. */
  allocate(): Pointer {
    return this.arena.zeros((2 * this.gap) / F64);
  }

  /** A complex buffer that starts with these parts. */
  put(re: Float64Array, im: Float64Array): Pointer {
    const x = this.allocate();
    this.arena.write(x, re);
    this.arena.write(x + this.gap, im);
    return x;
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
 * Bluestein's identity makes a transform of any length n a cyclic convolution of length `size`:
 * multiply by exp(i angle(j)), convolve with the array whose transform over `size` is (re, im)
 * times `size`, and multiply by exp(i angle(k)).
 */
interface Chirp {
  size: number;
  angle: (index: number) => number;
  re: Float64Array;
  im: Float64Array;
}

export function createChirp(n: number): Chirp {
  const size = nextPowerOfTwo(Math.max(2 * n - 2, 8));
  const angle = (j: number): number => (-Math.PI * ((j * j) % (2 * n))) / n;
  const re = new Float64Array(size);
  const im = new Float64Array(size);
  for (let j = 0; j < n; j++) {
    re[j] = re[(size - j) % size] = Math.cos(angle(j)) / size;
    im[j] = im[(size - j) % size] = -Math.sin(angle(j)) / size;
  }
  transformPowerOfTwo(re, im, false);
  return { size, angle, re, im };
}

/**
 * The discrete Fourier transform, in place, of any length in O(n log n); a power of two is several
 * times faster. The forward one has the kernel exp(-2 pi i j k / n); the inverse divides by n.
 */
export function fourierTransform(re: Float64Array, im: Float64Array, inverse = false): void {
  const n = re.length;
  if (n === 0) return;
  if (n === nextPowerOfTwo(n)) transformPowerOfTwo(re, im, inverse);
  // Exchanging the parts reverses the direction.
  else if (inverse) transformByChirp(im, re, 1 / n);
  else transformByChirp(re, im, 1);
}

function transformByChirp(re: Float64Array, im: Float64Array, scale: number): void {
  const chirp = createChirp(re.length);
  const cosines = re.map((_, j) => Math.cos(chirp.angle(j)));
  const sines = re.map((_, j) => Math.sin(chirp.angle(j)));
  const rotate = (): void => {
    for (let j = 0; j < re.length; j++) {
      const real = re[j] * cosines[j] - im[j] * sines[j];
      im[j] = re[j] * sines[j] + im[j] * cosines[j];
      re[j] = real;
    }
  };
  rotate();
  withArena((arena) => {
    const plan = new FftPlan(arena, chirp.size);
    const x = plan.put(re, im);
    plan.forward(x);
    arena.kernels.multiplySpectra(plan.size, x, plan.put(chirp.re, chirp.im), plan.gap, scale);
    plan.backward(x);
    re.set(arena.view(x, re.length));
    im.set(arena.view(x + plan.gap, re.length));
  });
  rotate();
}

function transformPowerOfTwo(re: Float64Array, im: Float64Array, inverse: boolean): void {
  const n = re.length;
  withArena((arena) => {
    // A short transform is every few entries of the zero-padded one.
    const plan = new FftPlan(arena, Math.max(n, 8));
    const x = plan.put(re, im);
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
