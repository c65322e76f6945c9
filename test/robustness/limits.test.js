// The limits of docs/limits.md. The oversized arrays have a length and no entries, so a driver that
// began to copy one would complain of an entry instead.
import { expect, test } from 'vitest';
import * as library from '../../bindings/index.js';
import { SAMPLES, titleOf } from './catalogue.js';

const lists =
  (...names) =>
  (length) =>
    Object.fromEntries(names.map((name) => [name, { length }]));
const fields =
  (...names) =>
  (length) =>
    Object.fromEntries(names.map((name) => [name, { data: { length }, width: length, height: 1 }]));
const within = (name, oversize) => (length, options) => ({
  [name]: { ...options[name], ...oversize(length) },
});
const count = (name) => (value) => ({ [name]: value });

const LIMITS = [
  ['simulateHeat', 1e7, lists('time')],
  ['simulateHeat', 1e6, count('cells')],
  ['surfaceHeatFlux, smoother', 1e7, lists('time')],
  ['surfaceHeatFluxBatch, smoother', 1e7, lists('time')],
  ['surfaceHeatFluxStream, smoother', 1e4, (samples) => ({ step: 1, lag: samples })],
  ['sidewaysHeat, taylor', 1e6, lists('time')],
  ['sidewaysHeat2d, polynomial', 1e7, (length) => ({ x: { length }, time: [0] })],
  ['surfaceHeatFlux2d, cosine-modes', 1e7, lists('time')],
  ['surfaceHeatFlux2d, cosine-modes', 4096, (length) => ({ sensors: new Array(length) })],
  ['surfaceSource, smoother', 1e7, lists('time')],
  ['radiationLaw, smoother', 1e7, lists('time')],
  ['trackFront, marching', 2e5, lists('time')],
  ['inverseStefan, marching', 2e5, lists('time')],
  ['initialTemperature, marching', 2e5, lists('time')],
  ['fixedPoint, tikhonov', 4e6, (length) => ({ matrix: [{ length }], data: [1] })],
  ['helmholtzCauchy, banded', 1e7, lists('x', 'value', 'derivative')],
  ['pauliCauchy, spectral', 1e5, lists('x', 'flux')],
  ['laserFlash, fit', 2e6, lists('time')],
  ['differentiate, spline', 1e7, lists('x', 'y')],
  ['mollify, gaussian', 1e7, lists('y')],
  ['mollify, gaussian, a field', 1e8, fields('field')],
  ['fractionalDerivative, spline', 1e7, lists('x', 'y')],
  ['fractionalIntegral', 1e7, lists('x', 'y')],
  ['abelInvert, mollified-data', 1e8, lists('projection')],
  ['solveAbel, mollified-data', 2 ** 21, lists('x', 'y')],
  ['backwardHeat, tikhonov', 1e5, lists('depths', 'temperature')],
  ['backwardTwoPlates, tikhonov', 5e4, lists('x', 'y', 'temperature')],
  ['backwardMeshless, collocation', 2e4, within('final', lists('x', 'y', 'temperature'))],
  ['backwardDiffusion, meyer', 2 ** 20, lists('values')],
  ['backwardDiffusion, a field', 2 ** 24, fields('values')],
  ['reverseViscousWave, modal', 2 ** 22, fields('displacement', 'velocity')],
  ['simulateViscousWave, euler', 2 ** 22, fields('displacement', 'velocity')],
  ['identifyForcing, spline', 1e7, lists('time', 'state')],
  ['identifyDiffusivity, spline', 4e6, lists('x', 'values')],
  ['identifyPermeability, grid', 5000, within('pressures', lists('x', 'value'))],
  ['solveTransport', 2e7, lists('x')],
  ['solveTransport2d, adi', 2e7, lists('x')],
  ['solveIllPosed, tikhonov', 2 ** 24, fields('matrix')],
  ['solveFredholm, tikhonov', 2 ** 24, count('cells')],
  ['solveTridiagonal', 1e8, lists('lower', 'diagonal', 'upper', 'rhs')],
  ['convolve', 1e8, lists('signal')],
  ['haarTransform', 1e8, lists('values')],
  ['gmres', 1e8, lists('rhs')],
  ['fom', 1e8, lists('rhs')],
  ['arnoldi', 1e8, lists('start')],
  ['newton, newton', 1e8, lists('start')],
  ['minimize, bfgs', 1e8, lists('start')],
];

test.each(LIMITS)('%s refuses more than %d before it reads any', (title, limit, oversize) => {
  const { driver, options } = SAMPLES.find((sample) => titleOf(sample) === title);
  const call = () => library[driver]({ ...options, ...oversize(limit + 1, options) });
  expect(call).toThrow(`past the limit of ${limit}:`);
});
