// Input that is well formed but probably not what the user meant must not pass in silence.
import { describe, expect, test } from 'vitest';
import * as library from '../../bindings/index.js';
import { stepResponse } from '../support/conduction.js';
import { createRandom } from '../support/random.js';

const codesOf = (result) => (result.diagnostics ?? result).warnings.map(({ code }) => code);
const range = (count, step) => Array.from({ length: count }, (_, i) => i * step);

function noisy(values, noise, seed = 1) {
  const random = createRandom(seed);
  return values.map((value) => value + noise * random.gaussian());
}

const L = 0.01;
const wall = { layers: [{ thickness: L, conductivity: 16, volumetricHeatCapacity: 4e6 }] };
const time = range(150, 0.2);

/** The temperature in the insulated slab, t seconds after 100 kW/m² were switched on. */
const heated = (depth, t) => 20 + (1e5 / 16) * stepResponse(depth, 4e-6 * t, L);

const logAt = (depth, start, seed) =>
  noisy(
    time.map((t) => heated(depth, t - start)),
    0.05,
    seed,
  );
const bell = noisy(
  range(100, 0.03).map((x) => Math.exp(-x * x)),
  0.003,
);
const image = (data) => ({ data, width: 41, height: 30 });
const blob = noisy(
  range(41 * 30, 1).map((i) => Math.exp(-(((i % 41) - 20) ** 2) / 50)),
  0.003,
);

describe('a wild reading that is kept', () => {
  const diffusion = { dx: 0.03, diffusivity: 1, elapsed: 0.002 };
  test.each([
    ['mollify', bell, (y) => ({ y, dx: 1 })],
    ['mollify', blob, (data) => ({ field: image(data) })],
    ['solveAbel', bell, (y) => ({ y, dx: 1, start: 'offset' })],
    ['abelInvert', bell, (projection) => ({ projection, dx: 1 })],
    ['abelInvert', blob, (data) => ({ projection: image(data), dx: 1 })],
    ['backwardDiffusion', bell, (values) => ({ values, ...diffusion })],
    [
      'backwardHeat',
      bell,
      (temperature) => ({ wall, depths: range(100, L / 99), temperature, elapsed: 0.1 }),
    ],
    ['sidewaysHeat', logAt(L, 5), (temperature) => ({ wall, time, temperature, flux: 0 })],
  ])('is named by %s (case %#)', (driver, clean, optionsFor) => {
    const solve = (values) => codesOf(library[driver](optionsFor(values)));
    expect(solve(clean)).not.toContain('spikes-kept');
    expect(solve(clean.with(55, -9))).toContain('spikes-kept');
  });

  test('is not found in a step, or in a thin line across an image', () => {
    const step = bell.map((value, i) => value + (i > 50));
    const line = blob.map((value, i) => value + (i % 41 === 7));
    expect(codesOf(library.mollify({ y: step, dx: 1 }))).not.toContain('spikes-kept');
    expect(codesOf(library.mollify({ field: image(line) }))).not.toContain('spikes-kept');
  });
});

test.each([
  ['spline', undefined, true],
  ['spline', false, false],
  ['total-variation', false, false],
  ['loess', undefined, false],
  ['loess', true, true],
])('differentiate by %s with rejectSpikes %s', (method, rejectSpikes, rejects) => {
  const result = library.differentiate({ y: bell.with(55, -9), dx: 1, method, rejectSpikes });
  expect(codesOf(result).includes('outliers')).toBe(rejects);
});

test.each([
  [-20, true],
  [-3, true],
  [0, false],
  [5, false],
])('heating that starts at %i s is late: %s', (start, isLate) => {
  const sensors = [{ depth: 0.003, temperature: logAt(0.003, start) }];
  const result = library.surfaceHeatFlux({ wall, time, sensors });
  expect(codesOf(result).includes('nonzero-start')).toBe(isLate);
});

test.each([
  [22, true],
  [295, false],
  [3, false],
])('radiation to %i K looks like °C: %s', (ambient, isSuspect) => {
  const loss = { coefficient: 10, ambient, emissivity: 0.7 };
  const front = { type: 'convection', ...loss };
  const sensors = [{ depth: 0.003, temperature: logAt(0.003, 5).map((value) => value + 600) }];
  for (const result of [
    library.simulateHeat({ wall, time, initialTemperature: 800, front }),
    library.surfaceSource({ wall, time, sensors, loss }),
  ]) {
    expect(codesOf(result).includes('assumed-unit')).toBe(isSuspect);
  }
});

test('abelInvert doubts a noise that is ten times that of the data', () => {
  const solve = (noise) => codesOf(library.abelInvert({ projection: bell, dx: 1, noise }));
  expect(solve(0.003)).not.toContain('noise-mismatch');
  expect(solve(0.03)).toContain('noise-mismatch');
});

test('surfaceHeatFlux2d names a sensor with no readings', () => {
  const sensors = range(4, 0.01).map((x, k) => ({
    x: x + 0.005,
    depth: 0.003,
    temperature: k === 2 ? time.map(() => NaN) : logAt(0.003, 5, k),
  }));
  const { warnings } = library.surfaceHeatFlux2d({ wall, width: 0.04, time, sensors }).diagnostics;
  expect(warnings.find(({ code }) => code === 'sensors-unused').message).toMatch(/sensors\[2\]/);
});
