import { describe, expect, test } from 'vitest';
import { backwardHeat, backwardTwoPlates, simulateHeat } from '../../bindings/index.js';
import { platesCase, withNoise } from '../published/backward-heat-cases.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, relativeError, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const METHODS = ['tikhonov', 'landweber', 'conjugate-gradient', 'cutoff'];
const steel = (thickness, more) => ({
  thickness,
  conductivity: 16,
  volumetricHeatCapacity: 4e6,
  ...more,
});
const bump = (x) => 400 + 100 * Math.exp(-(((x - 0.02) / 0.008) ** 2));
const convection = (coefficient, more) => ({
  type: 'convection',
  coefficient,
  ambient: 400,
  ...more,
});
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

/** Readings of a bump of 100 K that has spread for a while, and the bump at the same depths. */
function spreadBump(changes = {}, noise = 0.1) {
  const defaults = { wall: { layers: [steel(0.05)] }, depths: linspace(0, 0.05, 101), elapsed: 4 };
  const { elapsed, ...shared } = { ...defaults, ...changes };
  const depth = linspace(0, 0.05, 401);
  const initialTemperature = { depth, value: depth.map(bump) };
  const run = simulateHeat({ ...shared, time: [0, elapsed], initialTemperature });
  const temperature = withNoise(
    run.temperature.map(([, end]) => end),
    noise,
    createRandom(1),
  );
  return { options: { ...shared, elapsed, temperature }, truth: shared.depths.map(bump) };
}

