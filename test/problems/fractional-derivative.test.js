import gamma from '@stdlib/math-base-special-gamma';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fractionalDerivative } from '../../bindings/problems/fractional/index.js';
import { EXAMPLES, measure, powers, x } from '../published/wang-2025-cases.js';
import { expectRefusal } from '../support/errors.js';
import { maxAbs, maxError, medianOfDraws, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const RL = 'riemann-liouville';
const curve = powers([
  [2, 0],
  [1, 1],
  [-3, 2],
  [4, 3],
]);
const truthAt = (points, order, { caputo } = curve) => points.map((at) => caputo(at, order));
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const scattered = (random) => Float64Array.of(0, 1, ...random.array(198, 0, 1));

describe.each(['spline', 'forward', 'backward', 'joint', 'sum'])('%s', (name) => {
  test.each([0.05, 0.5, 1, 1.3, 2])('order %f of exact data is close', (order) => {
    const { derivative } = fractionalDerivative({ x, y: x.map(curve.value), order, method: name });
    const limit = name === 'spline' ? 1e-5 : order > 1 ? 0.1 : 0.01;
    expect(relativeError(derivative, truthAt(x, order))).toBeLessThan(limit);
  });

  test('x may be uneven, shuffled and repeated, and y missing', () => {
    const error = medianOfDraws(5, (random) => {
      const points = scattered(random).fill(0.5, 20, 24);
      const y = points.map((at) => curve.value(at) + 0.01 * random.gaussian()).fill(NaN, 50, 60);
      const result = fractionalDerivative({ x: points, y, order: 0.5, method: name });
      expect(codes(result).includes('resampled')).toBe(name !== 'spline');
      return relativeError(result.derivative, truthAt(points, 0.5));
    });
    expect(error).toBeLessThan(name === 'spline' ? 0.01 : 0.1);
  });

  test('units, origins and mirroring do not matter', () => {
    const size = fc.integer({ min: -40, max: 40 }).map((power) => 10 ** power);
    const orders = fc.constantFrom(0.3, 1, 1.6);
    const property = fc.property(size, size, orders, fc.nat(), (xUnit, yUnit, order, seed) => {
      const y = measure(curve.value, 0.01, createRandom(seed));
      const plain = fractionalDerivative({ x, y, order, method: name }).derivative;
      const { derivative } = fractionalDerivative({
        x: x.map((at) => (1000 - at) * xUnit),
        y: y.map((value) => (value + 273) * yUnit),
        order,
        side: 'right',
        method: name,
      });
      const back = derivative.map((value) => (value * xUnit ** order) / yUnit);
      expect(relativeError(back, plain)).toBeLessThan(1e-5);
    });
    fc.assert(property, { numRuns: 8 });
  });

  test.each([
    { order: 0.4 },
    { order: 1.4, side: 'right', kind: RL },
    { order: 1.7, kind: RL, noise: 0.01 },
  ])('the parameters repeat the result for %j', (options) => {
    const data = { y: measure(EXAMPLES[1].value, 0.01, createRandom(1)), dx: 0.3, ...options };
    const { derivative, diagnostics } = fractionalDerivative({ ...data, method: name });
    const again = fractionalDerivative({ ...data, method: { name, ...diagnostics.parameters } });
    expect(again.derivative).toEqual(derivative);
    expect(again.diagnostics.rule).toBe('given');
  });

  test('noise and residual are in the units of y', () => {
    const y = measure((at) => 1000 * curve.value(at), 10, createRandom(0));
    const { diagnostics } = fractionalDerivative({ x, y, order: 0.4, method: name });
    expect(Math.abs(diagnostics.noise - 10)).toBeLessThan(2);
    expect(Math.abs(diagnostics.residual - 10)).toBeLessThan(4);
  });

  test('a constant has only its Riemann-Liouville term, at any length', () => {
    for (const [length, order] of [
      [2, 0.5],
      [3, 1.5],
      [4, 0.2],
      [50, 1.2],
    ]) {
      const data = { y: new Array(length).fill(7), dx: 2, order, method: name };
      expect(maxAbs(fractionalDerivative(data).derivative)).toBeLessThan(1e-9);
      const result = fractionalDerivative({ ...data, kind: RL });
      const exact = result.x.map((at) => (7 * at ** -order) / gamma(1 - order));
      expect(maxError(result.derivative.slice(1), exact.slice(1))).toBeLessThan(1e-9);
      expect(result.derivative[0]).toBeNaN();
      expect(codes(result)).toContain('masked');
    }
  });

  test('progress rises to 1, and the input is left alone', () => {
    const y = measure(curve.value, 0.01, createRandom(2));
    const [kept, seen] = [y.slice(), []];
    const onProgress = (fraction) => seen.push(fraction);
    fractionalDerivative({ x, y, order: 0.5, side: 'right', method: name, onProgress });
    expect(seen).toEqual(seen.toSorted());
    expect(seen.at(-1)).toBe(1);
    expect(y).toEqual(kept);
  });
});

test('above order 1 the Riemann-Liouville kind has a term for the starting slope', () => {
  const { derivative } = fractionalDerivative({ x, y: x.map(curve.value), order: 1.5, kind: RL });
  const exact = x.map(
    (at) => curve.caputo(at, 1.5) + (2 * at ** -1.5) / gamma(-0.5) + at ** -0.5 / gamma(0.5),
  );
  expect(maxError(derivative.slice(1), exact.slice(1))).toBeLessThan(1e-3);
});

test('the two kinds agree for a start from rest, and at whole orders', () => {
  const random = createRandom(3);
  for (const [value, order] of [
    [(at) => at, 0.5],
    [(at) => at * at, 1.5],
    [curve.value, 1],
    [curve.value, 2],
  ]) {
    const data = { x, y: measure(value, 0.01, random), order };
    expect(fractionalDerivative({ ...data, kind: RL })).toEqual(fractionalDerivative(data));
  }
});

test('the right derivative of order 1 is minus the slope', () => {
  const { derivative } = fractionalDerivative({
    x,
    y: x.map((at) => 3 * at),
    order: 1,
    side: 'right',
  });
  expect(
    maxError(
      derivative,
      x.map(() => -3),
    ),
  ).toBeLessThan(1e-8);
});

test('a wide gap in x leaves no error in the memory after it', () => {
  const points = x.filter((at) => at < 0.2 || at > 0.7);
  const { derivative } = fractionalDerivative({
    x: points,
    y: points.map(curve.value),
    order: 0.3,
  });
  expect(relativeError(derivative, truthAt(points, 0.3))).toBeLessThan(1e-5);
});

test('a missing first value does not move the start of the memory', () => {
  const y = x.map(curve.value).fill(NaN, 0, 1);
  const { derivative } = fractionalDerivative({ x, y, order: 0.5 });
  expect(relativeError(derivative, truthAt(x, 0.5))).toBeLessThan(1e-5);
});

test.each([
  [{ order: undefined }, /order must be.*missing/],
  [{ order: 0 }, /order must be.*above 0/],
  [{ order: 2.5 }, /at most 2/],
  [{ y: [1, 2], order: 1.5 }, /y has too few.*at least 3/],
  [{ kind: 'riemann' }, /kind cannot be "riemann"/],
  [{ side: 'both' }, /side cannot be/],
  [{ method: 'jiont' }, /Did you mean "joint"/],
  [{ method: { name: 'joint', alpha: -1 } }, /method.alpha/],
  [{ method: { name: 'sum', endValues: [1] } }, /method.endValues has 1/],
  [{ method: { name: 'spline', alpha: 1 } }, /unknown option "alpha"/],
  [{ method: 'joint', dx: 1e200 }, /another unit/],
  [{ noise: NaN }, /noise must be/],
  [{ oder: 1 }, /Did you mean "order"/],
  [{ dx: 1e-200, order: 2 }, /overflows/, 'no-solution'],
])('%j is refused', (change, message, code) => {
  const options = { y: [1, 2, 4, 9, 16], dx: 1, order: 0.5, ...change };
  expectRefusal(() => fractionalDerivative(options), message, code);
});
