import { expect, test } from 'vitest';
import * as twin from '../../bench/baselines/march.js';
import { marchInSpace } from '../../bindings/wasm/march.js';
import { forLengths } from '../support/properties.js';

test('the march matches its twin bit for bit', () => {
  forLengths(4000, (n, random) => {
    for (const count of [0, 1, 6]) {
      const data = { temperature: random.array(n + 2 * count), flow: random.array(n + 2 * count) };
      const steps = { storage: random.array(count), resistance: random.array(count) };
      const out = { temperature: new Float64Array(n), flow: new Float64Array(n) };
      expect(marchInSpace(data, steps)).toEqual(twin.marchInSpace(data, steps, out));
    }
  });
});

test('the march with a general stencil matches its twin bit for bit', () => {
  forLengths(2000, (n, random) => {
    const data = { temperature: random.array(n + 6), flow: random.array(n + 6) };
    const names = ['storage', 'resistance', 'curvature', 'leak', 'diffusion'];
    const steps = Object.fromEntries(names.map((name) => [name, random.array(3)]));
    expect(marchInSpace(data, steps)).toEqual(twin.marchStencil(data, steps));
  });
});
