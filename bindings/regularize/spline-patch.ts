// A surface of cubic B-splines on clamped, even knots over the unit square. Its vertices are
// numbered along x first.
import type { Stencil } from '../core/interpolate.js';
import { dot } from '../core/vectors.js';
import { gaussRule } from '../solvers/gauss-rule.js';
import { createDense, type DenseMatrix } from '../wasm/matrices.js';
import { multiply } from '../wasm/multiply.js';
import { factorSvd } from '../wasm/svd.js';

/** The vertices each way: at least 4. */
interface Patch {
  along: number;
  inTime: number;
}

/** The four of `count` splines that are not zero at a point of [0, 1], with their slopes. */
export function splinesAt(count: number, at: number): Stencil & { slopes: number[] } {
  const spans = count - 3;
  const first = Math.max(0, Math.min(Math.floor(at * spans), spans - 1));
  const knot = (offset: number): number => Math.min(Math.max((first + offset) / spans, 0), 1);
  let weights = [1];
  let slopes = [0];
  for (let degree = 1; degree <= 3; degree++) {
    const lower = weights;
    weights = new Array<number>(degree + 1).fill(0);
    slopes = weights.slice();
    lower.forEach((value, k) => {
      const [left, right] = [knot(k + 1 - degree), knot(k + 1)];
      const share = value / (right - left);
      weights[k] += (right - at) * share;
      weights[k + 1] += (at - left) * share;
      slopes[k] -= degree * share;
      slopes[k + 1] += degree * share;
    });
  }
  return { first, weights, slopes };
}

/** The vertices along x of the patch's section at one time. */
export function sectionOf(vertices: Float64Array, along: number, time: Stencil): Float64Array {
  const section = new Float64Array(along);
  time.weights.forEach((weight, k) => {
    for (let j = 0; j < along; j++) section[j] += weight * vertices[(time.first + k) * along + j];
  });
  return section;
}

/** The patch at each x (fastest) and each time. */
export function evaluatePatch(
  vertices: Float64Array,
  along: number,
  xs: Stencil[],
  times: Stencil[],
): Float64Array {
  const values = new Float64Array(xs.length * times.length);
  times.forEach((time, n) => {
    const section = sectionOf(vertices, along, time);
    xs.forEach(({ first, weights }, i) => {
      values[n * xs.length + i] = dot(weights, section.subarray(first));
    });
  });
  return values;
}

/** The integrals of the products of the splines, or of their slopes. */
function gramOf(count: number, part: 'weights' | 'slopes'): DenseMatrix {
  const gram = createDense(count, count);
  const spans = count - 3;
  for (let span = 0; span < spans; span++) {
    for (const [point, weight] of gaussRule()) {
      const { first, [part]: values } = splinesAt(count, (span + point) / spans);
      values.forEach((a, i) =>
        values.forEach((b, j) => {
          gram.data[(first + i) * count + first + j] += (a * b * weight) / spans;
        }),
      );
    }
  }
  return gram;
}

function kronecker(slow: DenseMatrix, fast: DenseMatrix): DenseMatrix {
  const [m, n] = [slow.rows, fast.rows];
  const product = createDense(m * n, m * n);
  let next = 0;
  for (let column = 0; column < m * n; column++) {
    const [j, l] = [Math.floor(column / n), column % n];
    for (let i = 0; i < m; i++) {
      for (let k = 0; k < n; k++)
        product.data[next++] = slow.data[j * m + i] * fast.data[l * n + k];
    }
  }
  return product;
}

/** Splines that are orthonormal, and whose slopes are orthogonal. The last is the constant. */
function wavesOf(count: number): { waves: DenseMatrix; roughness: Float64Array } {
  const { v, values } = factorSvd(gramOf(count, 'weights'));
  const unit = {
    ...v,
    data: v.data.map((entry, k) => entry / values[Math.floor(k / count)] ** 0.5),
  };
  const slopes = multiply(unit, multiply(gramOf(count, 'slopes'), unit), { transposeA: true });
  const modes = factorSvd(slopes);
  return { waves: multiply(unit, modes.v), roughness: modes.values.fill(0, count - 1) };
}

/** The quadratic form of a patch's squared slopes. */
export interface Roughness {
  matrix: DenseMatrix;
  /** Columns in which the matrix is diagonal, with that diagonal. Only the last entry is 0. */
  waves: DenseMatrix;
  diagonal: Float64Array;
}

/** The form of the integral of `xWeight` (∂/∂x)² + `timeWeight` (∂/∂t)² over the unit square. */
export function roughnessOf(
  { along, inTime }: Patch,
  xWeight: number,
  timeWeight: number,
): Roughness {
  const matrix = kronecker(gramOf(inTime, 'weights'), gramOf(along, 'slopes'));
  kronecker(gramOf(inTime, 'slopes'), gramOf(along, 'weights')).data.forEach((entry, k) => {
    matrix.data[k] = xWeight * matrix.data[k] + timeWeight * entry;
  });
  const [x, time] = [wavesOf(along), wavesOf(inTime)];
  const diagonal = new Float64Array(along * inTime).map(
    (_, k) => xWeight * x.roughness[k % along] + timeWeight * time.roughness[Math.floor(k / along)],
  );
  return { matrix, waves: kronecker(time.waves, x.waves), diagonal };
}
