// Regularized solutions of y = A x, where A is the convolution with a causal kernel.
import { addScaled, dot } from '../core/vectors.js';
import {
  conjugateGradients,
  type LeastSquaresIterate,
  leastSquaresGradients,
} from '../solvers/conjugate-gradients.js';
import { type Spectrum, withCirculants } from '../wasm/circulant.js';
import { fourierTransform, nextPowerOfTwo } from '../wasm/fft.js';

/** The minimiser of |A x - y|² + alpha |D^order x|². D differences backward, from zeros. */
interface PenalizedFit {
  x: Float64Array;
  /** |A x - y|. */
  misfit: number;
  /** The minimum itself. */
  cost: number;
  converged: boolean;
}

const MOST_ITERATIONS = 300;

export class CausalConvolution {
  private readonly count: number;
  /** Of A and of its transpose. */
  private readonly spectra: Spectrum[];
  /** The squared gains of A and of D at each frequency of the padded period. */
  private readonly power: Float64Array;
  private readonly roughness: Float64Array;

  constructor(kernel: Float64Array) {
    this.count = kernel.length;
    const size = nextPowerOfTwo(Math.max(2 * kernel.length, 8));
    const { re, im } = transform(kernel, size);
    this.spectra = [
      { re, im },
      { re, im: im.map((value) => -value) },
    ];
    // A kernel need not decay, but its increments do. The mean borrows the lowest frequency's gain.
    const increments = transform(difference(kernel, 1), size);
    this.roughness = re.map((_, j) => 4 * Math.sin((Math.PI * (j || 1)) / size) ** 2);
    this.power = this.roughness.map(
      (roughness, j) => (increments.re[j || 1] ** 2 + increments.im[j || 1] ** 2) / roughness,
    );
  }

  /** The alpha that halves a wave of this period, in samples. */
  alphaFor(order: number, period: number): number {
    const size = this.power.length;
    const j = Math.round(size / Math.max(period, 2));
    return this.power[j] / this.roughness[j] ** order;
  }

  /** Conjugate gradients on the normal equations, preconditioned by their periodic counterpart. */
  penalized(y: Float64Array, order: number, alpha: number, tolerance = 1e-11): PenalizedFit {
    const inverse = this.power.map((power, j) => 1 / (power + alpha * this.roughness[j] ** order));
    return withCirculants(
      [...this.spectra, { re: inverse }],
      ([apply, transpose, precondition]) => {
        const normal = (x: Float64Array): Float64Array => {
          const penalty = difference(difference(x, order).reverse(), order).reverse();
          return addScaled(penalty, transpose(apply(x)), alpha, penalty);
        };
        const limits = { tolerance, maxIterations: MOST_ITERATIONS };
        const { x, converged } = conjugateGradients(normal, transpose(y), precondition, limits);
        const residual = addScaled(y.slice(), y, -1, apply(x));
        const rough = difference(x, order);
        const squares = dot(residual, residual);
        return {
          x,
          misfit: Math.sqrt(squares),
          cost: squares + alpha * dot(rough, rough),
          converged,
        };
      },
    );
  }

  /** Minus twice the log marginal likelihood of a fit, up to a constant (Wahba's GML, 1985). */
  deviance(cost: number, order: number, alpha: number): number {
    const { power, roughness, count } = this;
    let sum = 0;
    for (let j = 0; j < power.length; j++)
      sum += Math.log1p(power[j] / (alpha * roughness[j] ** order));
    return count * (Math.log(cost + Number.MIN_VALUE) + sum / power.length);
  }

  /** The degrees of freedom of a fit, from its periodic counterpart. */
  trace(order: number, alpha: number): number {
    const { power, roughness, count } = this;
    const passed = power.reduce((sum, p, j) => sum + p / (p + alpha * roughness[j] ** order), 0);
    return (count * passed) / power.length;
  }

  /** See `leastSquaresGradients`. */
  iterated(
    y: Float64Array,
    alpha: number,
    isDone: (iterate: LeastSquaresIterate) => boolean,
  ): LeastSquaresIterate {
    return withCirculants(this.spectra, ([apply, transpose]) =>
      leastSquaresGradients({ apply, transpose }, y, alpha, isDone),
    );
  }
}

function transform(values: Float64Array, size: number): Required<Spectrum> {
  const re = new Float64Array(size);
  const im = new Float64Array(size);
  re.set(values);
  fourierTransform(re, im);
  return { re, im };
}

/** D^order x, in a new array. */
function difference(x: Float64Array, order: number): Float64Array {
  const result = x.slice();
  for (let pass = 0; pass < order; pass++) {
    for (let i = result.length - 1; i > 0; i--) result[i] -= result[i - 1];
  }
  return result;
}
