import { describe, expect, it } from 'vitest';
import { identifyDiffusivity } from '../../bindings/index.js';
import { BOOK, fieldOf, ONE_SIDED, oneSidedInput } from '../published/coefficient-cases.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, mean, relativeError, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const { cos, exp, log, PI } = Math;
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const where = (mask, values) => values.filter((_, i) => mask[i]);
const noiseOf = (size) => {
  const random = createRandom(3);
  return () => size * random.gaussian();
};
const jittered = (from, to, count) => {
  const random = createRandom(count);
  return linspace(from, to, count).map(
    (x, i) => x + (i && (random.uniform(-0.4, 0.4) * (to - from)) / count),
  );
};
const again = (input, { diagnostics }) =>
  identifyDiffusivity({
    ...input,
    method: { name: diagnostics.method, ...diagnostics.parameters },
  });

function steady(x = linspace(0, 1, 121)) {
  const noise = noiseOf(1e-3);
  return { x, values: x.map((s) => -log(1 + s) + noise()), flux: 1 };
}

function transient(x = linspace(0, 1, 41), time = linspace(0, 1, 31)) {
  const noise = noiseOf(2e-3);
  const { u, source } = ONE_SIDED[1];
  return {
    x,
    time,
    values: fieldOf(x, time, (s, t) => u(s, t) + noise()),
    source,
    flux: (t) => -exp(t),
  };
}

const oneSided = (x = linspace(0, 1, 81), time = linspace(0, 2, 161)) =>
  oneSidedInput(1, noiseOf(1e-3), x, time);

describe('a steady profile', () => {
  it.each(['spline', 'mollification'])(
    'is solved by %s with uneven and missing samples',
    (method) => {
      const input = { ...steady(jittered(0, 1, 150)), method };
      input.values.fill(NaN, 60, 64);
      const result = identifyDiffusivity(input);
      expect(
        relativeError(
          result.diffusivity,
          input.x.map((x) => 1 + x),
        ),
      ).toBeLessThan(0.02);
      expect(maxError(again(input, result).diffusivity, result.diffusivity)).toBeLessThan(1e-8);
    },
  );

  it('gives a conductivity against temperature, with error bars', () => {
    const x = linspace(0, 0.02, 200);
    const noise = noiseOf(0.05);
    // k = 0.04 T under 1e5 W/m².
    const values = x.map((s) => Math.sqrt(600 ** 2 - 5e6 * s) + noise());
    const result = identifyDiffusivity({ x, values, flux: 1e5, dependsOn: 'value' });
    const { law, diffusivity, diffusivityError, fitted } = result;
    expect(law.value).toEqual(fitted.slice().sort());
    expect(
      relativeError(
        law.diffusivity,
        law.value.map((T) => 0.04 * T),
      ),
    ).toBeLessThan(0.005);
    const covered = diffusivity.map(
      (k, i) => Math.abs(k - 0.04 * fitted[i]) < 2 * diffusivityError[i],
    );
    expect(mean(covered)).toBeGreaterThan(0.8);
  });

  it('needs no flux at a trough, and flags the points that it bridges there', () => {
    const { u, source, truth } = BOOK[5];
    const x = linspace(0, 1, 101);
    const { diffusivity, determined } = identifyDiffusivity({ x, values: x.map(u), source });
    expect(maxError(diffusivity, x.map(truth))).toBeLessThan(0.01);
    expect([determined[10], determined[50]]).toEqual([1, 0]);
  });

  it('takes the flux at any point', () => {
    const { u, source, truth } = BOOK[3];
    const x = linspace(0, 1, 101);
    const { diffusivity } = identifyDiffusivity({
      x,
      values: x.map(u),
      source,
      flux: -4,
      fluxAt: 1,
    });
    expect(maxError(diffusivity, x.map(truth))).toBeLessThan(1e-3);
  });

  it('masks a flat stretch', () => {
    const x = linspace(-1, 1, 201);
    const noise = noiseOf(1e-4);
    const values = x.map((s) => Math.max(s, 0) ** 3 + noise());
    const result = identifyDiffusivity({ x, values, source: (s) => -6 * Math.max(s, 0), flux: 0 });
    expect(result.diffusivity.slice(0, 95).every(Number.isNaN)).toBe(true);
    expect(result.diffusivity[170]).toBeCloseTo(1, 2);
    expect(codes(result)).toContain('masked');
  });

  it.each([
    ['spline', 0],
    ['spline', 0.1],
    ['mollification', 0],
    ['mollification', 0.1],
  ])('is refused if flat (%s, noise %f)', (method, size) => {
    const noise = noiseOf(size);
    const { x } = steady();
    const values = x.map(() => 293.15 + noise());
    expectRefusal(() => identifyDiffusivity({ x, values, flux: 1, method }), /flat/, 'no-solution');
  });

  it('is refused without a flux, or with one of the wrong sign', () => {
    expectRefusal(
      () => identifyDiffusivity({ ...steady(), flux: undefined }),
      /Give flux/,
      'no-solution',
    );
    expectRefusal(
      () => identifyDiffusivity({ ...steady(), flux: -1 }),
      /up the gradient/,
      'no-solution',
    );
  });
});

