import { describe, expect, test } from 'vitest';
import { backwardDiffusion } from '../../bindings/index.js';
import { diffuseSquare } from '../published/backward-diffusion-cases.js';
import { expectRefusal } from '../support/errors.js';
import { maxError, relativeError, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const { cos, exp, sin, PI } = Math;
const METHODS = ['meyer', 'meyer-projection', 'kozlov-mazya', 'truncated-iteration'];
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

function withNoise(values, noise) {
  const random = createRandom(1);
  return values.map((value) => value + noise * random.gaussian());
}

/** Three modes on the unit interval, after the diffusivity has summed to `spread`. */
function waves(spread, wave = cos, offset = 0, n = 101) {
  const at = (x) =>
    [1, 2, 5].reduce((sum, k) => sum + (exp(-spread * (k * PI) ** 2) * wave(k * PI * x)) / k, 0);
  return new Float64Array(n).map((_, i) => at((i + offset) / (n - 1 + 2 * offset)));
}
const BAR = { values: withNoise(waves(0.01), 1e-3), dx: 0.01, diffusivity: 0.01, elapsed: 1 };
const GRADED = { ...BAR, diffusivity: (x) => 0.01 + 1e-5 * x };

describe.each([
  ['insulated', cos, 0],
  ['insulated', cos, 0.5],
  ['zero', sin, 0],
  ['zero', sin, 0.5],
  ['zero', sin, 1],
])('%s edges', (edges, wave, offset) => {
  const options = { ...BAR, edges, values: waves(0.01, wave, offset), dx: 1 / (100 + 2 * offset) };
  test(`are found ${offset} steps beyond the ends`, () => {
    const truth = waves(0, wave, offset);
    expect(maxError(backwardDiffusion(options).values, truth)).toBeLessThan(1e-9);
    const values = withNoise(options.values, 1e-3);
    for (const method of [undefined, { name: 'truncated-iteration', form: 'coupled' }]) {
      expect(
        relativeError(backwardDiffusion({ ...options, values, method }).values, truth),
      ).toBeLessThan(0.01);
    }
  });
});

test.each(['meyer', { name: 'truncated-iteration', form: 'coupled' }])(
  'a periodic field with unequal steps: %o',
  (method) => {
    const [width, height, dx, dy] = [30, 21, 1 / 30, 2 / 21];
    const at = (spread) =>
      new Float64Array(width * height).map((_, k) => {
        const [x, y] = [(k % width) * dx, Math.floor(k / width) * dy];
        return exp(-5 * PI * PI * spread) * sin(2 * PI * x + PI * y + 1);
      });
    const values = { data: withNoise(at(0.01), 1e-3), width, height };
    const result = backwardDiffusion({
      values,
      dx,
      dy,
      diffusivity: 0.01,
      elapsed: 1,
      edges: 'periodic',
      method,
    });
    expect(result.values).toMatchObject({ width, height });
    expect(relativeError(result.values.data, at(0))).toBeLessThan(0.01);
  },
);

test('a light blur that varies over a picture is undone without a matrix', () => {
  const diffusivity = (x) => 0.6 + x / 40;
  const box = new Float64Array(1600).map((_, k) =>
    Number(Math.abs((k % 40) - 20) < 8 && Math.abs(Math.floor(k / 40) - 18) < 5),
  );
  const data = withNoise(diffuseSquare(box, 40, 1, diffusivity, 0.5, 100), 1e-3);
  const result = backwardDiffusion({
    values: { data, width: 40, height: 40 },
    dx: 1,
    diffusivity,
    elapsed: 0.5,
    edges: 'zero',
  });
  expect(result.diagnostics.parameters.form).toBe('matrix-free');
  expect(rmsError(result.values.data, box)).toBeLessThan(0.6 * rmsError(data, box));
});

test.each([1e-3, 1e-2])('noise of %f is not amplified in layers of strong contrast', (noise) => {
  const diffusivity = (x) => (x < 100 ? 2 : 30);
  const start = new Float64Array(200).map((_, i) => Number(i > 40) + exp(-(((i - 150) / 6) ** 2)));
  let later = start;
  for (let step = 0; step < 400; step++) {
    const flow = (u, i) =>
      i < 0 || i > 198 ? 0 : (diffusivity(i + 0.5) * (u[i + 1] - u[i])) / 400;
    later = later.map((value, i, u) => value + flow(u, i) - flow(u, i - 1));
  }
  const values = withNoise(later, noise);
  const result = backwardDiffusion({ values, dx: 1, diffusivity, elapsed: 1 });
  expect(rmsError(result.values, start)).toBeLessThan(rmsError(values, start));
});

test('a table and a function of time count by their integral', () => {
  const { values } = backwardDiffusion(BAR);
  for (const diffusivity of [
    { time: [0, 0.5, 2], value: [0.016, 0.008, 0.008] },
    (x, t) => 0.03 * t * t,
  ]) {
    expect(maxError(backwardDiffusion({ ...BAR, diffusivity }).values, values)).toBeLessThan(1e-9);
  }
});

describe.each([
  ...METHODS.map((method) => [method, BAR]),
  ['kozlov-mazya', GRADED],
  [undefined, GRADED],
])('method %s (%#)', (method, base) => {
  const run = (changes) => backwardDiffusion({ ...base, method, ...changes });

  test('improves on the data, and its parameters repeat it', () => {
    const fractions = [];
    const { values, diagnostics, resolution } = run({
      onProgress: (share) => fractions.push(share),
    });
    expect(rmsError(values, waves(0))).toBeLessThan(0.3 * rmsError(BAR.values, waves(0)));
    expect(resolution).toBeGreaterThan(0.1);
    expect(resolution).toBeLessThan(0.25);
    expect(diagnostics.noise).toBeCloseTo(1e-3, 3);
    expect(fractions.at(-1)).toBe(1);
    expect(run({ method: { name: diagnostics.method, ...diagnostics.parameters } }).values).toEqual(
      values,
    );
  });

  test.each([1e-12, 1e12])('is the same in units of %f', (unit) => {
    const { diffusivity } = base;
    const scaled = run({
      values: BAR.values.map((value) => (value + 300) * unit),
      dx: BAR.dx * unit,
      elapsed: unit,
      diffusivity: base === BAR ? diffusivity * unit : (x) => diffusivity(x / unit) * unit,
    });
    expect(
      maxError(
        scaled.values.map((value) => value / unit - 300),
        run().values,
      ),
    ).toBeLessThan(1e-7);
  });

  test('warns, and stays bounded, when nothing is left', () => {
    for (const values of [BAR.values, withNoise(waves(10), 1e-3)]) {
      const result = run({ values, elapsed: 1e5 });
      expect(codes(result)).toContain('nothing-to-recover');
      expect(Math.max(...result.values.map(Math.abs))).toBeLessThan(2);
    }
  });
});

test('missing values are filled, and wide gaps masked', () => {
  const sparse = backwardDiffusion({
    ...BAR,
    values: BAR.values.map((value, i) => (i % 9 === 4 ? NaN : value)),
  });
  expect(codes(sparse)).toEqual(['filled-gaps']);
  expect(relativeError(sparse.values, waves(0))).toBeLessThan(0.04);
  const holed = backwardDiffusion({
    ...BAR,
    elapsed: 0.01,
    values: BAR.values.slice().fill(NaN, 30, 80),
  });
  expect(codes(holed)).toContain('masked');
  expect([holed.values[55], Number.isFinite(holed.values[20])]).toEqual([NaN, true]);
});

test('edges that do not fit the data give a warning, not a wild answer', () => {
  const result = backwardDiffusion({
    ...BAR,
    values: BAR.values.map((value, i) => value + i / 100),
    edgeOffset: 0,
  });
  expect(codes(result)).toEqual(['model-mismatch']);
  expect(Math.max(...result.values.map(Math.abs))).toBeLessThan(3);
});

describe('a record cut from a larger medium', () => {
  const bump = (x, spread) => exp((-x * x) / (64 + 4 * spread)) / Math.sqrt(1 + spread / 16);
  const profile = (spread) =>
    new Float64Array(160).map((_, i) => i / 200 + bump(i - 10, spread) + bump(i - 100, spread));
  const CUT = { values: withNoise(profile(18), 1e-3), dx: 1, diffusivity: 18, elapsed: 1 };
  const blur = rmsError(CUT.values, profile(0));

  test.each([
    ...METHODS.map((method) => ({ method })),
    { diffusivity: (x) => 18 + 1e-4 * x },
    { values: profile(18) },
  ])('is restored with open edges (%#)', (changes) => {
    const result = backwardDiffusion({ ...CUT, ...changes });
    expect(codes(result)).toEqual(['open-edges']);
    expect(rmsError(result.values, profile(0))).toBeLessThan(blur / 3);
  });

  test('gives no warning if the edges are declared open, and is the same in other units', () => {
    const result = backwardDiffusion({ ...CUT, edges: 'open' });
    expect(codes(result)).toEqual([]);
    const values = CUT.values.map((value) => 1e9 * (value + 300));
    const scaled = backwardDiffusion({ values, dx: 1e-6, diffusivity: 18e-9, elapsed: 1e-3 });
    const restored = scaled.values.map((value) => value / 1e9 - 300);
    expect(maxError(restored, result.values)).toBeLessThan(1e-4);
  });

  test('is restored on both sides of a wide gap', () => {
    const result = backwardDiffusion({ ...CUT, values: CUT.values.slice().fill(NaN, 105, 135) });
    const error = (from, to) => rmsError(result.values.slice(from, to), profile(0).slice(from, to));
    expect(Math.max(error(0, 105), error(135, 160))).toBeLessThan(blur / 2);
  });

  test('may be a picture with a hole', () => {
    const [width, height] = [40, 28];
    const picture = (spread) =>
      new Float64Array(width * height).map((_, k) => {
        const [x, y] = [k % width, Math.floor(k / width)];
        return x / 50 + bump(2 * x - 8, 4 * spread) * bump(2 * y - 48, 4 * spread);
      });
    const data = withNoise(picture(3), 1e-3);
    const holed = data.map((value, k) => (k % width >= 25 && k % width < 28 ? NaN : value));
    const values = { data: holed, width, height };
    const result = backwardDiffusion({ values, dx: 1, diffusivity: 3, elapsed: 1 });
    expect(codes(result)).toEqual(['filled-gaps', 'open-edges']);
    expect(rmsError(result.values.data, picture(0))).toBeLessThan(rmsError(data, picture(0)) / 2);
  });
});

test.each([
  [{ elapse: 1 }, /unknown option "elapse"/],
  [{ values: [1, 2, 3] }, /values has too few/],
  [{ values: new Array(9).fill(NaN) }, /missing throughout/],
  [{ dy: 1 }, /dy is the row spacing/],
  [{ diffusivity: () => -1 }, /diffusivity\(0, /],
  [{ edgeOffset: 1 }, /edgeOffset must be 0 or 0.5/],
  [{ ...GRADED, method: 'meyer' }, /truncated-iteration/],
  [{ method: { name: 'meyer', level: 1, spacing: 1 } }, /only one/],
  [{ method: { name: 'meyer', level: 9 } }, /overflows/, 'no-solution'],
  [{ ...GRADED, method: { name: 'kozlov-mazya', step: 9 } }, /diverges/, 'no-solution'],
  [{ values: { data: [], width: 1e4, height: 1e4 } }, /size of values/, 'too-large'],
])('refuses bad input (%#)', (changes, message, code = 'invalid-input') => {
  expectRefusal(() => backwardDiffusion({ ...BAR, ...changes }), message, code);
});