describe('backwardHeat', () => {
  test.each([
    ['a contact', { wall: { layers: [steel(0.04, { contactResistance: 1e-3 }), steel(0.01)] } }],
    ['a sphere', { wall: { layers: [steel(0.05)], shape: 'sphere' }, front: convection(500) }],
    ['an endless wall', { wall: { layers: [steel(Infinity)] } }],
    ['a source', { wall: { layers: [steel(0.05, { source: 5e6 })] } }],
    [
      'varying faces',
      {
        front: { type: 'flux', value: (t) => 2e4 * t },
        back: { type: 'temperature', value: (t) => 400 + 3 * t },
      },
    ],
    ['a varying coefficient', { front: convection((t) => 500 * t) }],
  ])('recovers a bump to 4 K with %s', (_, changes) => {
    const { options, truth } = spreadBump(changes);
    const result = backwardHeat(options);
    expect(rmsError(result.temperature, truth)).toBeLessThan(4);
    expect(result.diagnostics.noise / 0.1).toBeCloseTo(1, 0);
    expect(codes(result)).toEqual([]);
  });

  test('iterates under radiation and a table against temperature', () => {
    const conductivity = { temperature: [300, 600], value: [10, 30] };
    const front = convection(10, { emissivity: 0.9, ambient: 900 });
    const { options, truth } = spreadBump({
      wall: { layers: [steel(0.05, { conductivity })] },
      front,
    });
    const result = backwardHeat({ ...options, cells: 80, timeSteps: 32 });
    expect(rmsError(result.temperature, truth)).toBeLessThan(4);
    const method = { name: 'tikhonov', ...result.diagnostics.parameters };
    const again = backwardHeat({ ...options, cells: 80, timeSteps: 32, method });
    expect(maxError(again.temperature, result.temperature)).toBeLessThan(0.01);
  });

  test.each(METHODS)('%s repeats its result from its parameters', (name) => {
    const { options } = spreadBump();
    const first = backwardHeat({ ...options, method: name });
    const again = backwardHeat({ ...options, method: { name, ...first.diagnostics.parameters } });
    expect(again.temperature).toEqual(first.temperature);
    expect(again.diagnostics.rule).toBe('given');
  });

  test.each(METHODS)("%s does not amplify the model's error in noiseless readings", (method) => {
    const { options, truth } = spreadBump({}, 0);
    expect(rmsError(backwardHeat({ ...options, method }).temperature, truth)).toBeLessThan(0.1);
  });

  test.each(METHODS)('%s is not misled by noise as faint as the error of its grid', (method) => {
    const depths = linspace(0, 1, 50);
    const wave = (k, x, t) => Math.sin(k * Math.PI * x) * Math.exp(-t * (k * Math.PI) ** 2);
    const at = (t) => depths.map((x) => wave(1, x, t) + wave(3, x, t) / 2);
    const zero = { type: 'temperature', value: 0 };
    const wall = { layers: [{ thickness: 1, conductivity: 1, volumetricHeatCapacity: 1 }] };
    const temperature = withNoise(at(0.01), 1e-6, createRandom(0));
    const options = { wall, front: zero, back: zero, depths, temperature, elapsed: 0.01, method };
    expect(rmsError(backwardHeat(options).temperature, at(0))).toBeLessThan(1e-3);
  });

  test('less noise gives more modes and a finer resolution', () => {
    const [rough, fine] = [1, 1e-3].map((noise) => backwardHeat(spreadBump({}, noise).options));
    expect(fine.modes).toBeGreaterThan(rough.modes);
    expect(fine.resolution).toBeLessThan(rough.resolution);
  });

  test('a very short time adds no noise', () => {
    const { options, truth } = spreadBump({ elapsed: 0.01 });
    expect(rmsError(backwardHeat(options).temperature, truth)).toBeLessThan(0.1);
  });

  test.each([1e-12, 1e12])('follows a change of units by %f', (scale) => {
    const { options } = spreadBump({ front: convection(500) });
    const changed = backwardHeat({
      wall: { layers: [steel(0.05 * scale, { conductivity: 16 * scale })] },
      front: convection(500, { ambient: 127 * scale }),
      depths: options.depths.map((x) => x * scale),
      temperature: options.temperature.map((value) => (value - 273) * scale),
      elapsed: 4 * scale,
    });
    const restored = changed.temperature.map((value) => value / scale + 273);
    expect(maxError(restored, backwardHeat(options).temperature)).toBeLessThan(1e-3);
  });

  test('takes shuffled, uneven and missing readings, and reports progress', () => {
    const { options, truth } = spreadBump({ depths: createRandom(3).array(150, 0, 0.05) });
    options.temperature.fill(NaN, 10, 30);
    const seen = [];
    const result = backwardHeat({ ...options, onProgress: (share) => seen.push(share) });
    expect(rmsError(result.temperature, truth)).toBeLessThan(4);
    expect(seen.at(-1)).toBe(1);
  });

  test.each(METHODS)('%s warns when nothing is left', (method) => {
    for (const front of [undefined, { type: 'temperature', value: 400 }]) {
      const { options } = spreadBump({ elapsed: 1e4, front });
      const result = backwardHeat({ ...options, elapsed: 1e9, method });
      expect(codes(result)).toEqual(['nothing-to-recover']);
      expect(maxError(result.temperature, options.temperature)).toBeLessThan(1);
    }
  });

  test('a uniform wall stays uniform', () => {
    const { options } = spreadBump();
    for (const level of [0, 20]) {
      const temperature = options.temperature.map(() => level);
      expect(
        maxError(backwardHeat({ ...options, temperature }).temperature, temperature),
      ).toBeLessThan(1e-9);
    }
  });

  test('warns of readings that the elapsed time cannot explain, and of amplified noise', () => {
    const { options } = spreadBump();
    expect(codes(backwardHeat({ ...options, elapsed: 40 }))).toContain('model-mismatch');
    const method = { name: 'cutoff', modes: 16 };
    expect(codes(backwardHeat({ ...options, method }))).toContain('noise-amplified');
  });

  test.each([0.05, Infinity])('warns of readings over part of a wall %f thick', (thickness) => {
    const wall = { layers: [steel(thickness)] };
    const { options } = spreadBump({ wall, depths: linspace(0, 0.025, 51) });
    expect(codes(backwardHeat(options))).toEqual(['extrapolated']);
  });

  test('masks the positions far inside a missing half', () => {
    const { options } = spreadBump();
    const result = backwardHeat({ ...options, temperature: options.temperature.fill(NaN, 51) });
    expect(codes(result)).toEqual(['extrapolated', 'masked']);
    expect(result.temperature[100]).toBeNaN();
    expect(result.temperature.subarray(0, 55).every(Number.isFinite)).toBe(true);
  });

  test('refuses bad input', () => {
    const { options } = spreadBump();
    const call = (changes) => () => backwardHeat({ ...options, ...changes });
    expectRefusal(call({ elapse: 1 }), /Did you mean "elapsed"/);
    expectRefusal(call({ elapsed: 0 }), /elapsed must be/);
    expectRefusal(call({ depths: options.depths.map((x) => 2 * x) }), /depths\[51\].*outside/);
    expectRefusal(call({ temperature: options.temperature.map(() => NaN) }), /only 0 readings/);
    expectRefusal(call({ front: { type: 'flux', value: [1, 2] } }), /front.value is an array/);
    expectRefusal(call({ prior: 'hot' }), /^prior/);
    expectRefusal(call({ method: { name: 'cutoff', modes: 90 } }), /hold only \d+ modes/);
    expectRefusal(
      call({ front: convection(5), method: { name: 'cutoff', fit: 'per-slab' } }),
      /per-slab/,
    );
    expectRefusal(call({ cells: 1e6 }), /cells/, 'too-large');
  });
});

describe('backwardTwoPlates', () => {
  const { options, later, truth } = platesCase();

  test.each(METHODS)('%s works from a scattered third of the readings', (name) => {
    const random = createRandom(5);
    const temperature = withNoise(later, 1e-3, random).map((value) =>
      random.uniform() < 1 / 3 ? value : NaN,
    );
    const result = backwardTwoPlates({ ...options, temperature, method: name });
    expect(relativeError(result.temperature, truth)).toBeLessThan(0.065);
    expect(result.resolution).toBeLessThan(0.5);
    const method = { name, ...result.diagnostics.parameters };
    expect(backwardTwoPlates({ ...options, temperature, method }).temperature).toEqual(
      result.temperature,
    );
  });

  test('warns when nothing is left, and refuses what it cannot model', () => {
    const temperature = withNoise(
      later.map(() => 20),
      0.01,
      createRandom(0),
    );
    const call = (changes) => () => backwardTwoPlates({ ...options, temperature, ...changes });
    expect(codes(call({ elapsed: 1e3 })())).toEqual(['nothing-to-recover']);
    expectRefusal(call({ y: options.y.map(() => 0) }), /one line/);
    expectRefusal(call({ height: 0.5 }), /y\[\d+\]/);
    expectRefusal(call({ wall: { layers: [steel(2, { source: 1 })] } }), /Remove any source/);
  });
});
