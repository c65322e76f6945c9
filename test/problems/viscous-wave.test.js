import { expect, test } from 'vitest';
import * as library from '../../bindings/index.js';
import { lowestEigenpairs } from '../../bindings/problems/viscous-wave/eigenpairs.js';
import { exactMatrix, rectangleEigenvalues } from '../../bindings/problems/viscous-wave/modal.js';
import { buildStencil } from '../../bindings/problems/viscous-wave/sheet.js';
import { blurredImages, errorsOf, IMAGES, mapState } from '../published/viscous-wave-cases.js';
import { expectRefusal } from '../support/errors.js';
import { maxError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const { reverseViscousWave, simulateViscousWave } = library;
const [width, height] = [15, 12];
const field = (f) => ({
  data: new Float64Array(width * height).map((_, k) => f(k % width, Math.floor(k / width))),
  width,
  height,
});
const bump = (ci, cj) => field((i, j) => Math.exp(-((i - ci) ** 2 + (j - cj) ** 2) / 5));
const START = { displacement: bump(8, 5), velocity: bump(6, 6) };
const SHEET = { dx: 1, dy: 1.2, viscosity: 1, relaxationRate: 0.5, elapsed: 0.6 };
const GRADED = { coefficient: field((i) => 1 + i / 30) };
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

function measure(medium = {}) {
  const random = createRandom(0);
  const later = simulateViscousWave({ ...SHEET, ...medium, ...START });
  return { ...SHEET, ...medium, ...mapState(later, (value) => value + 1e-4 * random.gaussian()) };
}

test.each([
  [undefined, {}],
  [undefined, { ...GRADED, nonlinearity: { growth: 0.1, frequency: 0.2 } }],
  [undefined, { relaxationRate: 10 }],
  ['laplacian', GRADED],
  ['operator', {}],
  ['operator', GRADED],
  ['eigenpairs', {}],
  ['modal', {}],
])('%s goes back, and its parameters repeat it (%#)', (method, medium) => {
  const options = measure(medium);
  const fractions = [];
  const result = reverseViscousWave({
    ...options,
    method,
    onProgress: (share) => fractions.push(share),
  });
  expect(errorsOf(result, START)[1]).toBeLessThan(0.1 * errorsOf(options, START)[1]);
  expect(codes(result)).toEqual([]);
  expect(fractions.at(-1)).toBe(1);
  const { method: name, parameters } = result.diagnostics;
  expect(reverseViscousWave({ ...options, method: { name, ...parameters } }).velocity).toEqual(
    result.velocity,
  );
});

test.each([1e-12, 1e12])('the answer is the same in units of %f', (unit) => {
  const options = measure(GRADED);
  const { displacement } = mapState(options, (value) => value * unit);
  const scaled = reverseViscousWave({
    ...{ ...options, displacement, dx: unit, dy: 1.2 * unit },
    ...{ viscosity: unit, relaxationRate: 0.5 / unit, elapsed: 0.6 * unit },
  });
  const plain = reverseViscousWave(options);
  expect(maxError(scaled.velocity.data, plain.velocity.data)).toBeLessThan(1e-9);
  expect(scaled.resolution / unit).toBeCloseTo(plain.resolution, 9);
});

test('smoothing allows forward steps past the stability limit', () => {
  const options = { ...SHEET, ...GRADED, ...START, elapsed: 4 };
  const timeSteps = 8;
  expectRefusal(
    () => simulateViscousWave({ ...options, method: { name: 'euler', timeSteps } }),
    /at least \d+/,
  );
  const { velocity } = simulateViscousWave({
    ...options,
    method: { name: 'laplacian', timeSteps, cutoff: 1.5 },
  });
  expect(maxError(velocity.data, simulateViscousWave(options).velocity.data)).toBeLessThan(0.1);
});

test('nonlinear data without noise do not run away', () => {
  const result = reverseViscousWave(blurredImages(library, 'nonlinear'));
  expect(errorsOf(result, IMAGES)[1]).toBeLessThan(0.43);
});

test('the eigenvalues of a rectangle are found', () => {
  const grid = { width, height, dx: 1, dy: 1.2 };
  const { values } = lowestEigenpairs(
    buildStencil(grid, () => 1),
    30,
    () => {},
  );
  expect(
    maxError(values, rectangleEigenvalues(grid, 'stencil').sort().subarray(0, 30)),
  ).toBeLessThan(1e-6);
});

test('the exact solution is continuous through critical damping, in both directions', () => {
  for (const t of [0.7, -0.7]) {
    const critical = [1 + t, t, -t, 1 - t].map((entry) => entry * Math.exp(-t));
    for (const stiffness of [1 - 1e-10, 1, 1 + 1e-10]) {
      expect(maxError(exactMatrix(2, stiffness, t, 0), critical)).toBeLessThan(1e-9);
    }
  }
});

test('missing values are filled', () => {
  const options = measure();
  options.velocity.data[20] = NaN;
  const result = reverseViscousWave(options);
  expect(codes(result)).toContain('filled-gaps');
  expect(errorsOf(result, START)[1]).toBeLessThan(0.1);
});

test('a time that leaves nothing gives a warning', () => {
  const random = createRandom(0);
  const noise = mapState(START, () => random.gaussian());
  for (const options of [
    { ...measure(GRADED), elapsed: 1e7 },
    { ...SHEET, ...noise, elapsed: 100 },
  ]) {
    const result = reverseViscousWave(options);
    expect(codes(result)).toEqual(['nothing-to-recover']);
    expect(result.velocity.data.every(Number.isFinite)).toBe(true);
  }
});

test.each([
  [{ viscocity: 1 }, /unknown option "viscocity"/, 'invalid-input'],
  [{ velocity: { data: [1, 2], width: 2, height: 1 } }, /one grid/, 'invalid-input'],
  [{ coefficient: () => 0 }, /coefficient\(/, 'invalid-input'],
  [{ nonlinearity: () => -1 }, /nonlinearity\(/, 'invalid-input'],
  [{ mask: field(() => 0) }, /mask is 0 everywhere/, 'invalid-input'],
  [{ ...GRADED, method: 'modal' }, /uniform/, 'invalid-input'],
  [{ method: 'quasi-reversibility' }, /method\.epsilon/, 'invalid-input'],
  [{ elapsed: 20, method: { name: 'modal', cutoff: 1e9 } }, /overflows/, 'no-solution'],
  [{ displacement: { data: [], width: 1e4, height: 1e4 } }, /size of displacement/, 'too-large'],
])('refuses bad options (%#)', (changes, message, code) => {
  expectRefusal(() => reverseViscousWave({ ...SHEET, ...START, ...changes }), message, code);
});

test.each([undefined, { displacement: 1e-3, velocity: 1e-3 }])(
  'a lightly damped wave is recovered from noise in both fields, given as %o',
  (noise) => {
    const sheet = { ...SHEET, viscosity: 1e-3, relaxationRate: 1e3, elapsed: 5 };
    const random = createRandom(0);
    const later = simulateViscousWave({ ...sheet, ...START, method: 'modal' });
    const measured = mapState(later, (value) => value + 1e-3 * random.gaussian());
    const result = reverseViscousWave({ ...sheet, ...measured, noise });
    expect(codes(result)).toEqual([]);
    expect(maxError(result.displacement.data, START.displacement.data)).toBeLessThan(0.02);
  },
);
