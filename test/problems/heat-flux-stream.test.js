import { expect, test } from 'vitest';
import { surfaceHeatFlux, surfaceHeatFluxStream } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, mean, relativeError } from '../support/measures.js';
import { earlyError, rig, steel } from '../support/rigs.js';

/** The stream's answers for a whole log, as arrays. */
function replay({ time, sensors, ...options }, more) {
  const places = sensors.map(({ depth }) => ({ depth }));
  const stream = surfaceHeatFluxStream({ ...options, sensors: places, step: 0.2, ...more });
  const pushed = Array.from(time, (t, i) =>
    stream.push(
      t,
      sensors.map(({ temperature }) => temperature[i]),
    ),
  );
  expect(pushed.findIndex(Boolean)).toBe(stream.lagSamples);
  const samples = [...pushed.filter(Boolean), ...stream.pending()];
  const column = (name) => Float64Array.from(samples, (sample) => sample[name]);
  expect(column('time')).toEqual(time);
  return {
    flux: column('flux'),
    fluxError: column('fluxError'),
    surface: column('surfaceTemperature'),
    stream,
  };
}

const RIGS = {
  'a plate': {},
  'a surface sensor': { depths: [0] },
  'an endless wall': { wall: { layers: [steel(0.2)] } },
  'a cooled back and two sensors': {
    depths: [0.002, 0.01],
    back: { type: 'convection', coefficient: 900, ambient: 5 },
  },
  'a held back': { back: { type: 'temperature', value: 20 } },
  'an uneven clock': { time: linspace(0, 60, 301).map((t, i) => t + 0.07 * Math.sin(i * i)) },
};

test.each(Object.entries(RIGS))('agrees with the whole record for %s', (name, setup) => {
  const { options } = rig(setup);
  if (name === 'an endless wall') options.wall = { layers: [steel(Infinity)] };
  options.sensors[0].temperature.fill(NaN, 100, 102);
  const whole = surfaceHeatFlux(options);
  const method = { name: 'smoother', ...whole.diagnostics.parameters };
  expect(relativeError(replay(options, { method }).flux, whole.flux)).toBeLessThan(0.002);
  const automatic = replay(options);
  expect(earlyError(automatic.flux, whole.flux)).toBeLessThan(0.01);
  expect(
    maxError(automatic.surface.subarray(0, 270), whole.surfaceTemperature.subarray(0, 270)),
  ).toBeLessThan(1);
});

test('follows a step after a long quiet time, with honest error bars', () => {
  const { options, flux } = rig({
    time: linspace(0, 200, 1001),
    applied: (t) => (t > 150 ? 1e5 : 0),
  });
  const found = replay(options);
  expect(earlyError(found.flux, flux)).toBeLessThan(
    1.3 * earlyError(surfaceHeatFlux(options).flux, flux),
  );
  expect(
    mean(flux.map((q, i) => Math.abs(found.flux[i] - q) < 1.96 * found.fluxError[i])),
  ).toBeGreaterThan(0.88);
  expect(found.stream.diagnostics().noise).toBeCloseTo(0.05, 1);
});

test('a constant log gives no flux', () => {
  const { options } = rig({ applied: () => 0, noise: 0 });
  expect(maxError(replay(options).flux, new Float64Array(301))).toBeLessThan(1e-6);
});

test('refuses what it cannot take, and goes on', () => {
  const options = { wall: { layers: [steel(0.01)] }, sensors: [{ depth: 0.003 }], step: 0.1 };
  const open = (more) => () => surfaceHeatFluxStream({ ...options, ...more });
  expectRefusal(open({ step: undefined }), /step/);
  expectRefusal(open({ lags: 1 }), /"lag"/);
  expectRefusal(open({ lag: 1e6 }), /shorten lag/, 'too-large');
  expectRefusal(open({ back: { type: 'temperature', value: (t) => t } }), /constant values/);
  const stream = open({ lag: 0 })();
  stream.push(1, 20);
  expectRefusal(() => stream.push(1, 20), /time must increase/);
  expectRefusal(() => stream.push(2, [20, 21]), /sensors has 1/);
  expectRefusal(() => stream.push(2, Infinity), /temperature/);
  expect(stream.push(2, 20).flux).toBeCloseTo(0, 6);
});
