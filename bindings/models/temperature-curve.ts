import { productAt, type Table } from './property.js';
import { quadraticPieces } from './quadratic-pieces.js';

/**
 * The product of up to two tables against temperature, as a piecewise quadratic in the rise above
 * `reference`, with its integral from there. The layout is that of assembly/conduction.ts.
 */
export function temperatureCurve(tables: Table[], reference: number): Float64Array {
  const knots = Float64Array.from(
    new Set([reference, ...tables.flatMap((table) => [...table.x])]),
  ).sort();
  return quadraticPieces(knots, (temperature) => productAt(tables, temperature), 1, reference);
}
