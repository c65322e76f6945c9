import { expect, test } from 'vitest';
import { surfaceHeatFlux, surfaceHeatFluxBatch } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { earlyError, rig, steel } from '../support/rigs.js';

const back = { type: 'convection', coefficient: 50, ambient: 20 };
const { options, flux } = rig({ depths: [0.001], noise: 0, back });
const { wall, time } = options;
const strengths = [1, 0.8, 0, 0.5, 0.1, 0.9, 0.3];
const random = createRandom(0);
const channels = strengths.map((strength) =>
  options.sensors[0].temperature.map((T) => 20 + strength * (T - 20) + 0.05 * random.gaussian()),
);
const setup = { wall, time, back, depth: 0.001 };
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

test.each([
  ['automatic parameters', {}],
  ['known starts', { initialTemperature: strengths.map((strength) => 20 + strength) }],
  [
    'order 1 and correlated noise',
    { method: { name: 'smoother', order: 1, correlationTime: 0.3 } },
  ],
  ['a slow sensor', { timeConstant: 0.3, noise: 0.05 }],
])('each channel equals a call of its own, with %s', (_, more) => {
  const gappy = channels.map((log) => log.slice().fill(NaN, 50, 53));
  gappy[1].fill(NaN, 200, 210);
  const batch = surfaceHeatFluxBatch({ ...setup, channels: gappy, ...more });
  gappy.forEach((temperature, k) => {
    const own = surfaceHeatFlux({
      ...options,
      sensors: [{ depth: 0.001, temperature, timeConstant: more.timeConstant }],
      initialTemperature: more.initialTemperature?.[k],
      noise: more.noise,
      method: { name: 'smoother', ...batch.diagnostics.parameters },
    });
    for (const part of ['flux', 'fluxError', 'surfaceTemperature']) {
      expect(relativeError(batch[part][k], own[part])).toBeLessThan(0.01);
    }
  });
});

test('frames give frames, and the flux is right', () => {
  const byChannel = surfaceHeatFluxBatch({ ...setup, channels });
  const frames = Array.from(time, (_, i) => Float32Array.from(channels, (log) => log[i]));
  const byFrame = surfaceHeatFluxBatch({ ...setup, frames, fluidTemperature: 900 });
  expect(earlyError(byChannel.flux[0], flux)).toBeLessThan(0.01);
  expect(
    relativeError(
      byFrame.flux.map((frame) => frame[3]),
      byChannel.flux[3],
    ),
  ).toBeLessThan(1e-4);
  const drive = 900 - byFrame.surfaceTemperature[100][0];
  expect(byFrame.heatTransferCoefficient[100][0]).toBeCloseTo(byFrame.flux[100][0] / drive, 9);
});

test('a dead channel is masked, and spikes are counted', () => {
  const spiky = channels[0].map((T, i) => T + (i === 77 ? 5 : 0));
  const result = surfaceHeatFluxBatch({ ...setup, channels: [time.map(() => NaN), spiky] });
  expect(result.flux[0].every(Number.isNaN)).toBe(true);
  expect(earlyError(result.flux[1], flux)).toBeLessThan(0.01);
  expect(codes(result)).toEqual(expect.arrayContaining(['masked', 'outliers']));
});

test('says what is wrong with its input', () => {
  const call = (more) => () => surfaceHeatFluxBatch({ ...setup, channels, ...more });
  expectRefusal(call({ channels: undefined }), /either channels/);
  expectRefusal(call({ channels: [channels[0], [1, 2]] }), /channels\[1\] has 2/);
  expectRefusal(call({ channels: undefined, frames: channels }), /frames has 7/);
  const layers = [steel(0.01, { conductivity: { temperature: [0, 99], value: [9, 16] } })];
  expectRefusal(call({ wall: { layers } }), /surfaceHeatFlux for each/);
});
