// The integrals over the elements. For a test function w, the heat balance is
// R = ∫ w c(T) Ṫ + k(T) ∇w·∇T.
import type { NinePoint } from '../../wasm/grid-system.js';
import type { GaussPoint, Mesh } from './mesh.js';

/** The balance at each node, and its derivatives. */
export interface Balance {
  residual: Float64Array;
  /** In the temperatures, through which the rates also change. */
  tangent: NinePoint;
  /** In the rates alone. */
  mass: NinePoint;
}

/** Temperatures, and their rates of change. */
export interface State {
  temperature: Float64Array;
  rate: Float64Array;
}

/** Where corner b stands in the row of corner a is 4 + SLOTS[b] - SLOTS[a]. */
const SLOTS = [0, 1, 3, 4];

function sumAt(weights: Float64Array, values: Float64Array, node: number, rows: number): number {
  const near = weights[0] * values[node] + weights[1] * values[node + 1];
  return near + weights[2] * values[node + rows] + weights[3] * values[node + rows + 1];
}

/** The balance of a state whose rates rise by `lead` for each degree. */
export function assemble(
  { rows, nodes }: Mesh,
  points: GaussPoint[],
  { temperature, rate }: State,
  lead: number,
): Balance {
  const residual = new Float64Array(nodes);
  const tangent = new Float64Array(9 * nodes);
  const mass = new Float64Array(9 * nodes);
  const corners = [0, 1, rows, rows + 1];
  for (const { row, shape, alongSlope, downSlope, conductivity: k, capacity: c } of points) {
    for (let node = row; node < nodes - rows; node += rows) {
      const value = sumAt(shape, temperature, node, rows);
      const along = sumAt(alongSlope, temperature, node, rows);
      const down = sumAt(downSlope, temperature, node, rows);
      const warming = sumAt(shape, rate, node, rows);
      k.moveTo(value);
      c.moveTo(value);
      for (let a = 0; a < 4; a++) {
        const flow = alongSlope[a] * along + downSlope[a] * down;
        const stored = shape[a] * c.value;
        residual[node + corners[a]] += stored * warming + k.value * flow;
        const byValue = stored * lead + shape[a] * c.slope * warming + k.slope * flow;
        const byAlong = k.value * alongSlope[a];
        const byDown = k.value * downSlope[a];
        const centre = 9 * (node + corners[a]) + 4 - SLOTS[a];
        for (let b = 0; b < 4; b++) {
          const slot = centre + SLOTS[b];
          tangent[slot] += byValue * shape[b] + byAlong * alongSlope[b] + byDown * downSlope[b];
          mass[slot] += stored * shape[b];
        }
      }
    }
  }
  return { residual, tangent, mass };
}

/**
 * The second derivative of multiplier·R along changes u and v of the temperatures is
 * u'(byValue v + byRate v̇), plus the same with u and v exchanged.
 */
export function assembleCurvature(
  { rows, nodes }: Mesh,
  points: GaussPoint[],
  { temperature, rate }: State,
  multiplier: Float64Array,
): { byValue: NinePoint; byRate: NinePoint } {
  const byValue = new Float64Array(9 * nodes);
  const byRate = new Float64Array(9 * nodes);
  const corners = [0, 1, rows, rows + 1];
  for (const { row, shape, alongSlope, downSlope, conductivity: k, capacity: c } of points) {
    for (let node = row; node < nodes - rows; node += rows) {
      const at = (weights: Float64Array, values: Float64Array): number =>
        sumAt(weights, values, node, rows);
      k.moveTo(at(shape, temperature));
      c.moveTo(at(shape, temperature));
      const weight = at(shape, multiplier);
      const along = at(alongSlope, multiplier);
      const down = at(downSlope, multiplier);
      const flow = along * at(alongSlope, temperature) + down * at(downSlope, temperature);
      const bend = (weight * c.curvature * at(shape, rate) + k.curvature * flow) / 2;
      for (let b = 0; b < 4; b++) {
        const change = bend * shape[b] + k.slope * (along * alongSlope[b] + down * downSlope[b]);
        for (let a = 0; a < 4; a++) {
          const slot = 9 * (node + corners[a]) + 4 + SLOTS[b] - SLOTS[a];
          byValue[slot] += shape[a] * change;
          byRate[slot] += shape[a] * weight * c.slope * shape[b];
        }
      }
    }
  }
  return { byValue, byRate };
}
