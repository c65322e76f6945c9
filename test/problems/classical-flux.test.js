import { describe, expect, test } from 'vitest';
import { surfaceHeatFlux } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxAbs, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { earlyError, rig, steel, torch } from '../support/rigs.js';

const METHODS = [
  { name: 'mollification', form: 'euler' },
  { name: 'tikhonov' },
  { name: 'conjugate-gradient' },
  { name: 'beck' },
  { name: 'hyperbolic' },
  { name: 'intermediate' },
  { name: 'fourier' },
  { name: 'time-differences' },
  { name: 'time-differences', form: 'march' },
  { name: 'time-differences', form: 'integral' },
];

const plate = rig();
const log = plate.options.sensors[0].temperature;
const withLog = (temperature) => ({ sensors: [{ depth: 0.003, temperature }] });
const coating = { thickness: 3e-4, conductivity: 1, volumetricHeatCapacity: 2e6 };
const tube = rig({
  wall: {
    layers: [{ ...coating, contactResistance: 1e-4 }, steel(0.008)],
    shape: 'cylinder',
    radius: 0.02,
  },
  back: { type: 'convection', coefficient: 3000, ambient: (t) => 60 - t },
});

describe.each(METHODS)('%j', (method) => {
  const invert = (change) => surfaceHeatFlux({ ...plate.options, method, ...change });

  test('recovers the flux into a plate, and repeats it from its parameters', () => {
    const { flux, diagnostics } = invert();
    expect(earlyError(flux, plate.flux)).toBeLessThan(0.05);
    const again = invert({ method: { ...method, ...diagnostics.parameters } });
    expect(again.flux).toEqual(flux);
    expect(again.diagnostics.rule).toBe('given');
  });

  test('recovers the flux into a coated, cooled tube with missing readings', () => {
    const gappy = tube.options.sensors[0].temperature.map((value, i) =>
      i % 9 === 4 ? NaN : value,
    );
    const { flux, diagnostics } = invert({ ...tube.options, ...withLog(gappy) });
    expect(earlyError(flux, tube.flux)).toBeLessThan(0.06);
    expect(diagnostics.warnings.map(({ code }) => code)).toContain('resampled');
  });

  test('follows a change of unit and of origin', () => {
    const time = plate.options.time.map((t) => t + 1.7e9);
    const { flux } = invert({ time, ...withLog(log.map((value) => 1e9 * (value + 273))) });
    expect(
      relativeError(
        flux.map((value) => value / 1e9),
        invert().flux,
      ),
    ).toBeLessThan(1e-3);
  });

  test('gives zero flux for a constant log', () => {
    expect(maxAbs(invert(withLog(log.map(() => 293.15))).flux)).toBe(0);
  });
});

const logSpaced = rig({
  time: linspace(0, 6, 100).map((x) => 0.15 * Math.expm1(x)),
  applied: (t) => 1e5 + torch(t),
});

test.each(['mollification', 'tikhonov', 'fourier', 'intermediate'])(
  '%s follows a flux that is on from the start, on log-spaced times',
  (method) => {
    const { flux } = surfaceHeatFlux({ ...logSpaced.options, method });
    expect(earlyError(flux, logSpaced.flux)).toBeLessThan(0.05);
  },
);

test.each(['tikhonov', 'conjugate-gradient'])('%s takes correlated noise for noise', (method) => {
  const random = createRandom(1);
  let noise = 0;
  const drifting = log.map(
    (value) => value + 0.3 * (noise = 0.8 * noise + 0.6 * random.gaussian()),
  );
  const options = { ...plate.options, ...withLog(drifting) };
  const { flux, diagnostics } = surfaceHeatFlux({ ...options, method });
  expect(earlyError(flux, plate.flux)).toBeLessThan(0.05);
  expect(diagnostics.noise).toBeGreaterThan(0.2);
  const again = { name: method, ...diagnostics.parameters };
  expect(surfaceHeatFlux({ ...options, method: again }).flux).toEqual(flux);
});

test('readings that begin late get a warning, and no jump where they begin', () => {
  const late = rig({ applied: (t) => 5e3 * t });
  late.options.sensors[0].temperature.fill(NaN, 0, 40);
  const { flux, diagnostics } = surfaceHeatFlux({ ...late.options, method: 'conjugate-gradient' });
  expect(earlyError(flux, late.flux)).toBeLessThan(0.05);
  const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
  expect(codesOf(diagnostics)).toContain('uncertain-start');
  expect(codesOf(surfaceHeatFlux(plate.options).diagnostics)).not.toContain('uncertain-start');
});

test.each([
  ['euler', 2],
  ['midpoint', 4],
])('halving the steps of the %s march divides its error by %i', (form, ratio) => {
  const [coarse, middle, fine] = [8, 16, 32].map(
    (steps) =>
      surfaceHeatFlux({
        ...plate.options,
        method: { name: 'mollification', form, steps, radius: 1 },
      }).flux,
  );
  expect(relativeError(coarse, middle) / relativeError(middle, fine)).toBeCloseTo(ratio, 0);
});

test.each([
  [{ name: 'tikhonov', order: 3 }, /method.order/],
  [{ name: 'beck', futureStep: 3 }, /Did you mean "futureSteps"/],
  [{ name: 'beck', futureSteps: 1, degree: 1 }, /method.futureSteps/],
  [{ name: 'fourier', radius: 0 }, /method.radius/],
  [{ name: 'time-differences', form: 'integral', scheme: 'central' }, /only the backward/],
])('%j is refused with its cure', (method, message) => {
  expectRefusal(() => surfaceHeatFlux({ ...plate.options, method }), message);
});

test('too few future steps are refused, not returned', () => {
  const method = { name: 'beck', futureSteps: 1 };
  expectRefusal(() => surfaceHeatFlux({ ...plate.options, method }), /Raise/, 'no-solution');
});
