import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { differentiate } from '../../../bindings/problems/differentiate/index.js';
import {
  evenPositions,
  METHOD_NAMES,
  randomPositions,
  sample,
  wave,
} from '../../support/derivatives.js';
import { relativeError } from '../../support/measures.js';
import { createRandom } from '../../support/random.js';

const TOLERANCE = 1e-4;

const records = fc
  .record({
    seed: fc.nat(),
    count: fc.integer({ min: 20, max: 70 }),
    isEven: fc.boolean(),
    order: fc.constantFrom(1, 2),
  })
  .map(({ seed, count, isEven, order }) => {
    const random = createRandom(seed);
    const x = isEven ? evenPositions(count) : randomPositions(count, random);
    return { x, y: sample(wave(random.uniform(0.5, 1.5)), x, 0.03, random), order };
  });
const units = fc.integer({ min: -300, max: 300 }).map((power) => 1.3 ** power);
const origins = fc.integer({ min: -1e4, max: 1e4 });

const check = (...parts) =>
  fc.assert(fc.property(records, ...parts), { numRuns: 6, endOnFailure: true });

describe.each(METHOD_NAMES)('%s', (method) => {
  /** Expects the change x → xUnit (x + xOrigin), y → yUnit (y + yOrigin) to carry through. */
  function expectSameAnswer(record, { xUnit = 1, xOrigin = 0, yUnit = 1, yOrigin = 0 }) {
    const plain = differentiate({ ...record, method });
    const changed = differentiate({
      x: record.x.map((at) => xUnit * (at + xOrigin)),
      y: record.y.map((value) => yUnit * (value + yOrigin)),
      order: record.order,
      method,
    });
    const derivative = changed.derivative.map((rate) => (rate * xUnit ** record.order) / yUnit);
    const value = changed.value.map((level) => level / yUnit - yOrigin);
    expect(relativeError(derivative, plain.derivative)).toBeLessThan(TOLERANCE);
    expect(relativeError(value, plain.value)).toBeLessThan(TOLERANCE);
    expect(changed.diagnostics.noise / Math.abs(yUnit) / plain.diagnostics.noise).toBeCloseTo(1, 3);
  }

  test('units and origins do not matter', () => {
    check(units, origins, units, origins, (record, xUnit, xOrigin, yUnit, yOrigin) =>
      expectSameAnswer(record, { xUnit, xOrigin, yUnit, yOrigin }),
    );
  });

  test('the directions of x and y do not matter', () => {
    check(fc.constantFrom(1, -1), (record, yUnit) =>
      expectSameAnswer(record, { xUnit: -1, yUnit }),
    );
  });

  test('results follow the order of the samples', () => {
    const random = createRandom(0);
    const x = random.array(40, 0, 1);
    const y = sample(wave(1), x, 0.03, random);
    const forward = differentiate({ x, y, method });
    const backward = differentiate({ x: x.toReversed(), y: y.toReversed(), method });
    expect(forward.x).toEqual(x);
    expect(backward.derivative.toReversed()).toEqual(forward.derivative);
    expect(relativeError(forward.derivative, x.map(wave(1, 1)))).toBeLessThan(0.25);
  });
});
