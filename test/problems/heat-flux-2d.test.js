import { describe, expect, test } from 'vitest';
import { simulateHeat } from '../../bindings/index.js';
import { surfaceHeatFlux2d } from '../../bindings/problems/surface-heat-flux-2d/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxAbs, maxError, relativeError, rms, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { onAxes, steelStrip } from '../support/strip.js';

const strip = steelStrip({
  duration: 40,
  waves: [
    { k: 0, at: (t) => 1e5 * Math.sin((Math.PI * t) / 40) ** 2 },
    { k: 1, at: (t) => 5e4 * Math.sin(t / 8) },
    { k: 2, at: (t) => 3e4 * Math.sin((Math.PI * t) / 40) },
  ],
});
const { wall, width } = strip;
const centres = linspace(0.005, 0.075, 8);
const elements = { name: 'finite-elements', verticesAlong: 7, verticesInTime: 10 };

function rig({ x = centres, depth = () => 0.003, noise = 0.05, time = linspace(0, 40, 41) } = {}) {
  const random = createRandom(3);
  const sensors = Array.from(x, (at, k) => ({
    x: at,
    depth: depth(k),
    temperature: time.map((t) => strip.temperature(at, depth(k), t) + noise * random.gaussian()),
  }));
  return { wall, width, time, sensors };
}

/** The relative error before the last tenth of the record, which the sensors hardly see. */
function fluxError(result, truth = strip.flux) {
  const expected = onAxes(result, truth, 0.9);
  return relativeError(result.flux.data.subarray(0, expected.length), expected);
}

const codesOf = ({ diagnostics }) =>
  diagnostics.warnings.map(({ code }) => code).filter((code) => code !== 'uncertain-end');

const mapLogs = (options, change) => ({
  ...options,
  sensors: options.sensors.map((sensor, k) => ({
    ...sensor,
    temperature: sensor.temperature.map((value, i) => change(value, i, k)),
  })),
});

