/**
 * An orthonormal basis for n even samples, named for its waves and for where the walls are.
 *
 * - `cosine-cells` (DCT-II): cos(π k (j + ½) / n). Insulated, half a step beyond the ends.
 * - `cosine-nodes` (DCT-I): cos(π k j / (n − 1)). Insulated, on the end samples, which have half
 *   weight in the inner product. It needs two samples.
 * - `sine-cells` (DST-II): sin(π (k + 1) (j + ½) / n). Zero, half a step beyond the ends.
 * - `sine-interior` (DST-I): sin(π (k + 1) (j + 1) / (n + 1)). Zero, a whole step beyond the ends.
 * - `periodic` (Hartley): cos + sin of 2π k j / n. Modes k and n − k share a wavenumber.
 */
export type Basis = 'cosine-cells' | 'cosine-nodes' | 'sine-cells' | 'sine-interior' | 'periodic';

/** The period, in steps, of n samples extended by the symmetry of the basis. */
export function periodOf(basis: Basis, n: number): number {
  if (basis === 'periodic') return n;
  if (basis === 'cosine-nodes') return 2 * (n - 1);
  return basis === 'sine-interior' ? 2 * (n + 1) : 2 * n;
}

/** The whole waves that mode k has in a period. */
export function cyclesOf(basis: Basis, n: number, k: number): number {
  if (basis === 'periodic') return Math.min(k, n - k);
  return basis.startsWith('sine') ? k + 1 : k;
}

/** The wavenumber of each mode, in radians per unit of `spacing`. */
export function wavenumbers(basis: Basis, n: number, spacing: number): Float64Array {
  const lowest = (2 * Math.PI) / (periodOf(basis, n) * spacing);
  return new Float64Array(n).map((_, k) => lowest * cyclesOf(basis, n, k));
}

/** Receives the factor, size exp(i angle), between a sample or mode and a slot of the FFT. */
export type Link = (index: number, slot: number, size: number, angle: number) => void;

/**
 * A real transform as a complex FFT between two sparse matrices. It is linear over the complex
 * numbers, so one FFT carries two real lines; read backwards, it is the inverse.
 */
interface Recipe {
  length: number;
  samples: (link: Link) => void;
  modes: (link: Link) => void;
}

export function recipeFor(basis: Basis, n: number, inverse: boolean): Recipe {
  const each =
    (visit: (link: Link, i: number) => void) =>
    (link: Link): void => {
      for (let i = 0; i < n; i++) visit(link, i);
    };
  const length = basis.endsWith('cells') ? n : periodOf(basis, n);
  if (basis === 'periodic') {
    const size = Math.sqrt(0.5 / n);
    return {
      length,
      samples: each((link, j) => link(j, j, 1, 0)),
      modes: each((link, k) => {
        link(k, k, size, Math.PI / 4);
        link(k, (n - k) % n, size, -Math.PI / 4);
      }),
    };
  }
  if (basis === 'sine-interior') {
    return {
      length,
      samples: each((link, j) => {
        link(j, j + 1, 1, 0);
        link(j, length - j - 1, -1, 0);
      }),
      modes: each((link, k) => link(k, k + 1, Math.sqrt(1 / length), Math.PI / 2)),
    };
  }
  if (basis === 'cosine-nodes') {
    const isEnd = (i: number): boolean => i === 0 || i === n - 1;
    return {
      length,
      samples: each((link, j) => {
        link(j, j, isEnd(j) && inverse ? 2 : 1, 0);
        if (!isEnd(j)) link(j, length - j, 1, 0);
      }),
      modes: each((link, k) => link(k, k, Math.sqrt((isEnd(k) ? 0.5 : 1) / length), 0)),
    };
  }
  // Makhoul's (1980) reordering. Sines are the cosines, last first, of samples that alternate.
  const isSine = basis === 'sine-cells';
  return {
    length,
    samples: each((link, j) => {
      if (j % 2 === 0) link(j, j / 2, 1, 0);
      else link(j, n - (j + 1) / 2, isSine ? -1 : 1, 0);
    }),
    modes: each((link, k) => {
      const mode = isSine ? n - 1 - k : k;
      const size = Math.sqrt((k === 0 ? 1 : 2) / n) / 2;
      const angle = (Math.PI * k) / (2 * n);
      link(mode, k, size, -angle);
      link(mode, (n - k) % n, size, angle);
    }),
  };
}
