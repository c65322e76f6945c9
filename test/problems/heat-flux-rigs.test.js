import { describe, expect, test } from 'vitest';
import { surfaceHeatFlux } from '../../bindings/index.js';
import {
  FLUX_CASES,
  fluxErrorOf,
  invertCase,
  NOISE,
  noisyLog,
  TRIANGLE,
} from '../published/flux-cases.js';
import { sumOver } from '../support/conduction.js';
import { linspace, maxAbs, mean, medianOfDraws, overDraws } from '../support/measures.js';
import { earlyError, rig, steel } from '../support/rigs.js';

const { B, E } = FLUX_CASES;
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const errorOnB = (makeLog, more) =>
  medianOfDraws(15, (random) => fluxErrorOf(B, invertCase(B, makeLog(random), more)));

describe('a slow sensor', () => {
  // The analytic temperature, averaged over the past with the weight exp(-age / 0.05).
  const lagged = B.time.map((t) =>
    sumOver(
      0,
      199,
      (j) =>
        (Math.exp(-j / 20) - Math.exp(-(j + 1) / 20)) *
        TRIANGLE.temperature(1, t - 0.0025 * (j + 0.5), 1),
    ),
  );
  const errorWith = (timeConstant) =>
    medianOfDraws(15, (random) => {
      const sensors = [
        { depth: 1, temperature: noisyLog({ exact: lagged }, random), timeConstant },
      ];
      return fluxErrorOf(B, invertCase(B, undefined, { sensors }));
    });

  test('is within 1.3 times the reference 0.011 when its lag is given', () => {
    expect(errorWith(0.05)).toBeLessThan(1.3 * 0.011);
    expect(errorWith(0)).toBeGreaterThan(0.03);
  });

  test('lags the heat from the back face too', () => {
    const time = linspace(0, 60, 601);
    const { options, flux } = rig({
      time,
      depths: [0.002],
      noise: 0.001,
      wall: { layers: [steel(0.004)] },
      back: { type: 'flux', value: 1e5 },
    });
    const log = options.sensors[0].temperature;
    const temperature = log.slice();
    // The trapezoidal rule on 2 y' + y = log.
    for (let i = 1; i < log.length; i++)
      temperature[i] = (39 * temperature[i - 1] + log[i] + log[i - 1]) / 41;
    const sensors = [{ depth: 0.002, temperature, timeConstant: 2 }];
    expect(earlyError(surfaceHeatFlux({ ...options, sensors }).flux, flux)).toBeLessThan(0.01);
  });
});

describe('spikes', () => {
  const spiked = (log, places) =>
    log.map((value, i) => value + (places.includes(i) ? (i % 3 ? 50 : -50) * NOISE : 0));

  test('1% of readings at 50 sigma raise the error by under 30%', () => {
    const withSpikes = (random) => {
      const log = noisyLog(B, random);
      return spiked(
        log,
        [0, 1].map(() => Math.floor(random.uniform(0, log.length))),
      );
    };
    expect(errorOnB(withSpikes)).toBeLessThan(1.3 * errorOnB((random) => noisyLog(B, random)));
    expect(errorOnB(withSpikes, { rejectSpikes: false })).toBeGreaterThan(
      1.3 * errorOnB(withSpikes),
    );
  });

  test('are found on an uneven clock too', () => {
    const [time] = overDraws(1, (random) => random.array(1500, 0, 60).fill(0, 0, 1).sort());
    const { options, flux } = rig({ time });
    const temperature = options.sensors[0].temperature.map(
      (value, i) => value + (i % 100 === 37 ? 2.5 : 0),
    );
    const error = (sensors) => earlyError(surfaceHeatFlux({ ...options, sensors }).flux, flux);
    expect(error([{ depth: 0.003, temperature }])).toBeLessThan(1.3 * error(options.sensors));
  });

  test('are counted, side by side and at the ends too', () => {
    const [log] = overDraws(1, (random) => spiked(noisyLog(B, random), [0, 40, 41, 100, 103, 204]));
    const { warnings } = invertCase(B, log).diagnostics;
    expect(warnings.find(({ code }) => code === 'outliers').message).toMatch(
      /^6 spikes.*0, 40, 41, 100, 103/,
    );
  });

  test.each([0.05, 0])(
    'are not seen in jumps of the flux at a surface sensor (noise %f)',
    (noise) => {
      const { options } = rig({ applied: (t) => (t % 21 < 10.1 ? 2e5 : 0), depths: [0], noise });
      expect(codes(surfaceHeatFlux(options))).not.toContain('outliers');
    },
  );
});

