import { describe, expect, test } from 'vitest';
import { surfaceHeatFlux } from '../../bindings/index.js';
import { getKernels } from '../../bindings/wasm/instance.js';
import { TRIANGLE } from '../published/flux-cases.js';
import { unitWall } from '../support/conduction.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxAbs, maxError, mean, relativeError, rms } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { earlyError, rig, steel, torch } from '../support/rigs.js';

const coating = {
  thickness: 3e-4,
  conductivity: 1,
  volumetricHeatCapacity: 2e6,
  contactResistance: 1e-4,
};
const unevenTime = createRandom(0).array(400, 0, 60).fill(0, 0, 1).sort();

const RIGS = {
  'a plate': {},
  'uneven times': { time: unevenTime },
  'a sensor on the surface': { depths: [0] },
  'a sensor on the back': { wall: { layers: [steel(0.004)] }, depths: [0.004] },
  'three sensors': { depths: [0.006, 0.002, 0.01], noise: [0.02, 0.2, 0.05] },
  'a coating behind a contact resistance': { wall: { layers: [coating, steel(0.008)] } },
  'a sensor in front of a contact resistance': {
    wall: { layers: [coating, steel(0.008)] },
    depths: [3e-4],
  },
  'an endless wall': { wall: { layers: [steel(Infinity)] } },
  'the axis of a cylinder': {
    wall: { layers: [steel(0.005)], shape: 'cylinder' },
    depths: [0.005],
  },
  'a sphere': { wall: { layers: [steel(0.01)], shape: 'sphere' } },
  'a bore': {
    wall: { layers: [steel(Infinity)], shape: 'cylinder', radius: 0.004, frontFace: 'inner' },
  },
  'a cooled back': { back: { type: 'convection', coefficient: 3000, ambient: (t) => 60 - t } },
  'a held back': { back: { type: 'temperature', value: (t) => 20 + t } },
  'a heated back': { back: { type: 'flux', value: 3e4 } },
  'a back whose cooling sets in': {
    back: { type: 'convection', coefficient: (t) => (t > 25 ? 5000 : 10), ambient: 20 },
  },
  'a source': { wall: { layers: [steel(0.01, { source: (x, t) => 1e7 * x * t })] } },
  'a graded conductivity': {
    wall: { layers: [steel(0.01, { conductivity: { depth: [0, 0.01], value: [8, 40] } })] },
  },
};

