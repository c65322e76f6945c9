import { expect, test } from 'vitest';
import { simulateHeat, surfaceHeatFlux } from '../../bindings/index.js';
import { median, overDraws } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import {
  BATH,
  boilingCurve,
  quenchErrors,
  quenchLog,
  quenchWall,
  simulateQuench,
} from './quench-case.js';

const quench = simulateQuench();

test('the centre is within 0.5 K of its reference at 5, 10 and 20 s', () => {
  const { time, flux } = quench;
  const front = { type: 'flux', value: flux };
  const setup = { wall: quenchWall, time, initialTemperature: 850, front, depths: [6.25e-3] };
  for (const centre of [quench.centre, simulateHeat(setup).temperature[0]]) {
    for (const [i, reference] of [
      [50, 786.2],
      [100, 581.9],
      [200, 306.6],
    ]) {
      expect(Math.abs(centre[i] - reference)).toBeLessThan(0.5);
    }
  }
});

test('the flux is within 0.085, and the surface within 1.6 K', () => {
  const errors = overDraws(5, (random) => quenchErrors(quench, random));
  expect(median(errors.map(({ flux }) => flux))).toBeLessThan(0.085);
  expect(median(errors.map(({ surface }) => surface))).toBeLessThan(1.6);
});

test('the boiling curve comes back', () => {
  const options = { ...quenchLog(quench, createRandom(0)), fluidTemperature: BATH };
  const { heatTransferCoefficient } = surfaceHeatFlux(options);
  const misses = quench.surface.map((T, i) =>
    Math.abs(heatTransferCoefficient[i] / boilingCurve(T) - 1),
  );
  expect(median(misses.slice(0, 300))).toBeLessThan(0.1);
});
