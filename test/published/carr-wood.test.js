import { expect, test } from 'vitest';
import { simulateHeat } from '../../bindings/index.js';
import { instantPulse } from '../../bindings/problems/laser-flash/pulse.js';
import { rearResponse } from '../../bindings/problems/laser-flash/response.js';
import { maxError } from '../support/measures.js';
import * as cases from './carr-wood-cases.js';

const { ENERGY, ONE_LAYER, PULSES, TIME, TWO_LAYERS, UNKNOWNS, percentError, riseOf } = cases;

test.each(Object.keys(UNKNOWNS))('the integral finds %s from exact data', (unknown) => {
  for (const pulse of Object.values(PULSES)) {
    expect(cases.exactIntegralError(unknown, pulse)).toBeLessThan(0.01);
  }
});

test.each([
  [ONE_LAYER, [0.221396, 0.953921, 1.394554]],
  [TWO_LAYERS, [0.018666, 0.354555, 1.059463]],
])('the rise at 5, 10 and 20 ms, sample %#', (layers, expected) => {
  const time = [0, 0.005, 0.01, 0.02];
  const value = (t) => ((ENERGY * t) / 1e-6) * Math.exp(-t / 1e-3);
  const { temperature } = simulateHeat({
    wall: { layers },
    time,
    initialTemperature: 0,
    front: { type: 'flux', value },
    cells: 500,
    substeps: 500,
  });
  expect(maxError(temperature.at(-1).slice(1), expected)).toBeLessThan(1e-4);
  expect(maxError(riseOf(layers, time.slice(1)), expected)).toBeLessThan(1e-4);
});

test('the half time needs the delay of the pulse', () => {
  const options = { signal: riseOf(ONE_LAYER, TIME), method: 'half-time' };
  expect(Math.abs(percentError('alpha', { ...options, pulse: undefined }) - 25.9)).toBeLessThan(
    0.3,
  );
  expect(Math.abs(percentError('alpha', options) - 1.9)).toBeLessThan(0.3);
});

test('the response at a Biot number of 0.1', () => {
  const slab = { resistance: 1, capacity: 1 };
  const rise = rearResponse([slab], 0.1, instantPulse(), Float64Array.of(0.1, 0.5, 1));
  expect(maxError(rise, [0.28299285, 0.86514888, 0.79451977])).toBeLessThan(1e-7);
});

test.each([
  [0, 0, 0.5],
  [0.01, 0, 0.5],
  [0.1, 0, 0.5],
  [0.1, 0.5, 0.8],
])('the fit at a Biot number of %f, with a drift of %f K/s', (biot, drift, limit) => {
  expect(cases.fitError(biot, drift)).toBeLessThan(limit);
});
