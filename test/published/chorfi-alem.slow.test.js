// Chorfi and Alem (2015): the surface temperature of an endless wall, from a sensor at depth 1.
import { describe, expect, test } from 'vitest';
import { squareRoot } from '../../bindings/core/complex.js';
import { continueByDifferences } from '../../bindings/models/time-differences.js';
import { erfc, sumOver } from '../support/conduction.js';
import { linspace, medianOfDraws, relativeError } from '../support/measures.js';
import { invertCase } from './flux-cases.js';

const SCHEMES = ['backward', 'forward', 'central'];
const DRAWS = 20;
const WALL = [{ resistance: 1, capacity: 1 }];

const stepRise = (t) => (t > 0 ? erfc(0.5 / Math.sqrt(t)) : 0);
const stepFlow = (t) => (t > 0 ? Math.exp(-0.25 / t) / Math.sqrt(Math.PI * t) : 0);

/** Duhamel's integral of a smooth surface temperature, on a fine grid of its own. */
function smoothShape(surface) {
  const cells = 1500;
  const respond = (response, t) =>
    sumOver(1, cells, (j) => {
      const [from, to] = [((j - 1) * t) / cells, (j * t) / cells];
      return (surface(to) - surface(from)) * response(t - (from + to) / 2);
    });
  return { surface, respond };
}

const SHAPES = {
  pulse: smoothShape((t) => 1.4 * t * Math.exp(-30 * (t - 1.5) ** 2)),
  rise: smoothShape((t) => 1 - Math.exp(-(t ** 3))),
  box: {
    surface: (t) => (t > 1.3 + 1e-9 && t < 1.7 + 1e-9 ? 1 : 0),
    respond: (response, t) => response(t - 1.3) - response(t - 1.7),
  },
};

function record(shape, intervals) {
  const { surface, respond } = SHAPES[shape];
  const time = linspace(0, 3, intervals + 1);
  const early = (values) => values.subarray(0, Math.floor(0.9 * intervals + 1e-9) + 1);
  return {
    time,
    step: 3 / intervals,
    temperature: time.map((t) => respond(stepRise, t)),
    exactFlow: () => time.map((t) => respond(stepFlow, t)),
    errorOf: (values, truth = time.map(surface)) => relativeError(early(values), early(truth)),
  };
}

describe('from the exact temperature and flux of the pulse', () => {
  function errors(intervals, form, schemes = SCHEMES) {
    const { step, temperature, exactFlow, errorOf } = record('pulse', intervals);
    const measured = { step, temperature, flow: exactFlow() };
    return schemes.map((scheme) => {
      const options = { scheme, form, cells: 180, cutoff: Infinity };
      return errorOf(continueByDifferences(measured, WALL, options).temperature);
    });
  }

  test.each([
    [90, [0.132, 0.109, 0.0147], 0.05],
    [180, [0.063, 0.058, 0.0037], 0.05],
    [360, [0.031, 0.03, 0.0009], 0.1],
  ])('%i steps give the errors %j', (intervals, references, share) => {
    errors(intervals, 'spectral').forEach((error, k) => {
      expect(Math.abs(error / references[k] - 1), SCHEMES[k]).toBeLessThan(share);
    });
  });

  test('the integral form is within 0.14', () => {
    expect(errors(90, 'integral', ['backward'])[0]).toBeLessThan(0.14);
  });

  test('the space march is within 0.14, 0.12 and 0.02', () => {
    errors(90, 'march').forEach((error, k) => expect(error).toBeLessThan([0.14, 0.12, 0.02][k]));
  });
});

test("the damped transform gives the sensor's flux within 0.001", () => {
  const { step, temperature, exactFlow, errorOf } = record('pulse', 90);
  const options = { scheme: 'central', form: 'spectral', cutoff: Infinity };
  const { flow } = continueByDifferences({ step, temperature, flow: squareRoot }, [], options);
  expect(errorOf(flow, exactFlow())).toBeLessThan(1e-3);
});

test.each([
  ['pulse', 90, 1e-4, 'no', [0.31, 0.12, 0.02]],
  ['pulse', 45, 1e-3, 'no', [0.43, 0.22, 0.07]],
  ['box', 90, 0, 'no', [0.72, 0.35, 0.22]],
  ['box', 60, 1e-4, 'no', [0.86, 0.38, 0.33]],
  ['pulse', 600, 1e-4, 'the automatic', [0.025, 0.025, 0.003]],
  ['pulse', 600, 1e-3, 'the automatic', [0.03, 0.03, 0.012]],
  ['box', 600, 1e-3, 'the automatic', [0.22, 0.22, 0.22]],
  ['rise', 600, 1e-3, 'the automatic', [0.006, 0.006, 0.006]],
])(
  'the %s in %i steps, under noise %f and with %s cut-off, is within %j',
  (shape, intervals, noise, rule, bounds) => {
    const { time, step, temperature, errorOf } = record(shape, intervals);
    const cutoff = rule === 'no' ? 0.5 / step : undefined;
    SCHEMES.forEach((scheme, k) => {
      const error = medianOfDraws(noise ? DRAWS : 1, (random) => {
        const log = temperature.map((value) => value + noise * random.gaussian());
        const method = { name: 'time-differences', scheme, cutoff };
        return errorOf(
          invertCase({ thickness: Infinity, time }, log, { method }).surfaceTemperature,
        );
      });
      expect.soft(error, scheme).toBeLessThan(bounds[k]);
    });
  },
);
