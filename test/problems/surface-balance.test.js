import { describe, expect, test } from 'vitest';
import { radiationLaw, simulateHeat, surfaceSource } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, median, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { earlyError, steel } from '../support/rigs.js';

const SIGMA = 5.670374419e-8;
const loss = { emissivity: 0.8, coefficient: 25, ambient: 300 };
const lamp = (t) => 1.5e5 * Math.exp(-(((t - 150) / 70) ** 2));
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

/** A sheet under a lamp, whose power enters the simulation as hotter surroundings. */
function sheet({
  power = lamp,
  start = 300,
  noise = 0.05,
  count = 801,
  depth = 0.005,
  wall = { layers: [steel(0.005)] },
  emissivity = 0.8,
} = {}) {
  const time = linspace(0, 400, count);
  const random = createRandom(1);
  const ambient = (t) => {
    let T = 2000;
    for (let k = 0; k < 25; k++) {
      const excess = emissivity * SIGMA * (T ** 4 - 300 ** 4) + 25 * (T - 300) - power(t);
      T -= excess / (4 * emissivity * SIGMA * T ** 3 + 25);
    }
    return T;
  };
  const front = { ...loss, emissivity, type: 'convection', ambient };
  const [log] = simulateHeat({
    wall,
    time,
    front,
    initialTemperature: start,
    depths: [depth],
  }).temperature;
  return {
    wall,
    time,
    sensors: [{ depth, temperature: log.map((T) => T + noise * random.gaussian()) }],
  };
}

const heated = sheet();
const truth = heated.time.map(lamp);

