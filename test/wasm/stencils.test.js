import { expect, test } from 'vitest';
import * as plain from '../../bench/baselines/spectral.js';
import { buildStencil } from '../../bindings/problems/viscous-wave/sheet.js';
import { diffuseFields } from '../../bindings/wasm/diffusion.js';
import { filterField } from '../../bindings/wasm/transforms.js';
import { marchWave } from '../../bindings/wasm/wave.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { createRandom } from '../support/random.js';

test.each([3, 7, 31])('a smoothed march on %i nodes a side matches its twin', (n) => {
  const random = createRandom(n);
  const stencil = buildStencil({ width: n, height: n, dx: 1, dy: 1.3 }, () => random.uniform(1, 2));
  const gains = new Float64Array(n * n).map((_, k) => 0.99 ** ((k % n) + Math.floor(k / n)));
  const smoother = { modes: 'sine-interior', gains, isSelective: true };
  const march = { stencil, alpha: 0.3, dt: -0.02, steps: 3, smoother };
  const start = { w: random.array(n * n), z: random.array(n * n) };
  const [ours, twin] = [marchWave(march, start), plain.marchWave(march, start)];
  expect(Math.max(maxError(ours.w, twin.w), maxError(ours.z, twin.z))).toBeLessThan(1e-12);
});

test.each([4, 8, 32, 64])('a separable filter of size %i matches its twin', (n) => {
  const random = createRandom(n);
  const [data, gains] = [random.array(n * n), random.array(n).fill(0, n - 1)];
  const bases = { x: 'cosine-cells', y: 'cosine-cells' };
  const ours = filterField({ data, width: n, height: n }, bases, { x: gains, y: gains });
  expect(maxError(ours, plain.createCosineFilter(n)(data, gains))).toBeLessThan(1e-12);
});

test.each([false, true])('a diffusion step satisfies its equations (periodic: %s)', (periodic) => {
  forLengths(60, (length, random) => {
    const [n, count] = [length + 3, 1 + (length % 11)];
    const faces = random.array(n + 1, 0, 5);
    faces[n] = faces[0];
    const before = random.array(n * count);
    const axes = [{ size: n, endScale: 1, periodic }];
    const after = diffuseFields(axes, [{ faces: [faces], damped: false }], before, count);
    const sum = before.map((value, k) => value + after[k]);
    const at = (k) => sum[periodic ? (k + sum.length) % sum.length : k] ?? 0;
    const expected = before.map((value, k) => {
      const i = Math.floor(k / count);
      return value + faces[i] * (at(k - count) - sum[k]) + faces[i + 1] * (at(k + count) - sum[k]);
    });
    expect(maxError(after, expected)).toBeLessThan(1e-12);
  });
});
