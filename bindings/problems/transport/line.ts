import { checkOptions } from '../../core/check.js';
import { CoefficientReader, constantCoefficient } from './coefficients.js';
import { ConditionReader } from './conditions.js';
import { checkAxis, gridDomain } from './grid.js';
import { checkScheme, type Problem, SHARED_OPTIONS } from './problem.js';
import { defaultGuess, solve } from './solve.js';
import type { TransportOptions, TransportResult } from './types.js';

/**
 * Advection, diffusion and reaction on a line, c ∂u/∂t + ∂(v u - D ∂u/∂x)/∂x = R, by finite
 * volumes in SI units. By default it takes one Crank-Nicolson step from each time to the next.
 *
 * @example
 * const { u, peclet } = solveTransport({
 *   x: Array.from({ length: 101 }, (_, i) => i / 100),
 *   time: [0, 0.5],
 *   substeps: 100,
 *   initial: 0,
 *   diffusivity: 0.01,
 *   velocity: 1,
 *   reaction: (x, t, u) => -0.2 * u,
 *   left: { type: 'value', value: 1 },
 *   right: { type: 'gradient', value: 0 },
 * });
 */
export function solveTransport(options: TransportOptions): TransportResult {
  checkOptions('solveTransport', options, ['x', 'grid', 'left', 'right', ...SHARED_OPTIONS]);
  const scheme = checkScheme(options);
  const conditions = new ConditionReader(scheme.clock, 1);
  const axis = checkAxis('x', options.x, options.grid, [
    conditions.read('left', options.left, -1),
    conditions.read('right', options.right),
  ]);
  const domain = gridDomain([axis]);
  const reader = new CoefficientReader(domain, scheme.clock.origin);
  const diffusivity = reader.readDiffusivity('diffusivity', options.diffusivity);
  const velocity = reader.read('velocity', options.velocity ?? 0, {}, domain.elements);
  const problem: Problem = {
    domain,
    scheme,
    diffusivity: [diffusivity, diffusivity],
    velocity: [velocity, constantCoefficient(0)],
    reaction: reader.read('reaction', options.reaction ?? 0),
    capacity: reader.readNodal('capacity', options.capacity ?? 1, { above: 0 }),
    isSplit: false,
  };
  const initial = options.initial ?? (scheme.isSteady ? defaultGuess(problem) : undefined);
  return {
    x: axis.nodes,
    ...solve(problem, reader.readNodal('initial', initial), conditions.warnings),
  };
}