describe.each(['smoother', 'mollification'])('%s', (method) => {
  const plate = rig();
  const invert = (change) => surfaceHeatFlux({ ...plate.options, method, ...change });
  const withLog = (temperature) => ({ sensors: [{ depth: 0.003, temperature }] });
  const log = plate.options.sensors[0].temperature;

  test.each(Object.keys(RIGS))('recovers the flux for %s', (name) => {
    const { options, flux, surface } = rig(RIGS[name]);
    const result = surfaceHeatFlux({ ...options, method });
    expect(earlyError(result.flux, flux)).toBeLessThan(0.03);
    expect(earlyError(result.surfaceTemperature, surface)).toBeLessThan(0.006);
    expect(result.initialTemperature).toBeCloseTo(20, 0.5);
    expect(result.fitted).toHaveLength(options.sensors.length);
  });

  test('starts from a given profile', () => {
    const start = { depth: [0, 0.004, 0.01], value: [90, 40, 20] };
    const { options, flux } = rig({ start });
    expect(earlyError(invert({ ...options, initialTemperature: start }).flux, flux)).toBeLessThan(
      0.02,
    );
  });

  test('bridges missing readings, the first among them', () => {
    const gappy = log.map((value, i) => (i < 3 || i % 5 === 0 ? NaN : value));
    const { flux, diagnostics } = invert(withLog(gappy));
    expect(earlyError(flux, plate.flux)).toBeLessThan(0.02);
    expect(diagnostics.warnings.some(({ code }) => code === 'resampled')).toBe(
      method !== 'smoother',
    );
  });

  test('gives the same flux in kelvin and on a clock that starts at 1.7e9 s', () => {
    const time = plate.options.time.map((t) => t + 1.7e9);
    const moved = invert({ time, ...withLog(log.map((value) => value + 273.15)) });
    expect(relativeError(moved.flux, invert().flux)).toBeLessThan(1e-6);
  });

  test('scales with the unit of temperature', () => {
    const scaled = invert(withLog(log.map((value) => 1000 * value))).flux;
    expect(
      relativeError(
        scaled.map((value) => value / 1000),
        invert().flux,
      ),
    ).toBeLessThan(1e-6);
  });

  test('gives zero flux for a constant log', () => {
    const { flux, surfaceTemperature } = invert(withLog(log.map(() => 293.15)));
    expect(maxAbs(flux)).toBe(0);
    expect(
      maxError(
        surfaceTemperature,
        log.map(() => 293.15),
      ),
    ).toBe(0);
  });

  test.each(['a plate', 'a back whose cooling sets in'])(
    'repeats its result for %s from the parameters',
    (name) => {
      const { options } = rig(RIGS[name]);
      const first = invert(options);
      const again = invert({
        ...options,
        method: { name: method, ...first.diagnostics.parameters },
      });
      expect(again.flux).toEqual(first.flux);
      expect(again.diagnostics.rule).toBe('given');
    },
  );

  test('is stable on samples far denser than the sensor can follow', () => {
    const time = linspace(0, 2, 20_001);
    const random = createRandom(0);
    const temperature = time.map((t) => TRIANGLE.temperature(1, t, 1) + 0.002 * random.gaussian());
    const { flux } = invert({ wall: unitWall(1), time, sensors: [{ depth: 1, temperature }] });
    expect(earlyError(flux, time.map(TRIANGLE.flux))).toBeLessThan(0.03);
  });

  test('reports rising progress, survives a cancelling throw, and leaves its input alone', () => {
    const before = structuredClone(plate.options);
    const fractions = [];
    const expected = invert({ onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    const cancel = () => {
      throw new Error('cancelled');
    };
    expect(() => invert({ onProgress: cancel })).toThrow('cancelled');
    expect(
      invert({ onProgress: () => invert({ method: { name: 'smoother', lambda: 1 } }) }),
    ).toEqual(expected);
    expect(plate.options).toEqual(before);
  });
});

describe('the smoother', () => {
  test.each(Object.keys(RIGS))('has honest error bars and noise for %s', (name) => {
    const { options, flux } = rig(RIGS[name]);
    const result = surfaceHeatFlux(options);
    const scores = flux.map((value, i) => (result.flux[i] - value) / result.fluxError[i]);
    expect(mean(scores.map((score) => Math.abs(score) < 1.96))).toBeGreaterThan(0.88);
    expect(rms(scores)).toBeGreaterThan(0.2);
    expect(result.diagnostics.noise / (RIGS[name].noise?.[0] ?? 0.05)).toBeCloseTo(1, 0.3);
  });

  test('follows a flux that is on from the start', () => {
    const { options, flux } = rig({ applied: (t) => 1e5 + torch(t) });
    expect(relativeError(surfaceHeatFlux(options).flux, flux)).toBeLessThan(0.01);
  });

  test('lets the flux jump when the data show that it does', () => {
    const { options } = rig({ applied: (t) => (t % 20 > 10.1 ? 1e5 : 0), depths: [0] });
    expect(surfaceHeatFlux(options).diagnostics.parameters.order).toBe(1);
  });

  test('uses a given noise level', () => {
    const { options } = rig();
    const withNoise = (noise) => surfaceHeatFlux({ ...options, noise }).diagnostics;
    expect(withNoise(0.5).noise).toBe(0.5);
    expect(withNoise(0.5).parameters.lambda).toBeLessThan(withNoise(0.05).parameters.lambda / 10);
  });

  test('keeps Wasm memory level over 10,000 calls', () => {
    const { options } = rig({ time: linspace(0, 60, 6), wall: { layers: [steel(0.003)] } });
    const method = { name: 'smoother', lambda: 1 };
    surfaceHeatFlux({ ...options, method });
    const before = getKernels().memory.buffer;
    for (let call = 0; call < 10_000; call++) surfaceHeatFlux({ ...options, method });
    expect(getKernels().memory.buffer).toBe(before);
  });
});

test('a radius that is too small draws a warning', () => {
  const { options } = rig({ depths: [0.01] });
  const { warnings } = surfaceHeatFlux({
    ...options,
    method: { name: 'mollification', radius: 0.1 },
  }).diagnostics;
  expect(warnings.map(({ code }) => code)).toContain('noise-amplified');
});

describe('bad input is refused with its cure', () => {
  const time = [0, 1, 2, 3, 4, 5];
  const sensor = { depth: 0.003, temperature: [20, 20, 21, 23, 26, 30] };
  const good = { wall: { layers: [steel(0.01)] }, time, sensors: [sensor] };
  const withSensor = (change) => ({ sensors: [{ ...sensor, ...change }] });

  test.each([
    [
      withSensor({ temperature: [1, 2, 3, 4, 5] }),
      /sensors\[0\]\.temperature has 5 values but time has 6/,
    ],
    [{ time: [0, 1, 3, 2, 4, 5] }, /time\[3\] = 2 follows 3\. Sort/],
    [withSensor({ temperature: [1, 2, Infinity, 4, 5, 6] }), /temperature\[2\].*Use NaN/],
    [withSensor({ depth: 3 }), /sensors\[0\]\.depth.*from 0 to 0\.01 m/],
    [{ wall: { layers: [steel(0.01, { density: -1 })] } }, /layers\[0\]\.density.*above 0/],
    [{ time: [0, 1], ...withSensor({ temperature: [1, 2] }) }, /time has too few.*at least 5/],
    [withSensor({ temperature: [1, NaN, NaN, NaN, 2, 3] }), /too few readings/],
    [{ initalTemperature: 20 }, /Did you mean "initialTemperature"/],
    [{ method: 'molification' }, /Did you mean "mollification"/],
    [{ method: { name: 'smoother', radius: 1 } }, /unknown option "radius"/],
    [{ method: { name: 'smoother', order: 3 } }, /method\.order/],
    [{ sensors: [] }, /at least one/],
    [{ back: { type: 'temperature', value: 20 }, ...withSensor({ depth: 0.01 }) }, /back face/],
  ])('case %#', (change, message) => {
    expectRefusal(() => surfaceHeatFlux({ ...good, ...change }), message);
  });
});

test.each([5, 6, 8])('the noise of %i readings is never taken for none', (samples) => {
  const { options } = rig({ time: linspace(0, 30, samples), applied: (t) => 3e3 * t, noise: 0 });
  for (let seed = 0; seed < 30; seed++) {
    const random = createRandom(seed);
    const temperature = options.sensors[0].temperature.map((value) => value + random.gaussian());
    const { diagnostics } = surfaceHeatFlux({
      ...options,
      sensors: [{ depth: 0.003, temperature }],
    });
    expect(diagnostics.noise).toBeGreaterThan(0.02);
  }
});
