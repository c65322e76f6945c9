import { expect, test } from 'vitest';
import { surfaceHeatFlux } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxAbs } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { earlyError, rig, steel, torch } from '../support/rigs.js';

const method = 'mollification';
const changing = (thickness, more) =>
  steel(thickness, {
    conductivity: { temperature: [0, 300], value: [10, 28] },
    specificHeat: { temperature: [0, 60, 80, 100, 300], value: [450, 500, 800, 520, 600] },
    ...more,
  });
const coating = {
  thickness: 3e-4,
  conductivity: 1,
  volumetricHeatCapacity: 2e6,
  contactResistance: 1e-4,
};
const wall = { layers: [changing(0.01)] };
const time = linspace(0, 60, 151);
const radiating = {
  type: 'convection',
  coefficient: 50,
  ambient: 300,
  emissivity: 0.9,
};

test.each([
  ['a plate', {}],
  ['uneven times', { time: createRandom(0).array(200, 0, 60).fill(0, 0, 1).sort() }],
  ['a flux that is on from the start', { start: 280, applied: (t) => -4e5 * Math.exp(-t / 10) }],
  [
    'log-spaced times',
    { time: linspace(0, 6, 120).map((x) => 0.15 * Math.expm1(x)), applied: (t) => 1e5 + torch(t) },
  ],
  [
    'a back face held by a second log',
    { back: { type: 'temperature', value: time.map((t) => 20 + t) } },
  ],
  ['a sensor on the surface', { depths: [0] }],
  [
    'a coated tube',
    { wall: { layers: [coating, changing(0.008)], shape: 'cylinder', radius: 0.02 } },
  ],
  [
    'a sensor in front of a contact',
    { wall: { layers: [coating, changing(0.008)] }, depths: [3e-4] },
  ],
  [
    'the centre of a sphere',
    { wall: { layers: [changing(0.005)], shape: 'sphere' }, depths: [0.005] },
  ],
  ['an endless wall', { wall: { layers: [changing(Infinity)] } }],
  [
    'a source and a graded layer',
    {
      wall: {
        layers: [
          changing(0.01, {
            source: (x, t) => 1e7 * x * t,
            conductivity: { depth: [0, 0.01], value: [8, 40] },
          }),
        ],
      },
    },
  ],
  [
    'a sensor on a radiating back',
    { wall: { layers: [steel(0.003)] }, start: 900, back: radiating },
  ],
])('the march recovers the flux for %s', (_, setup) => {
  const { options, flux, surface } = rig({ wall, time, ...setup });
  const result = surfaceHeatFlux({ ...options, method });
  expect(earlyError(result.flux, flux)).toBeLessThan(0.04);
  expect(earlyError(result.surfaceTemperature, surface)).toBeLessThan(0.01);
  expect(earlyError(result.fitted[0], options.sensors[0].temperature)).toBeLessThan(0.01);
  const again = { name: method, ...result.diagnostics.parameters };
  expect(surfaceHeatFlux({ ...options, method: again }).flux).toEqual(result.flux);
});

const still = { wall, time, sensors: [{ depth: 0.003, temperature: time.map(() => 70) }] };

test('a constant log gives no flux', () => {
  expect(maxAbs(surfaceHeatFlux({ ...still, method }).flux)).toBeLessThan(1e-4);
});

test('a linear method names those that can serve the wall', () => {
  expectRefusal(
    () => surfaceHeatFlux({ ...still, method: 'beck' }),
    /"smoother" or "mollification"/,
  );
});
