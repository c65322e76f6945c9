import { describe, expect, test } from 'vitest';
import { constantTable } from '../../bindings/models/property.js';
import { PatchModel } from '../../bindings/problems/surface-heat-flux-2d/model.js';
import { checkProblem } from '../../bindings/problems/surface-heat-flux-2d/problem.js';
import { checkSettings } from '../../bindings/problems/surface-heat-flux-2d/settings.js';
import { multiplyVector } from '../../bindings/wasm/multiply.js';
import { linspace, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const random = createRandom(1);
const time = linspace(0, 0.05, 7);
const line = (at0, slope) => ({
  x: Float64Array.of(-20, 2000),
  value: Float64Array.of(at0 - 20 * slope, at0 + 2000 * slope),
});
const sensorsAround = (level) =>
  [0.1, 0.45, 0.8].map((x, k) => ({
    x,
    depth: 0.1 + 0.12 * k,
    timeConstant: 0.004 * k,
    noise: 1 + k,
    temperature: random.array(7, level, level + 1),
  }));
const held = {
  back: { type: 'temperature', value: 0 },
  sides: { type: 'temperature', value: 0 },
  gauges: [0, 0.3, 0.5].map((x) => ({ x, flux: random.array(7, -30, 0), noise: 5 })),
};
const layer = { thickness: 0.25, conductivity: 10, volumetricHeatCapacity: 2 };

/** With `quadratic`, k and c are each a product of two straight lines in T. */
function modelOf({ quadratic, start = 1, method, ...options }) {
  const wall = { layers: [{ ...layer, contactResistance: 0.01 }, layer] };
  const problem = checkProblem({ wall, width: 1, time, initialTemperature: start, ...options });
  for (const { conductivity, capacity } of quadratic ? problem.body.layers : []) {
    conductivity.byTemperature = [line(1, 0.04), line(1, 0.03)];
    capacity.byTemperature = [line(1, 0.045), line(1, 0.02)];
  }
  const size = { verticesAlong: 4, verticesInTime: 5, cellsAlong: 6, cellsThrough: 4 };
  return new PatchModel(
    problem,
    checkSettings(problem, { ...size, ...method }),
    constantTable(start),
  );
}

const paper = { unknown: 'temperature', timeOrder: 1, substeps: 1 };

describe.each([
  ['a front temperature from gauges', 5, { quadratic: true, ...held, method: paper }],
  [
    'a flux from lagging sensors and gauges on an uneven clock',
    200,
    { quadratic: true, ...held, sensors: sensorsAround(1), time: time.map((t) => t + 20 * t * t) },
  ],
  [
    'a flux into a wall that radiates',
    1e5,
    {
      start: 500,
      sensors: sensorsAround(500),
      back: { type: 'convection', coefficient: (t) => 100 * t, ambient: 300, emissivity: 1 },
    },
  ],
  ['a flux into a linear wall', 200, { ...held, sensors: sensorsAround(1) }],
  ['the temperature of a linear wall', 5, { ...held, method: { unknown: 'temperature' } }],
])('%s', (_, size, options) => {
  const model = modelOf(options);
  const vertices = random.array(20, 0.2 * size, size);
  const trial = model.evaluate(vertices);
  const { gradient } = model.adjoint(trial);
  const step = 1e-4 * size;
  const sides = Array.from(vertices, (_, j) =>
    [step, -step].map((by) => model.evaluate(vertices.map((value, k) => value + (k === j) * by))),
  );

  test('the adjoint gradient is the direct one', () => {
    const direct = multiplyVector(model.jacobian(trial), trial.residuals);
    expect(relativeError(gradient, direct)).toBeLessThan(1e-8);
  });

  test('the gradient matches central differences', () => {
    const slopes = sides.map(([up, down]) => (up.misfit - down.misfit) / (2 * step));
    expect(relativeError(gradient, slopes)).toBeLessThan(1e-6);
  });

  test('the Hessian matches central differences', () => {
    const columns = sides.flatMap((pair) => {
      const [up, down] = pair.map((side) => model.adjoint(side).gradient);
      return [...up].map((slope, i) => (slope - down[i]) / (2 * step));
    });
    expect(relativeError(model.hessian(trial).data, columns)).toBeLessThan(1e-6);
  });
});
