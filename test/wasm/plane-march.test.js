import { expect, it } from 'vitest';
import * as plain from '../../bench/baselines/plane-march.js';
import { marchCoefficients, marchPlanes } from '../../bindings/wasm/plane-march.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';

const frontOf = (random, count) => ({
  temperature: random.array(count),
  flow: random.array(count),
});

it('marches planes of any width as its twin does', () => {
  forLengths(40, (extra, random) => {
    const [width, height] = [6 + extra, 4 + Math.floor(random.uniform(0, 9))];
    const front = frontOf(random, width * height);
    const [storage, lateral, fresh, spread, lagged] = random.array(5, 0, 0.3);
    const full = { storage, lateral, fresh, spread, lagged };
    const passes = [full, { storage, lateral, fresh }, full];
    for (const rim of ['linear', 'cubic']) {
      const [ours] = marchPlanes(front, width, passes, [3], rim);
      const twin = plain.marchPlanes(front, width, passes, rim);
      expect(maxError(ours.temperature, twin.temperature)).toBeLessThan(1e-11);
      expect(maxError(ours.flow, twin.flow)).toBeLessThan(1e-11);
    }
  });
});

it('leaves no seam between tiles', () => {
  const [width, height, shift] = [101, 300, 37];
  const front = frontOf(createRandom(1), width * height);
  const passes = new Array(4).fill({ storage: 0.3, lateral: 0.2, fresh: 0.4, lagged: 0.1 });
  const from = (plane, row) => ({
    temperature: plane.temperature.subarray(row * width),
    flow: plane.flow.subarray(row * width),
  });
  const [whole] = marchPlanes(front, width, passes, [4], 'cubic');
  const [later] = marchPlanes(from(front, shift), width, passes, [4], 'cubic');
  expect(maxError(from(later, 5).flow, from(whole, shift + 5).flow)).toBe(0);
});

it.each([1, 3])('couples coefficients, with differences over %i samples', (reach) => {
  // The first term rises by 1 a sample; the second is 5, and bends into the first.
  const length = 2 * reach + 2;
  const temperature = new Float64Array(2 * length).map((_, i) => (i < length ? i : 5));
  const bend = { rows: 2, columns: 2, data: Float64Array.of(0, 0, 2, 0) };
  const pass = { storage: 0.5 / reach, lateral: 3, fresh: 2 };
  const front = { temperature, flow: new Float64Array(2 * length) };
  const [plane] = marchCoefficients(front, bend, [pass], [1], reach);
  expect([...plane.flow]).toEqual([-29, -29, 0, 0]);
  expect([...plane.temperature]).toEqual([reach - 58, reach - 57, 5, 5]);
});