describe.each([
  ['cosine-modes', undefined],
  ['finite-elements', elements],
])('%s', (name, method) => {
  const options = { ...rig(), method };
  const result = surfaceHeatFlux2d(options);

  test('finds the flux, the surface temperature, the start and the noise', () => {
    expect(result.diagnostics.method).toBe(name);
    expect(result.flux).toMatchObject({ width: 8, height: 41 });
    expect(fluxError(result)).toBeLessThan(0.03);
    const surface = onAxes(result, (x, t) => strip.temperature(x, 0, t));
    expect(relativeError(result.surfaceTemperature.data, surface)).toBeLessThan(0.01);
    expect(Math.abs(result.initialTemperature - 20)).toBeLessThan(0.1);
    expect(Math.abs(result.diagnostics.noise / 0.05 - 1)).toBeLessThan(0.3);
    expect(codesOf(result)).toEqual([]);
  });

  test('has error bars of the size of the error', () => {
    const ratio =
      rmsError(result.flux.data, onAxes(result, strip.flux)) / rms(result.fluxError.data);
    expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(3));
  });

  test('repeats its result from the reported parameters', () => {
    const again = surfaceHeatFlux2d({
      ...options,
      method: { name, ...result.diagnostics.parameters },
    });
    expect(again.diagnostics.rule).toBe('given');
    expect(relativeError(again.flux.data, result.flux.data)).toBeLessThan(1e-10);
  });

  test.each([1e-12, 1e12])('follows a change of units by %d, and of origins', (unit) => {
    const [{ thickness, conductivity, volumetricHeatCapacity }] = wall.layers;
    const layer = {
      thickness,
      conductivity,
      volumetricHeatCapacity: volumetricHeatCapacity * unit,
    };
    const { flux } = surfaceHeatFlux2d({
      ...mapLogs(options, (value) => (value + 273) * unit),
      wall: { layers: [layer] },
      time: options.time.map((t) => (t + 1000) * unit),
    });
    const restored = flux.data.map((value) => value / unit);
    expect(relativeError(restored, result.flux.data)).toBeLessThan(1e-4);
  });

  test('takes exact data in any order, and answers at any positions', () => {
    const exact = rig({ noise: 0, x: centres.slice().reverse() });
    const found = surfaceHeatFlux2d({ ...exact, method, x: linspace(0, width, 21) });
    expect(fluxError(found)).toBeLessThan(0.02);
    expect(maxError(found.fitted[0], exact.sensors[0].temperature)).toBeLessThan(0.2);
  });

  test('gives no flux for a wall at rest', () => {
    expect(maxAbs(surfaceHeatFlux2d(mapLogs(options, () => 20)).flux.data)).toBeLessThan(1e-3);
  });

  test('takes an uneven clock with missing readings, and leaves its input alone', () => {
    const time = linspace(0, 40, 41).map((t, i) => t + 0.3 * (i % 3));
    const isLost = (i, k) => i === 20 || (i + 5 * k) % 17 === 9;
    const gappy = mapLogs(rig({ time }), (value, i, k) => (isLost(i, k) ? NaN : value));
    const before = structuredClone(gappy);
    const found = surfaceHeatFlux2d({ ...gappy, method });
    expect(found.diagnostics.method).toBe(name);
    expect(fluxError(found)).toBeLessThan(0.04);
    expect(gappy).toEqual(before);
  });

  test("warns of a sensor's offset", () => {
    const found = surfaceHeatFlux2d(mapLogs(options, (value, _, k) => value + 2 * (k === 3)));
    expect(codesOf(found)).toContain('nonzero-start');
  });

  test('warns of the zigzag that errors of calibration cause', () => {
    const miscalibrated = mapLogs(
      rig({ x: linspace(0.0025, 0.0775, 16) }),
      (value, _, k) => 20 + (value - 20) * (1 + 0.02 * Math.sin(k * k)),
    );
    const found = surfaceHeatFlux2d({
      ...miscalibrated,
      method: method && { ...method, verticesAlong: 16 },
    });
    expect(codesOf(found)).toContain('coarse-grid');
  });

  test('reports progress that rises to 1', () => {
    const seen = [];
    surfaceHeatFlux2d({ ...options, onProgress: (share) => seen.push(share) });
    expect(seen.length).toBeGreaterThan(2);
    expect(seen).toEqual([...seen].sort((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  });
});

test('a row that includes both sides is taken as it is', () => {
  const result = surfaceHeatFlux2d(rig({ x: linspace(0, width, 9) }));
  expect(result.diagnostics.method).toBe('cosine-modes');
  expect(codesOf(result)).toEqual([]);
  expect(fluxError(result)).toBeLessThan(0.03);
});

test('scattered sensors go to finite elements', () => {
  const x = [0.002, 0.013, 0.03, 0.036, 0.052, 0.06, 0.077];
  const result = surfaceHeatFlux2d(rig({ x, depth: (k) => 0.002 + 0.001 * (k % 3) }));
  expect(result.diagnostics.method).toBe('finite-elements');
  expect(fluxError(result)).toBeLessThan(0.04);
});

test('so does a row with a dead sensor, which cosine modes interpolate on request', () => {
  const options = mapLogs(rig(), (value, _, k) => (k === 2 ? NaN : value));
  const [chosen, forced] = [undefined, 'cosine-modes'].map((method) =>
    surfaceHeatFlux2d({ ...options, method }),
  );
  expect(chosen.diagnostics.method).toBe('finite-elements');
  expect(codesOf(forced)).toContain('resampled');
  expect(Math.max(fluxError(chosen), fluxError(forced))).toBeLessThan(0.04);
});

test('properties that depend on temperature', () => {
  // With k and c in proportion, the integral of k over T obeys the linear equation.
  const slope = 0.01;
  const table = (at20) => ({ temperature: [-30, 220], value: [at20 * 0.5, at20 * 3] });
  const options = {
    ...mapLogs(rig(), (value) => 20 + (Math.sqrt(1 + 2 * slope * (value - 20)) - 1) / slope),
    wall: {
      layers: [{ thickness: 0.01, conductivity: table(16), volumetricHeatCapacity: table(4e6) }],
    },
    method: elements,
  };
  const result = surfaceHeatFlux2d(options);
  expect(fluxError(result)).toBeLessThan(0.03);
  expect(codesOf(result)).toEqual([]);
  const method = { ...elements, ...result.diagnostics.parameters };
  expect(surfaceHeatFlux2d({ ...options, method }).flux).toEqual(result.flux);
});

describe('a coated pipe with a contact, a source, a cooled back and slow sensors', () => {
  const steel = { thickness: 0.006, conductivity: 40, volumetricHeatCapacity: 4e6, source: 2e6 };
  const coat = { thickness: 0.001, conductivity: 4, volumetricHeatCapacity: 3e6 };
  const pipe = {
    shape: 'cylinder',
    radius: 0.02,
    layers: [{ ...coat, contactResistance: 1e-4 }, steel],
  };
  const back = { type: 'convection', coefficient: 2000, ambient: 10 };

  test('gives back a uniform flux that was simulated in one dimension', () => {
    const { time } = rig();
    const value = (t) => 1e5 * Math.sin(t / 13) ** 2;
    const common = { wall: pipe, time, back, initialTemperature: 20 };
    const [temperature] = simulateHeat({
      ...common,
      front: { type: 'flux', value },
      depths: [0.002],
    }).temperature;
    const sensors = [0.02, 0.06].map((x) => ({ x, depth: 0.002, temperature }));
    for (const method of ['cosine-modes', elements]) {
      const result = surfaceHeatFlux2d({ ...common, width, sensors, method });
      expect(fluxError(result, (_, t) => value(t))).toBeLessThan(0.02);
    }
  });

  test('gets the same flux along it from both methods', () => {
    const { sensors, time } = rig({ noise: 0 });
    const slow = sensors.map((sensor) => ({ ...sensor, timeConstant: 1 }));
    const [modes, patch] = [undefined, { ...elements, verticesInTime: 16 }].map((method) =>
      surfaceHeatFlux2d({
        wall: pipe,
        width,
        time,
        back,
        sensors: slow,
        method,
      }).flux.data.subarray(8 * 6, 8 * 36),
    );
    expect(relativeError(patch, modes)).toBeLessThan(0.03);
  });
});

test('an optimizer that is cut short says so', () => {
  const method = { ...elements, optimizer: 'bfgs', maxIterations: 2 };
  expect(codesOf(surfaceHeatFlux2d({ ...rig(), method }))).toContain('not-converged');
});

test('so does a fit without a penalty', () => {
  const method = { ...elements, alpha: 0 };
  expect(codesOf(surfaceHeatFlux2d({ ...rig(), method }))).toContain('noise-amplified');
});

test('a wall that no flux can fit is reported', () => {
  const options = rig({ depth: (k) => (k % 2 ? 0.002 : 0.008) });
  const sensors = options.sensors.flatMap((sensor) => [sensor, { ...sensor, depth: 0.005 }]);
  expect(codesOf(surfaceHeatFlux2d({ ...options, sensors, method: elements }))).toContain(
    'poor-fit',
  );
});

describe('refuses', () => {
  const options = rig();
  const [sensor] = options.sensors;
  const gauges = [{ x: 0, flux: sensor.temperature }];
  const back = { type: 'temperature', value: 20 };
  test.each([
    [{ widht: 1 }, /unknown option "widht".*width/],
    [{ width: undefined }, /^width must be/],
    [{ sensors: [] }, /at least one/],
    [{ sensors: [{ ...sensor, x: 5 }] }, /sensors\[0\]\.x is 5 m, outside/],
    [{ sensors: [{ ...sensor, temperature: [1, 2] }] }, /sensors\[0\]\.temperature has 2/],
    [{ sensors: [{ ...sensor, depth: 0.01 }], back }, /say nothing about the flux/],
    [{ gauges }, /gauges need the temperature/],
    [{ gauges, back, sensors: undefined }, /initialTemperature cannot be estimated/],
    [{ wall: { ...wall, shape: 'sphere' } }, /sphere/],
    [{ sides: { type: 'flux', value: 1 } }, /sides\.type/],
    [{ x: [0.02, 0.01] }, /x must increase/],
    [{ sides: back, method: 'cosine-modes' }, /sides are not insulated/],
    [{ method: { name: 'cosine-modes', lambda: [0, 1] } }, /uniform mode/],
    [{ method: { ...elements, alpah: 1 } }, /unknown option "alpah"/],
    [{ method: { ...elements, alpha: 1, rank: 3 } }, /either it or rank/],
    [{ method: { ...elements, rank: 3, optimizer: 'bfgs' } }, /Leave method\.optimizer out/],
  ])('%#: bad input', (change, message) => {
    expectRefusal(() => surfaceHeatFlux2d({ ...options, ...change }), message);
  });

  test.each([{ verticesInTime: 1e6 }, { cellsAlong: 1e9 }, { substeps: 1e9 }])('%o', (size) => {
    const call = () => surfaceHeatFlux2d({ ...options, method: { ...elements, ...size } });
    expectRefusal(call, /past the limit/, 'too-large');
  });
});
