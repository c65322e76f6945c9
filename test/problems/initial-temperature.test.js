import { describe, expect, test } from 'vitest';
import { initialTemperature, simulateHeat } from '../../bindings/index.js';
import { greyRadiation } from '../../bindings/models/grey-radiation.js';
import { errorOf, plate } from '../published/pereverzyev-cases.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { steel } from '../support/rigs.js';

const L = 0.02;
const profile = (x) =>
  700 + 100 * Math.cos((Math.PI * x) / L) - 40 * Math.cos((2 * Math.PI * x) / L);
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const error = ({ depths, temperature }, truth = profile) =>
  rmsError(temperature, depths.map(truth));

function billet({ at = [0], noise = 0.05, start = profile, ...more } = {}) {
  const setup = { wall: { layers: [steel(L)] }, time: linspace(0, 60, 301), ...more };
  const depth = linspace(0, L, 201);
  const random = createRandom(2);
  const logs = simulateHeat({
    ...setup,
    depths: at,
    initialTemperature: { depth, value: depth.map(start) },
  }).temperature;
  const sensors = at.map((x, k) => ({
    depth: x,
    temperature: logs[k].map((T) => T + noise * random.gaussian()),
  }));
  return { ...setup, sensors };
}

describe('a fit', () => {
  const air = { type: 'convection', coefficient: 100, ambient: 300 };
  const conductivity = { temperature: [300, 900], value: [14, 22] };

  // The profile spans 205 K.
  test.each([
    ['an insulated slab', {}],
    ['exact data', { noise: 0 }],
    ['uneven times', { time: linspace(0, 1, 200).map((s) => 5 + 60 * s * s) }],
    ['a long record', { time: linspace(0, 1000, 5001) }],
    ['radiating faces', { front: { ...air, emissivity: 0.8 }, back: air }],
    ['a table', { wall: { layers: [steel(L, { conductivity })] } }],
    [
      'two layers and two sensors',
      { wall: { layers: [steel(L / 2), steel(L / 2, { conductivity: 40 })] }, at: [0.002, L] },
    ],
    ['a solid cylinder', { wall: { shape: 'cylinder', layers: [steel(L)] }, at: [0, L] }],
  ])('recovers the profile of %s', (_, more) => {
    const result = initialTemperature(billet(more));
    expect(error(result)).toBeLessThan(5);
    expect(result.diagnostics.warnings).toEqual([]);
  });

  test("takes a source of the caller's, and missing readings", () => {
    // A loss in proportion to T - 300 makes the whole excess decay at one rate.
    const options = billet();
    const temperature = options.sensors[0].temperature.map((T, i) =>
      i % 9 === 4 ? NaN : 300 + (T - 300) * Math.exp(-0.005 * options.time[i]),
    );
    const source = (T) => T.map((value) => -0.005 * 7900 * 500 * (value - 300));
    expect(
      error(initialTemperature({ ...options, sensors: [{ depth: 0, temperature }], source })),
    ).toBeLessThan(5);
  });

  test('goes over to Gauss-Newton where the iteration diverges, and repeats that', () => {
    const options = plate(1, createRandom(0), 1);
    const result = initialTemperature(options);
    const { method, parameters } = result.diagnostics;
    expect([method, codes(result)[0]]).toEqual(['gauss-newton', 'fallback']);
    expect(errorOf(result)).toBeLessThan(0.2);
    expect(
      maxError(
        initialTemperature({ ...options, method: { name: method, ...parameters } }).temperature,
        result.temperature,
      ),
    ).toBe(0);
  });

  test('estimates the contraction', () => {
    const { contraction } = initialTemperature({ ...plate(1, createRandom(0)), contraction: 5 });
    expect(contraction.ratios).toHaveLength(5);
    expect(contraction.largest).toBeGreaterThan(0.01);
    expect(contraction.largest).toBeLessThan(1);
  });

  test.each([
    ['held all along', (x) => 700 + 100 * Math.cos((Math.PI * x) / L)],
    ['quenched', () => 800],
  ])('recovers the start beside a face that is %s', (_, start) => {
    const options = billet({ start, back: { type: 'temperature', value: 600 } });
    expect(error(initialTemperature(options), start)).toBeLessThan(10);
  });

  test('warns that a sensor in the middle cannot see a tilt', () => {
    expect(codes(initialTemperature(billet({ at: [L / 2] })))).toContain('low-resolution');
  });

  test('warns of a record that is too short', () => {
    expect(codes(initialTemperature(billet({ time: linspace(0, 1, 50) })))).toContain(
      'sensor-too-deep',
    );
  });

  test('returns a uniform temperature for constant readings', () => {
    const options = billet({ start: () => 20, noise: 0 });
    expect(error(initialTemperature(options), () => 20)).toBeLessThan(1e-9);
  });
});