describe('a transient field', () => {
  it('is solved with uneven and missing samples, and repeats', () => {
    const input = transient(jittered(0, 1, 61), jittered(0, 1, 41));
    for (let i = 5; i < input.values.data.length; i += 37) input.values.data[i] = NaN;
    const result = identifyDiffusivity(input);
    const truth = fieldOf(input.x, input.time, ONE_SIDED[1].truth).data;
    const found = where(result.determined, result.diffusivity.data);
    expect(mean(result.determined)).toBeGreaterThan(0.95);
    expect(relativeError(found, where(result.determined, truth))).toBeLessThan(0.02);
    expect(codes(result)).toContain('resampled');
    expect(again(input, result).diffusivity).toEqual(result.diffusivity);
  });

  it('masks insulated ends, where the slope vanishes', () => {
    const [x, time] = [linspace(0, 0.05, 81), linspace(0, 30, 61)];
    const noise = noiseOf(0.02);
    const u = (s, t) =>
      300 + 20 * exp(-1e-5 * (PI / 0.05) ** 2 * t) * cos((PI * s) / 0.05) + noise();
    const { diffusivity, determined } = identifyDiffusivity({
      x,
      time,
      values: fieldOf(x, time, u),
      flux: 0,
    });
    const found = where(determined, diffusivity.data);
    expect(mean(determined)).toBeGreaterThan(0.8);
    expect(
      relativeError(
        found,
        found.map(() => 1e-5),
      ),
    ).toBeLessThan(0.05);
    expect(determined[30 * 81]).toBe(0);
  });

  it('gives a law a(u)', () => {
    const x = linspace(0, 1, 41);
    const { u, source, flux } = BOOK[8];
    const { law } = identifyDiffusivity({
      x,
      time: x,
      values: fieldOf(x, x, u),
      source,
      flux,
      dependsOn: 'value',
    });
    expect(law.value.length).toBeGreaterThan(1500);
    expect(maxError(law.diffusivity, law.value)).toBeLessThan(1e-6);
  });

  it('is refused if flat', () => {
    const { x, time } = transient();
    const noise = noiseOf(0.01);
    const values = fieldOf(x, time, (_, t) => t + noise());
    expectRefusal(() => identifyDiffusivity({ x, time, values, flux: 1 }), /flat/, 'no-solution');
  });
});

