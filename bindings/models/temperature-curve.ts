import { productAt, type Table } from './property.js';

/**
 * The product of up to two tables against temperature, as a piecewise quadratic in the rise above
 * `reference`, with its integral from there. The layout is that of assembly/conduction.ts.
 */
export function temperatureCurve(tables: Table[], reference: number): Float64Array {
  const knots = [...new Set([reference, ...tables.flatMap((table) => [...table.x])])].sort(
    (a, b) => a - b,
  );
  const valueAt = (temperature: number): number => productAt(tables, temperature);
  const pieces = [[knots[0] - reference, knots[0] - reference, 0, valueAt(knots[0]), 0, 0]];
  let integral = 0;
  let integralAtReference = 0;
  knots.forEach((from, i) => {
    if (from === reference) integralAtReference = integral;
    const first = valueAt(from);
    if (i === knots.length - 1) {
      pieces.push([Infinity, from - reference, integral, first, 0, 0]);
      return;
    }
    const to = knots[i + 1];
    const width = to - from;
    const [middle, last] = [valueAt((from + to) / 2), valueAt(to)];
    const slope = (4 * middle - 3 * first - last) / width;
    const curvature = (2 * (first - 2 * middle + last)) / width ** 2;
    pieces.push([to - reference, from - reference, integral, first, slope, curvature]);
    integral += (width * (first + 4 * middle + last)) / 6;
  });
  for (const piece of pieces) piece[2] -= integralAtReference;
  return Float64Array.from(pieces.flat());
}
