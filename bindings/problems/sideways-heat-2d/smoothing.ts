import { rowsOf, transposeField } from '../../core/field.js';
import { smooth } from '../../regularize/mollifier.js';
import type { CauchyData } from '../../wasm/march.js';

/** Takes a line of the plane to its smoothed values on the marching grid. */
type LineFilter = (line: Float64Array) => Float64Array;

/** Smooths a line up to both ends. */
export function smoothLine(line: Float64Array, weights: Float64Array): Float64Array {
  return smooth(line, weights, { left: 'parabola', right: 'parabola' });
}

/** Filters the planes along the face, and then in time. */
export function filterPlanes(
  front: CauchyData,
  width: number,
  along: LineFilter,
  inTime: LineFilter,
): CauchyData {
  const both = (data: Float64Array): Float64Array => {
    let field = { data, width, height: data.length / width };
    for (const filter of [along, inTime]) {
      const lines = rowsOf(field).map(filter);
      const joined = new Float64Array(lines.length * lines[0].length);
      lines.forEach((line, i) => joined.set(line, i * line.length));
      field = transposeField({ data: joined, width: lines[0].length, height: lines.length });
    }
    return field.data;
  };
  return { temperature: both(front.temperature), flow: both(front.flow) };
}

/** Sets `values[at]` from the polynomial of a degree through the next values, `inward` apart. */
export function extrapolate(
  values: Float64Array,
  at: number,
  inward: number,
  degree: number,
): void {
  let sum = 0;
  let weight = -1;
  for (let k = 1; k <= degree + 1; k++) {
    weight *= (k - degree - 2) / k;
    sum += weight * values[at + k * inward];
  }
  values[at] = sum;
}
