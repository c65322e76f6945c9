import { WellposedError } from '../../core/error.js';
import { largestSize } from '../../core/statistics.js';
import type { ComplexArray } from '../../wasm/hessenberg.js';
import { createFactorizer } from '../../wasm/lu.js';
import { type BandMatrix, bandIndex, createBand, type DenseMatrix } from '../../wasm/matrices.js';
import { withVectors } from '../../wasm/vectors.js';

/** Distances from the eigenvalue, relative to the matrix, until the shifted one is regular. */
const DISPLACEMENTS = [1e-13, 1e-10, 1e-7, 1e-4];

/** The unit eigenvector of a Hessenberg matrix for a known eigenvalue, by inverse iteration. */
export function hessenbergEigenvector(
  h: DenseMatrix,
  real: number,
  imaginary: number,
): ComplexArray {
  const unit = largestSize(h.data) || 1;
  return withVectors(2 * h.rows, (space) => {
    const factorize = createFactorizer(space);
    // An irregular real start: no symmetry hides an eigenvector from it, and real ones stay real.
    const y = space.create(
      new Float64Array(space.size).map((_, i) => (i % 2 ? 0 : Math.cos(i * i))),
    );
    for (const displacement of DISPLACEMENTS) {
      const solve = factorize(shiftedBand(h, real + displacement * unit, imaginary));
      if (!solve) continue;
      for (let pass = 0; pass < 2; pass++) {
        solve(y, y);
        space.scale(y, 1 / space.norm(y), y);
      }
      const pairs = space.read(y);
      return {
        real: pairs.filter((_, i) => i % 2 === 0),
        imaginary: pairs.filter((_, i) => i % 2 === 1),
      };
    }
    throw new WellposedError(
      'no-solution',
      'A Ritz value is too sensitive to have a vector. Use fewer steps.',
    );
  });
}

/** H - shift I, as a real matrix that acts on interleaved real and imaginary parts. */
function shiftedBand({ rows: n, data }: DenseMatrix, real: number, imaginary: number): BandMatrix {
  const band = createBand(2 * n, 2, 2 * n - 1);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i <= Math.min(j + 1, n - 1); i++) {
      const entry = data[j * n + i] - (i === j ? real : 0);
      band.data[bandIndex(band, 2 * i, 2 * j)] = entry;
      band.data[bandIndex(band, 2 * i + 1, 2 * j + 1)] = entry;
    }
    band.data[bandIndex(band, 2 * j, 2 * j + 1)] = imaginary;
    band.data[bandIndex(band, 2 * j + 1, 2 * j)] = -imaginary;
  }
  return band;
}
