import { describe, expect, test } from 'vitest';
import { inverseStefan, trackFront } from '../../bindings/index.js';
import { erfc } from '../support/conduction.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

// Neumann's solution: ice grows from a face that is held at -30 °C from t = 0.
const [K, C, LAMBDA] = [2.2, 1.9e6, 0.3];
const ALPHA = K / C;
const erf = (z) => 1 - erfc(z);
const wall = { layers: [{ thickness: Infinity, conductivity: K, volumetricHeatCapacity: C }] };
const front = (t) => 2 * LAMBDA * Math.sqrt(ALPHA * t);
const faceFlux = (t) => (-30 * K) / (erf(LAMBDA) * Math.sqrt(Math.PI * ALPHA * t));
const latent = (30 * C) / (Math.sqrt(Math.PI) * LAMBDA * Math.exp(LAMBDA ** 2) * erf(LAMBDA));
const time = linspace(600, 3600, 601);

function noisy(times, f, noise) {
  const random = createRandom(times.length);
  return times.map((t) => f(t) + noise * random.gaussian());
}

describe('trackFront', () => {
  const options = (times, noise) => ({
    wall,
    time: times,
    sensors: [
      {
        depth: 0,
        temperature: noisy(times, () => -30, 0.02 * noise),
        flux: noisy(times, faceFlux, 5 * noise),
      },
    ],
    isotherm: 0,
    searchTo: 0.045,
  });

  test.each([
    ['noisy', time, 1],
    ['exact', time, 0],
    ['uneven', time.map((t, i) => t + 2 * Math.sin(i * i)), 1],
  ])('follows growing ice from %s data', (_, times, noise) => {
    const { position, flux, crossings } = trackFront(options(times, noise));
    expect(relativeError(position, times.map(front))).toBeLessThan(0.01);
    expect(
      relativeError(
        flux,
        times.map((t) => (-latent * front(t)) / (2 * t)),
      ),
    ).toBeLessThan(0.03);
    expect(crossings.time.length).toBeGreaterThan(20);
    expect(relativeError(crossings.position, crossings.time.map(front))).toBeLessThan(0.01);
  });

  test('says where no front is found', () => {
    const { position, diagnostics } = trackFront({ ...options(time, 1), searchTo: 0.03 });
    expect(position[0]).toBeGreaterThan(0);
    expect(position[600]).toBeNaN();
    expect(diagnostics.warnings.map(({ code }) => code)).toContain('masked');
  });

  test('finds an isotherm from a buried thermocouple alone', () => {
    const times = linspace(0, 600, 601);
    const log = noisy(times, (t) => 20 + 100 * erfc(0.01 / Math.sqrt(4 * ALPHA * t)), 0.05);
    const sensors = [{ depth: 0.01, temperature: log }];
    const { position } = trackFront({
      wall,
      time: times,
      sensors,
      initialTemperature: 20,
      isotherm: 20 + 100 * erfc(0.15),
    });
    const exact = times.map((t) => 0.3 * Math.sqrt(ALPHA * t));
    expect(relativeError(position.subarray(60, 560), exact.subarray(60, 560))).toBeLessThan(0.02);
  });

  test('refuses bad input', () => {
    expectRefusal(() => trackFront({ ...options(time, 0), searchTo: undefined }), /searchTo/);
    expectRefusal(() => trackFront({ ...options(time, 0), isotherm: undefined }), /isotherm/);
    expectRefusal(
      () => trackFront({ ...options(time, 0), method: { name: 'marching', raduis: 1 } }),
      /radius/,
    );
  });
});

describe('inverseStefan', () => {
  const ice = {
    wall,
    time,
    position: front,
    meltingTemperature: 0,
    volumetricLatentHeat: latent,
    process: 'freezing',
  };
  const middle = (values) => values.subarray(values.length / 10, 0.9 * values.length);
  const dense = linspace(600, 3600, 20_001);

  test.each([
    ['a wanted front', {}, 0.002],
    ['a measured front', { position: noisy(time, front, 2e-5) }, 0.02],
    ['a densely measured front', { time: dense, position: noisy(dense, front, 2e-5) }, 0.02],
    ['a front that starts at the face', { time: linspace(0, 3600, 601) }, 0.01],
  ])('finds the cooling behind %s', (_, more, limit) => {
    const options = { ...ice, ...more };
    const { flux, surfaceTemperature } = inverseStefan(options);
    expect(relativeError(middle(flux), middle(options.time).map(faceFlux))).toBeLessThan(limit);
    expect(
      relativeError(
        middle(surfaceTemperature),
        middle(options.time).map(() => -30),
      ),
    ).toBeLessThan(limit);
  });

  test('repeats its result, and reports progress', () => {
    const seen = [];
    const first = inverseStefan({ ...ice, onProgress: (share) => seen.push(share) });
    const again = inverseStefan({
      ...ice,
      method: { name: 'marching', ...first.diagnostics.parameters },
    });
    expect(maxError(again.flux, first.flux)).toBe(0);
    expect(seen.at(-1)).toBe(1);
  });

  test('refuses bad input', () => {
    expectRefusal(() => inverseStefan({ ...ice, flux: 1 }), /no use beside flux/);
    expectRefusal(() => inverseStefan({ ...ice, position: (t) => -front(t) }), /inside the wall/);
    expectRefusal(
      () => inverseStefan({ ...ice, position: time.map(() => NaN) }),
      /position has too few/,
    );
    expectRefusal(
      () =>
        inverseStefan({
          ...ice,
          wall: { ...wall, shape: 'sphere', frontFace: 'inner', radius: 1 },
        }),
      /one plane layer/,
    );
  });
});
