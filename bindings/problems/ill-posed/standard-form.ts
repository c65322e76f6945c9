// Eldén's (1982) change of unknowns, from x to its differences y. The constant or the line that
// differences do not see is fitted without any penalty, and projected out of the data.
import { WellposedError } from '../../core/error.js';
import { addScaled, dot } from '../../core/vectors.js';
import type { LinearMap } from '../../solvers/conjugate-gradients.js';
import { transpose } from '../../wasm/multiply.js';
import { mapColumns, type Model } from './model.js';

/** A problem in which the penalty is |y|². */
export interface StandardForm {
  model: Model;
  /** Data as `model` sees them. */
  project: LinearMap;
  /** The x for a y, under zero data. */
  restore: LinearMap;
  /** The part of x that the data fix without any penalty. */
  unpenalized: LinearMap;
  /** The variance of that part under unit noise. */
  unpenalizedVariance: Float64Array;
}

/** A constant or a line in x, its image of length 1, and the transpose's image of that. */
interface Trend {
  shape: Float64Array;
  image: Float64Array;
  back: Float64Array;
}

const INVISIBLE = 1e-11;

/** Running sums from zero, `order` times over: a right inverse of the differences. */
function integrate(y: Float64Array, order: number): Float64Array {
  const x = new Float64Array(y.length + order);
  x.set(y, order);
  for (let pass = 0; pass < order; pass++) for (let i = 1; i < x.length; i++) x[i] += x[i - 1];
  return x;
}

function integrateTransposed(x: Float64Array, order: number): Float64Array {
  const y = x.slice();
  for (let pass = 0; pass < order; pass++) for (let i = y.length - 1; i > 0; i--) y[i - 1] += y[i];
  return y.subarray(order);
}

function findTrends({ columns, apply, transpose }: Model, order: number): Trend[] {
  const trends: Trend[] = [];
  for (let degree = 0; degree < order; degree++) {
    const shape = new Float64Array(columns).map((_, i) => ((2 * i + 1) / columns - 1) ** degree);
    const image = apply(shape);
    for (const earlier of trends) {
      const overlap = dot(earlier.image, image);
      addScaled(image, image, -overlap, earlier.image);
      addScaled(shape, shape, -overlap, earlier.shape);
    }
    const length = Math.sqrt(dot(image, image));
    if (length <= INVISIBLE * Math.sqrt(columns)) {
      const unseen = `Neither the data nor method.order ${order} fix the ${degree ? 'slope' : 'mean'} of the solution`;
      throw new WellposedError('no-solution', `${unseen}. Use order ${degree}.`);
    }
    const unitImage = image.map((entry) => entry / length);
    trends.push({
      shape: shape.map((entry) => entry / length),
      image: unitImage,
      back: transpose(unitImage),
    });
  }
  return trends;
}

/** The standard form of a model with entries of order 1, for differences of an order. */
export function toStandardForm(model: Model, order: number): StandardForm {
  const trends = findTrends(model, order);
  const zeros = (): Float64Array => new Float64Array(model.columns);
  const project: LinearMap = (data) =>
    trends.reduce(
      (rest, { image }) => addScaled(rest, rest, -dot(image, rest), image),
      data.slice() as Float64Array,
    );
  const restore: LinearMap = (y) =>
    trends.reduce(
      (x, { shape, back }) => addScaled(x, x, -dot(back, x), shape),
      integrate(y, order),
    );
  const reduce = (): Model => {
    const columns = model.columns - order;
    const toDifferences: LinearMap = (row) => integrateTransposed(row, order);
    const byRows = model.matrix && mapColumns(transpose(model.matrix), columns, toDifferences);
    return {
      rows: model.rows,
      columns,
      apply: (y) => project(model.apply(integrate(y, order))),
      transpose: (data) => toDifferences(model.transpose(project(data))),
      matrix: byRows && mapColumns(transpose(byRows), model.rows, project),
    };
  };
  return {
    model: order > 0 ? reduce() : model,
    project,
    restore,
    unpenalized: (data) =>
      trends.reduce((x, { shape, image }) => addScaled(x, x, dot(image, data), shape), zeros()),
    unpenalizedVariance: zeros().map((_, i) =>
      trends.reduce((sum, { shape }) => sum + shape[i] ** 2, 0),
    ),
  };
}