describe('one-sided data', () => {
  const errorOf = ({ x, diffusivity }) => rmsError(diffusivity, x.map(ONE_SIDED[1].truth));

  it.each([
    ['finely sampled', linspace(0, 1, 81), linspace(0, 1, 3001)],
    ['coarsely sampled', linspace(0, 1, 301), linspace(0, 1, 81)],
    ['short', linspace(0, 1, 101), linspace(0, 0.2, 201)],
    ['uneven', jittered(0, 1, 121), jittered(0, 2, 301)],
  ])('give the diffusivity from a %s record, and repeat', (_, x, time) => {
    const result = identifyDiffusivity(oneSided(x, time));
    expect(errorOf(result)).toBeLessThan(0.1);
    expect(again(oneSided(x, time), result).diffusivity).toEqual(result.diffusivity);
  });

  it('may hold a flux in place of the gradient', () => {
    const input = oneSided();
    const { value, gradient, diffusivity } = input.boundary;
    const boundary = { value, diffusivity, flux: gradient.map((slope) => -diffusivity * slope) };
    const found = identifyDiffusivity({ ...input, boundary }).diffusivity;
    expect(maxError(found, identifyDiffusivity(input).diffusivity)).toBeLessThan(1e-6);
  });

  it.each([0, 0.01])('are refused with a uniform start (noise %f)', (size) => {
    const noise = noiseOf(size);
    const input = oneSided();
    const initial = input.x.map(() => 20.1 + noise());
    expectRefusal(() => identifyDiffusivity({ ...input, initial }), /uniform/, 'no-solution');
  });

  it('are masked past a turn of the initial profile', () => {
    const [x, time] = [linspace(0, 1, 101), linspace(0, 1, 101)];
    const result = identifyDiffusivity({
      x,
      time,
      initial: x.map((s) => (s - 0.7) ** 2),
      boundary: { value: (t) => 0.49 + 2 * t, gradient: -1.4, diffusivity: 1 },
    });
    expect(result.diffusivity[40]).toBeCloseTo(1, 1);
    expect([result.determined[80], result.diffusivity[80]]).toEqual([0, NaN]);
    expect(codes(result)).toContain('masked');
  });

  it('are refused if the march diverges', () => {
    const method = { name: 'hyperbolic', relaxationTime: 4 };
    expectRefusal(
      () => identifyDiffusivity({ ...oneSided(), method }),
      /not positive/,
      'no-solution',
    );
  });
});

describe('identifyDiffusivity', () => {
  it.each([
    [1e-12, 1e-12, 1e12],
    [1e12, 1e6, 1e-12],
  ])('is indifferent to units of %d, %d and %d, and to origins', (metre, second, kelvin) => {
    const a = metre ** 2 / second;
    const flux = (a * kelvin) / metre;
    const u = (value) => (value + 273) * kelvin;
    const axes = ({ x, time, source }) => ({
      x: x.map((s) => (s + 5) * metre),
      time: time?.map((t) => (t + 100) * second),
      source: source && ((s, t) => (source(s / metre - 5, t / second - 100) * kelvin) / second),
    });
    const [line, field, side] = [steady(), transient(), oneSided()];
    const boundary = {
      value: side.boundary.value.map(u),
      gradient: side.boundary.gradient.map((slope) => (slope * kelvin) / metre),
      diffusivity: a * side.boundary.diffusivity,
    };
    const values = { ...field.values, data: field.values.data.map(u) };
    for (const [input, scaled] of [
      [line, { values: line.values.map(u), flux }],
      [field, { values, flux: field.time.map((t) => flux * field.flux(t)) }],
      [side, { initial: side.initial.map(u), boundary }],
    ]) {
      const [plain, found] = [input, { ...axes(input), ...scaled }]
        .map((options) => identifyDiffusivity(options).diffusivity)
        .map((result) => result.data ?? result);
      expect(
        maxError(
          found.map((value) => value / a),
          plain,
        ),
      ).toBeLessThan(1e-5);
    }
  });

  it('reports progress up to 1', () => {
    for (const input of [steady(), transient(), oneSided()]) {
      const seen = [];
      identifyDiffusivity({ ...input, onProgress: (fraction) => seen.push(fraction) });
      expect(seen).toEqual(seen.toSorted((a, b) => a - b));
      expect(seen.at(-1)).toBe(1);
    }
  });

  it.each([
    [steady, { sorce: 1 }, /Did you mean "source"/],
    [steady, { values: [1, 2] }, /values has 2 values but x/],
    [steady, { fluxAt: 3 }, /outside the range/],
    [steady, { source: () => NaN }, /source\(0\)/],
    [steady, { initial: [1] }, /values cannot go with initial/],
    [transient, { time: undefined }, /time must be an array/],
    [transient, { time: linspace(0, 1, 9) }, /a row per time/],
    [transient, { method: { name: 'mollification', radius: [0.1, 7] } }, /for time/],
    [oneSided, { boundary: { value: 1, diffusivity: 1 } }, /gradient or boundary.flux/],
    [oneSided, { boundary: { value: 1, gradient: 1 } }, /boundary.diffusivity/],
    [oneSided, { noise: { inital: 1 } }, /Did you mean "initial"/],
  ])('refuses bad input %#', (make, change, message) => {
    expectRefusal(() => identifyDiffusivity({ ...make(), ...change }), message);
  });

  it('refuses a field past the size limit', () => {
    const x = linspace(0, 1, 3000);
    expectRefusal(() => identifyDiffusivity({ x, time: x, values: {} }), /limit/, 'too-large');
  });
});
