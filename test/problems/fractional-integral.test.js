import gamma from '@stdlib/math-base-special-gamma';
import { expect, test } from 'vitest';
import { fractionalIntegral } from '../../bindings/problems/fractional/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxAbs, maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';

/** The integral of 1 + x. */
const ofLine = (order) => {
  const scale = gamma(order + 1);
  return (x) => (x ** order * (1 + x / (order + 1))) / scale;
};

/** The broken line as a sum of ramps, each integrated in closed form. */
function byRamps(x, y, order) {
  const ramp = (length) => Math.max(length, 0) ** (order + 1) / gamma(order + 2);
  return x.map((at) => {
    let sum = (y[0] * (at - x[0]) ** order) / gamma(order + 1);
    for (let j = 0; x[j] < at; j++) {
      sum += ((y[j + 1] - y[j]) / (x[j + 1] - x[j])) * (ramp(at - x[j]) - ramp(at - x[j + 1]));
    }
    return sum;
  });
}

test('order 0.3 of a line is exact on a million points', () => {
  const x = linspace(0, 1, 1e6);
  const { integral } = fractionalIntegral({ x, y: x.map((at) => 1 + at), order: 0.3 });
  expect(maxError(integral, x.map(ofLine(0.3)))).toBeLessThan(1e-10);
});

test.each([1e-9, 0.01, 0.5, 0.999999, 1, 1.5, 2, 3.7, 9.9])(
  'order %f keeps its relative accuracy over twelve decades of x',
  (order) => {
    const x = Float64Array.of(0, ...linspace(-9, 3, 2500).map((power) => 10 ** power));
    const { integral } = fractionalIntegral({ x, y: x.map((at) => 1 + at), order });
    const exact = x.map(ofLine(order));
    expect(integral[0]).toBe(0);
    expect(maxAbs(integral.map((value, i) => value / exact[i] - 1).slice(1))).toBeLessThan(1e-10);
  },
);

test('rough data on uneven x give the closed form, from either side', () => {
  forLengths(50, (length, random) => {
    const x = random.array(length + 2, -0.45, 0.45).map((shift, i) => i + shift - 7);
    const y = random.array(length + 2);
    const order = random.uniform(0, 3);
    const exact = byRamps(x, y, order);
    const tolerance = 1e-10 * maxAbs(exact);
    expect(maxError(fractionalIntegral({ x, y, order }).integral, exact)).toBeLessThan(tolerance);
    const mirrored = fractionalIntegral({ x: x.map((at) => -at), y, order, side: 'right' });
    expect(maxError(mirrored.integral, exact)).toBeLessThan(tolerance);
  });
});

test('shuffled, repeated and missing samples come back in place', () => {
  const x = [3, 0, 1, 3, 2, 4];
  const { integral, warnings } = fractionalIntegral({ x, y: [3.5, 1, 2, 4.5, NaN, 5], order: 0.4 });
  expect(maxError(integral, x.map(ofLine(0.4)))).toBeLessThan(1e-11);
  expect(warnings.map(({ code }) => code)).toEqual(['filled-gaps']);
});

test('after a long run of missing values the memory starts at the first measured one', () => {
  const y = createRandom(0).array(40).fill(NaN, 0, 10);
  const { integral, warnings } = fractionalIntegral({ y, dx: 2, order: 0.5 });
  expect(integral.slice(0, 10).every(Number.isNaN)).toBe(true);
  expect(integral.slice(10)).toEqual(
    fractionalIntegral({ y: y.slice(10), dx: 2, order: 0.5 }).integral,
  );
  expect(warnings).toEqual([{ code: 'masked', message: expect.stringContaining('x = 20') }]);
});

test.each([
  [{ order: undefined }, /order must be.*missing/],
  [{ order: -0.5 }, /order must be.*above 0/],
  [{ order: 11 }, /at most 10/],
  [{ side: 'rigth' }, /Did you mean "right"/],
  [{ kind: 'caputo' }, /unknown option "kind"/],
  [{ dx: 1e200, order: 2 }, /overflows/, 'no-solution'],
])('%j is refused', (change, message, code) => {
  expectRefusal(
    () => fractionalIntegral({ y: [1, 2], dx: 1, order: 0.5, ...change }),
    message,
    code,
  );
});