describe('a march', () => {
  const gentle = (x) => 700 + 100 * Math.cos((Math.PI * x) / L);

  test('takes the flux from the boundary', () => {
    const result = initialTemperature({ ...billet({ start: gentle }), method: 'marching' });
    expect(error(result, gentle)).toBeLessThan(10);
    expect(result.resolution).toBeLessThan(L);
  });

  test('goes both ways from a sensor inside', () => {
    const time = linspace(0, 60, 301);
    const flux = (t) =>
      ((16 * 100 * Math.PI) / L) * Math.exp((-16 / 3.95e6) * (Math.PI / L) ** 2 * t);
    const sensors = [{ depth: L / 2, temperature: time.map(() => 700), flux }];
    expect(
      error(initialTemperature({ wall: { layers: [steel(L)] }, time, sensors }), gentle),
    ).toBeLessThan(1);
  });

  test('takes the flux from what is known behind the sensor', () => {
    const depth = linspace(L / 4, L, 100);
    const behind = { depth, value: depth.map(gentle) };
    const result = initialTemperature({
      ...billet({ start: gentle, at: [L / 4], noise: 0.01 }),
      behind,
    });
    expect(result.depths.at(-1)).toBe(L / 4);
    expect(error(result, gentle)).toBeLessThan(2);
  });
});

test.each([
  ['fixed-point', 1e-12],
  ['fixed-point', 1e12],
  ['marching', 1e-12],
  ['marching', 1e12],
])('%s does not depend on units (%f) or origins', (method, scale) => {
  const { time, sensors } = billet();
  const run = (s, shift) =>
    initialTemperature({
      wall: { layers: [steel(L, { density: 7900 * s })] },
      time: time.map((t) => s * (t + shift)),
      sensors: [{ depth: 0, temperature: sensors[0].temperature.map((T) => s * (T + shift)) }],
      method,
    }).temperature.map((T) => T / s - shift);
  expect(maxError(run(scale, 1000), run(1, 0))).toBeLessThan(1e-3);
});

test('an isothermal layer radiates as the exponential integral says', () => {
  // At a face the power is -2 κ σ (T⁴ - ambient⁴) (1 + E₂(τ)), and E₂(1) = 0.148496.
  const power = greyRadiation(100, 300, 1e-4)(new Float64Array(101).fill(1000));
  expect(power[0] / (-200 * 5.670374419e-8 * (1e12 - 300 ** 4))).toBeCloseTo(1.148496, 3);
});

test('refuses bad input', () => {
  const options = billet();
  const refuses = (more, message) =>
    expectRefusal(() => initialTemperature({ ...options, ...more }), message);
  refuses({ radiaton: {} }, /radiation/);
  refuses({ wall: { layers: [steel(Infinity)] } }, /finite wall/);
  refuses({ front: { type: 'temperature', value: 1 } }, /says nothing/);
  refuses({ source: () => [1] }, /must have 101/);
  refuses({ method: 'marching', radiation: { absorption: 1, ambient: 300 } }, /does not apply/);
  refuses({ method: { name: 'fixed-point', rule: 'a-priori' } }, /method.factor/);
  refuses({ depths: [1] }, /outside the wall/);
});
