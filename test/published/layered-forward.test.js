import { describe, expect, test } from 'vitest';
import { simulateHeat } from '../../bindings/index.js';
import { linspace, maxError } from '../support/measures.js';
import { LAYERED_WALLS } from './layered-walls.js';

/** The largest error over all nodes and steps, at h = 1/60 and dt = 1/30 over `refinement`. */
function forwardError(name, refinement, conductivityMean) {
  const { thickness, layers, exact } = LAYERED_WALLS[name];
  const cells = 60 * refinement * thickness;
  const depths = linspace(0, thickness, cells + 1);
  const time = linspace(0, 1, 30 * refinement + 1);
  const { temperature } = simulateHeat({
    wall: { layers },
    time,
    initialTemperature: { depth: depths, value: depths.map((x) => exact(x, 0)) },
    front: { type: 'temperature', value: (t) => exact(0, t) },
    back: { type: 'temperature', value: (t) => exact(thickness, t) },
    depths,
    cells,
    theta: 0.5,
    conductivityMean,
  });
  return Math.max(
    ...temperature.map((history, d) =>
      maxError(
        history,
        time.map((t) => exact(depths[d], t)),
      ),
    ),
  );
}

describe.each([
  ['A', 2.0e-4, 1.339e-4],
  ['B', 1.45e-3, 1.343e-3],
  ['C', 6.5e-5, 6.45e-5],
])('Xu, Deng and Wei (2025), forward case %s', (name, bound, harmonicReference) => {
  test.each(['midpoint', 'arithmetic'])(`the %s scheme is within ${bound}`, (mean) => {
    expect(forwardError(name, 1, mean)).toBeLessThan(bound);
  });

  test('the harmonic scheme has its reference error', () => {
    expect(Math.abs(forwardError(name, 1, 'harmonic') / harmonicReference - 1)).toBeLessThan(0.05);
  });

  test('halving both steps quarters the error', () => {
    const ratio = forwardError(name, 1) / forwardError(name, 2);
    expect(ratio).toBeGreaterThan(3.7);
    expect(ratio).toBeLessThan(4.3);
  });
});
