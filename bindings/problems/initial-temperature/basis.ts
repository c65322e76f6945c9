import { addScaled, dot } from '../../core/vectors.js';
import { chainOf, type Grid, probeAt } from '../../models/grid.js';

/**
 * Cosines of the depth, made orthonormal under the wall's heat capacity. In that norm the wall's own
 * modes are orthogonal, so a fit does not neglect the small core of a cylinder or a sphere.
 */
export class ProfileBasis {
  /** At the nodes. The first is 1 throughout. */
  readonly shapes: Float64Array[] = [];
  readonly grid: Grid;
  private readonly weights: Float64Array;

  constructor(grid: Grid, modes: number) {
    const { mass } = chainOf(grid);
    const total = mass.reduce((a, b) => a + b);
    this.grid = grid;
    this.weights = mass.map((value) => value / total);
    for (let j = 0; j < modes; j++) {
      const shape = grid.depth.map((x) => Math.cos((j * Math.PI * x) / grid.body.thickness));
      // A second pass removes what rounding left of the first.
      for (let pass = 0; pass < 2; pass++) {
        addScaled(shape, shape, -1, this.nodal(this.amplitudes(shape)));
      }
      const norm = Math.sqrt(
        dot(
          this.weights,
          shape.map((value) => value * value),
        ),
      );
      this.shapes.push(j === 0 ? shape : shape.map((value) => value / norm));
    }
  }

  amplitudes(nodal: Float64Array): Float64Array {
    const weighted = nodal.map((value, i) => value * this.weights[i]);
    return Float64Array.from(this.shapes, (shape) => dot(shape, weighted));
  }

  nodal(amplitudes: Float64Array): Float64Array {
    const profile = new Float64Array(this.weights.length);
    this.shapes.forEach((shape, j) => addScaled(profile, profile, amplitudes[j], shape));
    return profile;
  }

  at(depths: number[], amplitudes: Float64Array): Float64Array {
    const profile = this.nodal(amplitudes);
    return Float64Array.from(depths, (depth) => {
      const { first, weights } = probeAt(this.grid, depth);
      return dot(weights, profile.subarray(first));
    });
  }
}