describe('surfaceSource', () => {
  test.each(['smoother', 'marching'])('finds a lamp by %s, and repeats it', (method) => {
    const result = surfaceSource({ ...heated, loss, method });
    expect(earlyError(result.source, truth)).toBeLessThan(0.01);
    const again = { name: method, ...result.diagnostics.parameters };
    expect(
      relativeError(surfaceSource({ ...heated, loss, method: again }).source, result.source),
    ).toBeLessThan(1e-9);
  });

  test.each([
    ['exact data', { noise: 0 }],
    ['dense, quiet data', { noise: 1e-3, count: 20_001 }],
    ['a buried sensor', { depth: 0.002 }],
    ['a tube', { wall: { shape: 'cylinder', radius: 0.012, layers: [steel(0.005)] } }],
    [
      'a table',
      {
        wall: {
          layers: [steel(0.005, { conductivity: { temperature: [250, 1500], value: [14, 30] } })],
        },
      },
    ],
  ])('marches on %s', (_, more) => {
    const options = sheet(more);
    const { source } = surfaceSource({
      ...options,
      loss,
      method: 'marching',
      initialTemperature: 300,
    });
    expect(earlyError(source, options.time.map(lamp))).toBeLessThan(0.02);
  });

  test('bridges gaps, and masks what lies before the first reading', () => {
    const temperature = heated.sensors[0].temperature.map((T, i) =>
      i < 3 || i % 50 === 7 ? NaN : T,
    );
    const result = surfaceSource({
      ...heated,
      sensors: [{ depth: 0.005, temperature, flux: 0 }],
      loss,
    });
    expect(codes(result)).toEqual(expect.arrayContaining(['resampled', 'masked']));
    expect(result.source[2]).toBeNaN();
    expect(earlyError(result.source.subarray(3), truth.subarray(3))).toBeLessThan(0.01);
  });

  test.each([1e-12, 1e12])('does not depend on units (%f) or origins', (scale) => {
    const run = (s, shift) =>
      surfaceSource({
        wall: { layers: [steel(0.005, { density: 7900 * s })] },
        time: heated.time.map((t) => s * (t + shift)),
        sensors: [
          {
            depth: 0.005,
            flux: 0,
            temperature: heated.sensors[0].temperature.map((T) => s * (T + shift)),
          },
        ],
        loss: { coefficient: 25, ambient: s * (300 + shift) },
      }).source.map((value) => value / s);
    expect(relativeError(run(scale, 1000), run(1, 0))).toBeLessThan(1e-6);
  });

  test('refuses bad input', () => {
    const refuses = (more, message) =>
      expectRefusal(() => surfaceSource({ ...heated, loss, method: 'marching', ...more }), message);
    const [sensor] = heated.sensors;
    refuses({ los: 1 }, /unknown option "los"/);
    refuses({ loss: { ...loss, ambient: -5 } }, /kelvin/);
    refuses({ loss: () => NaN }, /^loss\(/);
    refuses({ sensors: [sensor, sensor] }, /Keep one/);
    refuses(
      { sensors: [{ ...sensor, depth: 0.002 }] },
      /sensors\[0\].flux, or give initialTemperature/,
    );
    refuses({ sensors: [{ ...sensor, flux: 0 }], method: 'beck' }, /only by the method "marching"/);
    expectRefusal(
      () =>
        surfaceSource({
          ...heated,
          loss,
          method: 'marching',
          time: new Float64Array(200_001).map((_, i) => i),
        }),
      /200000/,
      'too-large',
    );
  });
});

describe('radiationLaw', () => {
  const shutter = (t) => (t > 40.2 && t < 200.2 ? 1.2e5 : 0);

  test.each([
    ['a cooling curve', 'smoother', () => 0, 1200],
    ['a cooling curve', 'marching', () => 0, 1200],
    ['a shuttered lamp', 'smoother', shutter, 300],
    ['a shuttered lamp', 'marching', shutter, 300],
  ])('fits %s by %s', (_, method, power, start) => {
    const result = radiationLaw({
      ...sheet({ power, start }),
      source: power,
      ambient: 300,
      method,
    });
    expect(Math.abs(result.emissivity - 0.8)).toBeLessThan(0.02);
    expect(Math.abs(result.coefficient - 25)).toBeLessThan(1.5);
    expect(Math.abs(result.emissivity - 0.8)).toBeLessThan(4 * result.emissivityError);
    expect(maxError(result.law.temperature, result.law.temperature.slice().sort())).toBe(0);
    expect(relativeError(result.law.fitted, result.law.loss)).toBeLessThan(0.05);
  });

  test('has an error that covers the emissivity of a densely sampled cooling curve', () => {
    const wall = { layers: [{ thickness: 0.01, conductivity: 16, volumetricHeatCapacity: 4e6 }] };
    const time = linspace(0, 600, 800);
    const front = { type: 'convection', coefficient: 25, ambient: 300, emissivity: 0.7 };
    const cooled = simulateHeat({ wall, time, initialTemperature: 1100, front, depths: [0.002] });
    const random = createRandom(1);
    const temperature = cooled.temperature[0].map((value) => value + random.gaussian());
    const sensors = [{ depth: 0.002, temperature }];
    const result = radiationLaw({ wall, time, sensors, source: 0, ambient: 300 });
    expect(Math.abs(result.emissivity - 0.7)).toBeLessThan(3 * result.emissivityError);
    expect(result.emissivityError).toBeLessThan(0.03);
  });

  test('takes a known emissivity off the transfer coefficient, and masks it near the ambient', () => {
    const result = radiationLaw({ ...heated, source: lamp, ambient: 300, emissivity: 0.8 });
    expect(result.emissivityError).toBe(0);
    expect(median(result.heatTransferCoefficient.filter(Number.isFinite))).toBeCloseTo(25, 0);
    expect(result.heatTransferCoefficient[8]).toBeNaN();
  });

  test('divides by a drive of the caller', () => {
    const drive = (T) => 0.8 * SIGMA * (T ** 4 - 300 ** 4) + 25 * (T - 300);
    const { heatTransferCoefficient } = radiationLaw({ ...heated, source: lamp, drive });
    expect(median(heatTransferCoefficient.filter(Number.isFinite))).toBeCloseTo(1, 2);
  });

  test('says that a steady temperature identifies nothing', () => {
    const result = radiationLaw({ ...sheet({ power: () => 0 }), source: 0, ambient: 300 });
    expect(result.emissivity).toBeNaN();
    expect(codes(result)).toContain('narrow-range');
  });

  test('holds an impossible emissivity at its bound', () => {
    const cooling = sheet({ power: () => 0, start: 1200 });
    const wall = { layers: [steel(0.005, { density: 16_000 })] };
    const result = radiationLaw({ ...cooling, wall, source: 0, ambient: 300, method: 'marching' });
    expect(result.emissivity).toBe(1);
    expect(codes(result)).toContain('at-bound');
  });
});
