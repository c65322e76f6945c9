import { expect, test } from 'vitest';
import { mollify } from '../../bindings/problems/mollify/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const sample = (width, height, valueAt) => ({
  data: new Float64Array(width * height).map((_, i) => valueAt(i % width, Math.floor(i / width))),
  width,
  height,
});

const ripples = (i, j) => Math.sin(i / 5) * Math.cos(j / 18);
const truth = sample(80, 60, ripples).data;

function noisy(seed) {
  const random = createRandom(seed);
  return sample(80, 60, (i, j) => ripples(i, j) + 0.2 * random.gaussian());
}

test('a product of two signals is smoothed as each of them', () => {
  const random = createRandom(0);
  const [row, column] = [random.array(700), random.array(70)];
  const line = (y, dx, radius) => mollify({ y, dx, method: { name: 'gaussian', radius } }).value;
  const [alongX, alongY] = [line(row, 2, 30), line(column, 0.5, 1)];
  const field = sample(700, 70, (i, j) => row[i] * column[j]);
  const { value } = mollify({
    field,
    dx: 2,
    dy: 0.5,
    method: { name: 'gaussian', radius: [30, 1] },
  });
  expect(value).toMatchObject({ width: 700, height: 70 });
  expect(maxError(value.data, sample(700, 70, (i, j) => alongX[i] * alongY[j]).data)).toBeLessThan(
    1e-12,
  );
});

test.each([
  ['gaussian', 1],
  ['friedrichs', 1.8],
])('automatic %s radii are near the best pair', (name, scale) => {
  const field = noisy(1);
  const error = (radius) =>
    rmsError(mollify({ field, method: { name, radius } }).value.data, truth);
  const pairs = [...linspace(1, 3, 5)].flatMap((x) =>
    [...linspace(2, 8, 5)].map((y) => [scale * x, scale * y]),
  );
  expect(error()).toBeLessThan(1.1 * Math.min(...pairs.map(error)));
  const { radius } = mollify({ field, method: name }).diagnostics.parameters;
  expect(radius[1]).toBeGreaterThan(2 * radius[0]);
});

test('units and origin do not matter', () => {
  const field = noisy(2);
  const moved = { ...field, data: field.data.map((value) => 1e-170 * (value + 273)) };
  const back = mollify({ field: moved, dx: 1e-6, dy: 40 }).value.data.map(
    (value) => value / 1e-170 - 273,
  );
  expect(maxError(back, mollify({ field }).value.data)).toBeLessThan(1e-8);
});

test('noise is estimated, or matched if given', () => {
  const field = noisy(3);
  expect(mollify({ field }).diagnostics.noise).toBeCloseTo(0.2, 1.5);
  const { diagnostics } = mollify({ field, noise: 0.2 });
  expect(diagnostics.rule).toBe('discrepancy');
  expect(diagnostics.residual).toBeCloseTo(0.2, 2.5);
});

test('dead pixels, rows and columns are filled', () => {
  const random = createRandom(4);
  const { data } = noisy(5);
  const isDead = (i, j) => i === 7 || j === 30 || random.uniform() < 0.2;
  const field = sample(80, 60, (i, j) => (isDead(i, j) ? NaN : data[80 * j + i]));
  const { value, diagnostics } = mollify({ field });
  expect(rmsError(value.data, truth)).toBeLessThan(0.25 * 0.2);
  expect(diagnostics.warnings[0].code).toBe('filled-gaps');
});

test.each([
  [1, 1],
  [1, 40],
  [40, 1],
  [2, 3],
  [4, 4],
  [30, 20],
])('parameters repeat a %i by %i field', (width, height) => {
  const field = sample(width, height, createRandom(0).gaussian);
  const { value, diagnostics } = mollify({ field, dx: 0.1 });
  const method = { name: diagnostics.method, ...diagnostics.parameters };
  expect(value.data.every(Number.isFinite)).toBe(true);
  expect(mollify({ field, dx: 0.1, method }).value).toEqual(value);
});

test.each([
  [{ field: { data: [1, 2, 3], width: 2, height: 2 } }, /field.data has 3 values/],
  [{ field: { data: [NaN], width: 1, height: 1 } }, /all NaN/],
  [{ field: { data: [1], width: 0.5, height: 2 } }, /field.width/],
  [{ dy: 0 }, /dy must be/],
  [{ method: { name: 'gaussian', radius: [1] } }, /method.radius has 1/],
  [{ method: { name: 'gaussian', radius: [1, 99] } }, /method.radius\[1\] is 99/],
  [{ dy: 1e-12, method: { name: 'gaussian', radius: 1 } }, /check dx and dy/, 'too-large'],
])('%j is refused', (change, message, code) => {
  expectRefusal(() => mollify({ field: sample(3, 3, ripples), ...change }), message, code);
});
