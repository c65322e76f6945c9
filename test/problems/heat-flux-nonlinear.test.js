import { expect, test } from 'vitest';
import { simulateHeat, surfaceHeatFlux } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { earlyError, rig, steel, torch } from '../support/rigs.js';

const conductivity = { temperature: [0, 800, 1200], value: [53, 27, 27] };
const specificHeat = {
  temperature: [0, 600, 700, 735, 760, 800, 900, 1200],
  value: [440, 760, 1000, 5000, 1160, 800, 650, 650],
};
const carbonSteel = (thickness, more) => ({
  thickness,
  density: 7850,
  conductivity,
  specificHeat,
  ...more,
});
const furnace = (t) =>
  2.5e6 * Math.exp(-(((t - 20) / 12) ** 2)) - 1.5e6 * Math.exp(-(((t - 45) / 6) ** 2));
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

/** A log of a wall that gets hot, on a grid several times finer than the inversion's. */
function hotRig({
  depths = [0.003],
  time = linspace(0, 60, 201),
  applied = furnace,
  start = 20,
  ...setup
}) {
  const random = createRandom(0);
  const front = { type: 'flux', value: applied };
  const [surface, ...logs] = simulateHeat({
    ...setup,
    time,
    front,
    initialTemperature: start,
    depths: [0, ...depths],
  }).temperature;
  const sensors = logs.map((log, k) => ({
    depth: depths[k],
    temperature: log.map((value) => value + 0.2 * random.gaussian()),
  }));
  return { options: { ...setup, time, sensors }, flux: time.map(applied), surface };
}

test('a steel goes through its peak of specific heat and back, and the parameters repeat it', () => {
  const { options, flux, surface } = hotRig({ wall: { layers: [carbonSteel(0.01)] } });
  const result = surfaceHeatFlux(options);
  expect(earlyError(result.flux, flux)).toBeLessThan(0.01);
  expect(
    maxError(result.surfaceTemperature.subarray(0, 180), surface.subarray(0, 180)),
  ).toBeLessThan(5);
  expect(result.initialTemperature).toBeCloseTo(20, 0);
  expect(codes(result)).not.toContain('not-converged');
  const method = { name: 'smoother', ...result.diagnostics.parameters };
  expect(surfaceHeatFlux({ ...options, method }).flux).toEqual(result.flux);
});

test('a back face radiates', () => {
  const back = { type: 'convection', coefficient: 10, ambient: 300, emissivity: 0.9 };
  const wall = { layers: [{ thickness: 0.004, conductivity: 2, volumetricHeatCapacity: 2e6 }] };
  const { options, flux } = hotRig({
    wall,
    back,
    start: 300,
    applied: (t) => 5e4 + furnace(t) / 8,
  });
  expect(earlyError(surfaceHeatFlux(options).flux, flux)).toBeLessThan(0.01);
  const sensors = [
    { depth: 0.003, temperature: options.sensors[0].temperature.map((T) => T - 350) },
  ];
  expectRefusal(() => surfaceHeatFlux({ ...options, sensors }), /kelvin/);
});

test('a second thermocouple gives the back face, on a layered pipe with a gap in the log', () => {
  const layers = [carbonSteel(0.006, { contactResistance: 1e-5 }), steel(0.004)];
  const wall = { layers, shape: 'cylinder', radius: 0.03 };
  const time = linspace(0, 60, 241).filter((t) => t < 30 || t > 32);
  const { options, flux } = hotRig({ wall, time, depths: [0.002, 0.01] });
  const [front, behind] = options.sensors;
  const back = { type: 'temperature', value: behind.temperature };
  expect(
    earlyError(surfaceHeatFlux({ ...options, sensors: [front], back }).flux, flux),
  ).toBeLessThan(0.02);
});

test('a table that hardly varies gives the linear answer, with a lag and correlated noise too', () => {
  const back = { type: 'convection', coefficient: 300, ambient: (t) => 20 + t };
  const { options } = rig({ depths: [0.002, 0.006], back, applied: torch });
  options.sensors[0].timeConstant = 0.1;
  const method = { name: 'smoother', order: 2, lambda: 1e10, correlationTime: 0.3 };
  const linear = surfaceHeatFlux({ ...options, method, noise: 0.05 });
  const wall = {
    layers: [steel(0.01, { conductivity: { temperature: [0, 1e4], value: [16, 16.001] } })],
  };
  const iterated = surfaceHeatFlux({ ...options, wall, method, noise: 0.05 });
  expect(relativeError(iterated.flux, linear.flux)).toBeLessThan(0.002);
  expect(relativeError(iterated.fluxError, linear.fluxError)).toBeLessThan(0.05);
});

test('a constant log gives no flux, and a table left behind gives a warning', () => {
  const time = linspace(0, 10, 30);
  const sensors = [{ depth: 0.003, temperature: time.map(() => 1500) }];
  const result = surfaceHeatFlux({ wall: { layers: [carbonSteel(0.01)] }, time, sensors });
  expect(
    maxError(
      result.flux,
      time.map(() => 0),
    ),
  ).toBeLessThan(1e-3);
  expect(codes(result)).toContain('outside-table');
});
