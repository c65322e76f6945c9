import { invalid } from '../../core/error.js';
import { dot } from '../../core/vectors.js';
import type { DenseMatrix } from '../../wasm/matrices.js';
import { multiplyVector } from '../../wasm/multiply.js';
import { factorSvd, type Svd } from '../../wasm/svd.js';
import {
  filteredSolution,
  parameterAtCutoff,
  projectData,
  type Spectrum,
} from '../spectral/index.js';

/** The weights of the squared norms. A datum of weight 0 does not count. */
interface Norms {
  data: Float64Array;
  solution: Float64Array;
}

export function weightedNorm(values: Float64Array, weights: Float64Array): number {
  return Math.sqrt(
    dot(
      values.map((value) => value * value),
      weights,
    ),
  );
}

/** Regularized inverses of one matrix between weighted norms, from one SVD. */
export class WeightedInverse {
  readonly matrix: DenseMatrix;
  readonly norms: Norms;
  readonly svd: Svd;
  private readonly roots: Norms;

  constructor(matrix: DenseMatrix, norms: Norms) {
    const { rows } = matrix;
    const roots = { data: norms.data.map(Math.sqrt), solution: norms.solution.map(Math.sqrt) };
    const data = matrix.data.map(
      (entry, k) => (entry * roots.data[k % rows]) / roots.solution[Math.floor(k / rows)],
    );
    this.matrix = matrix;
    this.norms = norms;
    this.roots = roots;
    this.svd = factorSvd({ ...matrix, data });
    if (!(this.svd.values[0] > 0)) {
      throw invalid(
        'The data do not depend on the unknowns: the matrix is zero wherever there is a reading.',
      );
    }
  }

  project(data: Float64Array): Spectrum {
    const { data: roots } = this.roots;
    return projectData(
      this.svd,
      data.map((value, i) => (roots[i] > 0 ? value * roots[i] : 0)),
    );
  }

  /** Truncation keeps the components whose squared singular value is at least alpha. */
  solve(
    spectrum: Spectrum,
    alpha: number,
    filter: 'tikhonov' | 'truncation' = 'tikhonov',
  ): Float64Array {
    const parameter = parameterAtCutoff(spectrum.values, filter, Math.sqrt(alpha));
    const solution = multiplyVector(this.svd.v, filteredSolution(spectrum, filter, parameter));
    return solution.map((value, j) => value / this.roots.solution[j]);
  }
}
