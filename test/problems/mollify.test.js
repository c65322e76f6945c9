import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mollify } from '../../bindings/problems/mollify/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, medianOfDraws, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const NOISE = 0.05;
const wave = (x) => Math.sin(4 * Math.PI * x) + x;
const measure = (x, random) => x.map((at) => wave(at) + NOISE * random.gaussian());
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const even = linspace(0, 1, 400);

const SAMPLINGS = {
  even: () => even,
  random: (random) => random.array(400, 0, 1),
  repeated: () => even.map((x) => Math.round(x * 99) / 99),
  gappy: () => even.filter((x) => x < 0.48 || x > 0.55),
  graded: () => even.map((x) => x * x),
};

describe.each(['gaussian', 'friedrichs'])('%s', (name) => {
  test.each(Object.keys(SAMPLINGS))('the radius is near the best on %s samples', (sampling) => {
    const ratio = medianOfDraws(5, (random) => {
      const x = SAMPLINGS[sampling](random);
      const y = measure(x, random);
      const error = (radius) =>
        rmsError(mollify({ x, y, method: { name, radius } }).value, x.map(wave));
      expect(error()).toBeLessThan(0.6 * NOISE);
      return error() / Math.min(...linspace(0.005, 0.06, 12).map(error));
    });
    expect(ratio).toBeLessThan(1.15);
  });

  test('units, origins and order do not matter', () => {
    const size = fc.integer({ min: -150, max: 150 }).map((power) => 10 ** power);
    const sampling = fc.constantFrom(...Object.keys(SAMPLINGS));
    const property = fc.property(size, size, sampling, fc.nat(), (xUnit, yUnit, kind, seed) => {
      const random = createRandom(seed);
      const x = SAMPLINGS[kind](random);
      const y = measure(x, random);
      const { value } = mollify({
        x: x.map((at) => -(at + 1000) * xUnit).reverse(),
        y: y.map((at) => (at + 273) * yUnit).reverse(),
        method: name,
      });
      const back = value.map((at) => at / yUnit - 273).reverse();
      expect(maxError(back, mollify({ x, y, method: name }).value)).toBeLessThan(1e-6);
    });
    fc.assert(property, { numRuns: 20 });
  });

  test('the parameters repeat the result, whatever the length', () => {
    for (const n of [2, 3, 4, 5, 8, 200]) {
      const data = { y: measure(linspace(0, 1, n), createRandom(n)), dx: 0.3 };
      const { value, diagnostics } = mollify({ ...data, method: name });
      const again = mollify({ ...data, method: { name, ...diagnostics.parameters } });
      expect(value.every(Number.isFinite)).toBe(true);
      expect(again.value).toEqual(value);
      expect([diagnostics.rule, again.diagnostics.rule]).toEqual(['gcv', 'given']);
    }
  });

  test('constants and straight lines pass through', () => {
    const x = SAMPLINGS.random(createRandom(0));
    for (const y of [x.map(() => 293.15), x.map((at) => 3 - 2 * at)]) {
      expect(maxError(mollify({ x, y, method: name }).value, y)).toBeLessThan(1e-10);
    }
  });
});

test('a Gaussian damps a wave by exp(-ω² radius² / 4)', () => {
  const y = even.map((x) => Math.cos(6 * Math.PI * x));
  const { value } = mollify({
    x: even,
    y,
    method: { name: 'gaussian', radius: 0.05, ends: 'even' },
  });
  const gain = Math.exp(-((6 * Math.PI * 0.05) ** 2) / 4);
  expect(
    maxError(
      value,
      y.map((at) => gain * at),
    ),
  ).toBeLessThan(2e-4);
});

test('a given noise sets the residual, or brings a warning', () => {
  const y = measure(even, createRandom(1));
  const { diagnostics } = mollify({ x: even, y, noise: NOISE });
  expect(diagnostics).toMatchObject({ rule: 'discrepancy', noise: NOISE, warnings: [] });
  expect(diagnostics.residual / NOISE).toBeCloseTo(1, 2);
  expect(codes(mollify({ x: even, y, noise: 9 }))).toEqual(['noise-mismatch']);
  expect(Math.abs(mollify({ x: even, y }).diagnostics.noise / NOISE - 1)).toBeLessThan(0.2);
});

test('missing values are filled, but not far past the ends', () => {
  const y = measure(even, createRandom(2)).fill(NaN, 0, 1).fill(NaN, 100, 104).fill(NaN, 350);
  const kept = y.slice();
  const result = mollify({ x: even, y });
  expect(rmsError(result.value.slice(0, 350), even.slice(0, 350).map(wave))).toBeLessThan(
    0.5 * NOISE,
  );
  expect(result.value[399]).toBeNaN();
  expect(codes(result)).toEqual(['resampled', 'masked']);
  expect(y).toEqual(kept);
});

test('a far-off x that coarsens the grid brings a warning', () => {
  const x = even.slice().fill(1e4, 399);
  expect(codes(mollify({ x, y: even.map(wave) }))).toEqual(['resampled', 'coarse-grid']);
});

test('progress rises to 1', () => {
  const seen = [];
  mollify({ y: [1, 2, 4], dx: 1, onProgress: (fraction) => seen.push(fraction) });
  expect(seen).toEqual(seen.toSorted());
  expect(seen.at(-1)).toBe(1);
});

test.each([
  [{ dx: undefined }, /Give x.*or dx/],
  [{ y: [1] }, /y has too few/],
  [{ y: [1, Infinity] }, /y\[1\]/],
  [{ method: 'gausian' }, /Did you mean "gaussian"/],
  [{ method: { name: 'gaussian', radus: 1 } }, /Did you mean "radius"/],
  [{ method: { name: 'gaussian', radius: 0 } }, /method.radius must be.*above 0/],
  [{ method: { name: 'gaussian', radius: 1e9 } }, /span only 3/],
  [{ method: { name: 'gaussian', ends: 'mirror' } }, /method.ends/],
  [{ noise: -1 }, /noise must be/],
  [{ dy: 1 }, /dy is the row spacing/],
  [{ field: {} }, /not both/],
])('%j is refused', (change, message) => {
  expectRefusal(() => mollify({ y: [1, 2, 4, 3], dx: 1, ...change }), message);
});