describe('correlated noise', () => {
  const correlatedLog = (random) => {
    let noise = random.gaussian();
    return B.exact.map((value) => value + NOISE * (noise = 0.8 * noise + 0.6 * random.gaussian()));
  };

  test('AR(1) at 0.8 is modelled, within 1.3 times the reference 0.015', () => {
    const results = overDraws(15, (random) => invertCase(B, correlatedLog(random)));
    expect(errorOnB(correlatedLog)).toBeLessThan(1.3 * 0.015);
    expect(maxAbs(results.map((result) => fluxErrorOf(B, result)))).toBeLessThan(0.04);
    const covered = ({ flux, fluxError }) =>
      mean(
        flux.map((value, i) => Math.abs(value - TRIANGLE.flux(B.time[i])) < 1.96 * fluxError[i]),
      );
    expect(mean(results.map(covered))).toBeGreaterThan(0.88);
    expect(codes(results[0])).toContain('correlated-noise');
  });

  test('its parameters repeat the result', () => {
    const [log] = overDraws(1, correlatedLog);
    const first = invertCase(B, log);
    const method = { name: 'smoother', ...first.diagnostics.parameters };
    expect(invertCase(B, log, { method }).flux).toEqual(first.flux);
  });

  test('is not seen in white noise, even at a step', () => {
    const results = overDraws(15, (random) => invertCase(E, noisyLog(E, random)));
    expect(results.flatMap(codes)).toEqual(results.map(() => 'uncertain-end'));
  });

  test('the stairs of a densely sampled log in whole degrees are not followed', () => {
    const { options, flux } = rig({ time: linspace(0, 60, 3001), noise: 0 });
    const sensors = [{ depth: 0.003, temperature: options.sensors[0].temperature.map(Math.round) }];
    expect(earlyError(surfaceHeatFlux({ ...options, sensors }).flux, flux)).toBeLessThan(0.06);
  });
});

describe('the heat transfer coefficient', () => {
  test('is recovered, and masked where the surface meets the fluid', () => {
    const fluid = (t) => 20 + 100 * Math.sin(t / 6);
    const { options } = rig({ front: { type: 'convection', coefficient: 2500, ambient: fluid } });
    const result = surfaceHeatFlux({ ...options, fluidTemperature: fluid });
    const known = result.heatTransferCoefficient
      .subarray(0, 290)
      .filter((value) => !Number.isNaN(value));
    expect(known.length).toBeGreaterThan(260);
    expect(mean(known.map((value) => Math.abs(value / 2500 - 1)))).toBeLessThan(0.03);
    expect(maxAbs(known.map((value) => value / 2500 - 1))).toBeLessThan(0.6);
    expect(result.heatTransferCoefficient[0]).toBeNaN();
    expect(codes(result)).toContain('masked');
  });
});

describe('warnings', () => {
  test('a sensor too deep for the record', () => {
    const { options } = rig({ wall: { layers: [steel(0.1)] }, depths: [0.04] });
    expect(codes(surfaceHeatFlux(options))).toEqual(['sensor-too-deep']);
  });

  test('sensors that no flux can fit together', () => {
    const { options } = rig({ depths: [0.002, 0.006] });
    expect(codes(surfaceHeatFlux(options))).not.toContain('poor-fit');
    options.sensors[1].depth = 0.0065;
    expect(codes(surfaceHeatFlux(options))).toContain('poor-fit');
  });
});

test('a dozen readings of a lively flux get error bars that cover it', () => {
  const time = linspace(0, 11, 12);
  const applied = (t) => 1e5 * Math.sin((Math.PI * t) / 12) ** 2;
  const coverages = Array.from({ length: 15 }, (_, seed) => {
    const { options, flux } = rig({ time, applied, seed, noise: 0.03 });
    const found = surfaceHeatFlux(options);
    return mean(flux.map((q, i) => Math.abs(found.flux[i] - q) < 1.96 * found.fluxError[i]));
  });
  expect(mean(coverages)).toBeGreaterThan(0.85);
});

test('a given noise that is far below the scatter gets a warning', () => {
  const { options } = rig();
  expect(codes(surfaceHeatFlux({ ...options, noise: 0.02 }))).toContain('noise-mismatch');
  expect(codes(surfaceHeatFlux({ ...options, noise: 0.05 }))).not.toContain('noise-mismatch');
});
