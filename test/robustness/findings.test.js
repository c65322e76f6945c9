// Calls that once hung or gave Infinity. The seeded share of the suite need not meet them again.
import { expect, test } from 'vitest';
import {
  identifyDiffusivity,
  initialTemperature,
  simulateHeat,
  solveTransport,
  surfaceHeatFlux,
  surfaceSource,
} from '../../bindings/index.js';
import { SAMPLES, titleOf } from './catalogue.js';
import { copy } from './mutations.js';

const optionsOf = (title) => copy(SAMPLES.find((sample) => titleOf(sample) === title).options);
const withCode = (code) => expect.objectContaining({ code });

test.each([
  ['hyperbolic', 1e-6],
  ['time-differences', 1e-6],
  ['mollification', 1e-12],
  ['intermediate', 1e-12],
])('%s refuses a record that is %d times too short', (method, scale) => {
  const options = optionsOf(`surfaceHeatFlux, ${method}`);
  const time = options.time.map((t) => t * scale);
  expect(() => surfaceHeatFlux({ ...options, time })).toThrow(withCode('no-solution'));
});

test('a layer too thin for double precision is refused', () => {
  const options = optionsOf('simulateHeat');
  options.wall.layers[1].thickness *= 1e-12;
  expect(() => simulateHeat(options)).toThrow(/layers\[1\].thickness/);
});

test('an alpha that overflows is divergence', () => {
  const options = optionsOf('initialTemperature, gauss-newton');
  options.wall.layers[0].thickness *= 1e-12;
  expect(() => initialTemperature(options)).toThrow(withCode('no-solution'));
});

test('a radiative loss that overflows is divergence', () => {
  const options = optionsOf('surfaceSource, time-differences');
  const time = options.time.map((t) => t * 1e-6);
  expect(() => surfaceSource({ ...options, time })).toThrow(withCode('no-solution'));
});

test('a march of days is refused, although each of its counts is allowed', () => {
  const heat = { ...optionsOf('simulateHeat'), cells: 1e5, substeps: 1e7 };
  expect(() => simulateHeat(heat)).toThrow(withCode('too-large'));
  const transport = { ...optionsOf('solveTransport'), substeps: 1e9 };
  expect(() => solveTransport(transport)).toThrow(withCode('too-large'));
});

test('a diffusivity that came out negative is masked', () => {
  const options = optionsOf('identifyDiffusivity, spline');
  const { diffusivity, diagnostics } = identifyDiffusivity({ ...options, flux: 0 });
  expect(diffusivity.includes(NaN)).toBe(true);
  expect(diagnostics.warnings).toContainEqual(withCode('masked'));
});
