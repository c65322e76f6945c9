import { checkNumber, checkOptions } from '../../core/check.js';
import { readFrame, toCallerUnits, valuesAtNodes } from './frame.js';
import { integrate, linearPieces } from './quadrature.js';
import type { FractionalIntegralOptions, FractionalIntegralResult } from './types.js';

/**
 * The Riemann-Liouville integral of the straight lines between the samples, in O(n log n) whether
 * they are even or not. Order 1 is the cumulative trapezoid rule. Values at a repeated x are
 * averaged.
 *
 * @example
 * const { integral } = fractionalIntegral({ x: time, y: current, order: 0.5 });
 */
export function fractionalIntegral(options: FractionalIntegralOptions): FractionalIntegralResult {
  const given = checkOptions('fractionalIntegral', options, ['y', 'x', 'dx', 'order', 'side']);
  const order = checkNumber('order', given.order, { above: 0, max: 10 });
  const frame = readFrame(given, 2);
  const { values, warnings } = valuesAtNodes(frame);
  const integral = integrate(linearPieces(frame.widths, values), order);
  return {
    x: frame.x,
    integral: frame.restore(toCallerUnits(integral, order, frame)),
    warnings: [...warnings, ...frame.warnings],
  };
}
