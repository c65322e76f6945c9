import { describe, expect, test } from 'vitest';
import { abelInvert, solveAbel } from '../../bindings/problems/abel/index.js';
import { gaussian, imageOf } from '../published/abel-cases.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, relativeError, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const METHODS = ['mollified-data', 'mollified-kernel', 'truncated-kernel', 'tikhonov'];
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const replay = ({ diagnostics }) => ({ name: diagnostics.method, ...diagnostics.parameters });

function noisy(shape, noise) {
  const random = createRandom(3);
  return (x) => shape(x) + noise * random.gaussian();
}

describe('solveAbel', () => {
  const x = linspace(0, 2, 200);
  const integral = (t) => 2 * Math.sqrt(t) + (4 / 3) * t ** 1.5;
  const truth = x.map((t) => 1 + t);
  const y = x.map(noisy(integral, 0.005));

  test.each(METHODS)('%s finds 1 + t in any units, and repeats', (method) => {
    const result = solveAbel({ x, y, method });
    expect(rmsError(result.solution, truth)).toBeLessThan(method[0] === 't' ? 0.06 : 0.01);
    expect(rmsError(result.fitted, y)).toBeCloseTo(result.diagnostics.residual, 10);
    expect(codes(result)).toEqual([]);
    expect(solveAbel({ x, y, method: replay(result) }).solution).toEqual(result.solution);
    for (const scale of [1e-12, 1e12]) {
      const moved = { x: x.map((t) => (t + 7) * scale), y: y.map((v) => v / scale), method };
      const back = solveAbel(moved).solution.map((g) => g * scale ** 1.5);
      expect(relativeError(back, result.solution)).toBeLessThan(1e-5);
    }
  });

  test('a start above zero is an offset, a pole or a warning', () => {
    const raised = x.map((t) => 3 + integral(t));
    expect(codes(solveAbel({ x, y: raised }))).toContain('nonzero-start');
    expect(maxError(solveAbel({ x, y: raised, start: 'offset' }).solution, truth)).toBeLessThan(
      0.01,
    );
    const singular = solveAbel({ x, y: raised, start: 'singular' });
    const withPole = x.map((t) => 1 + t + 3 / (Math.PI * Math.sqrt(t)));
    expect(maxError(singular.solution.slice(1), withPole.slice(1))).toBeLessThan(0.01);
    expect([singular.solution[0], codes(singular)]).toEqual([NaN, ['masked']]);
  });

  test('takes uneven, unsorted and missing samples that begin after the origin', () => {
    const at = createRandom(1).array(200, 0.01, 2);
    const values = at.map(noisy(integral, 0.005)).fill(NaN, 5, 8);
    const result = solveAbel({ x: at, y: values, origin: 0 });
    const expected = at.map((t) => 1 + t);
    expect(rmsError(result.solution, expected)).toBeLessThan(0.02);
    expect(codes(result)).toEqual(['resampled']);
  });

  test('refuses bad input', () => {
    expectRefusal(() => solveAbel({ x, y, strat: 'zero' }), /Did you mean "start"/);
    expectRefusal(() => solveAbel({ x, y, origin: 1 }), /origin must be .* at most 0/);
    expectRefusal(() => solveAbel({ x, y, method: { radius: 50 } }), /span only 2/);
    expectRefusal(() => solveAbel({ y: { length: 3e6 }, dx: 1 }), /length of y/, 'too-large');
  });
});

describe('abelInvert', () => {
  const dx = 0.08;
  const frame = { width: 100, height: 6, axis: 49.5, dx };
  const truth = imageOf(gaussian.profile, frame).data;
  const projection = imageOf(noisy(gaussian.projection, 0.005), frame);

  test.each(METHODS)('%s inverts an image in any units, and repeats', (method) => {
    const result = abelInvert({ projection, dx, method });
    expect(rmsError(result.profile.data, truth)).toBeLessThan(0.015);
    expect(result.diagnostics.noise / 0.005).toBeCloseTo(1, 0);
    expect(codes(result)).toEqual([]);
    expect(abelInvert({ projection, dx, method: replay(result) }).profile).toEqual(result.profile);
    for (const scale of [1e-12, 1e12, 1e100]) {
      const data = projection.data.map((value) => (value + 5) * scale);
      const moved = abelInvert({ projection: { ...projection, data }, dx: dx * 1e-6, method });
      const back = moved.profile.data.map((value) => (value * 1e-6) / scale);
      expect(relativeError(back, result.profile.data)).toBeLessThan(1e-4);
    }
  });

  test.each([
    [101, 50],
    [100, 49.5],
    [120, 47.3],
    [80, 24.8],
  ])('finds the axis in %i columns at %f', (width, axis) => {
    const shifted = { ...frame, width, axis };
    const result = abelInvert({ projection: imageOf(gaussian.projection, shifted), dx });
    expect(Math.abs(result.axis - axis)).toBeLessThan(0.02);
    expect(maxError(result.profile.data, imageOf(gaussian.profile, shifted).data)).toBeLessThan(
      0.02,
    );
  });

  test('keeps the halves apart, or takes one', () => {
    const ring = (x) => x * x * Math.exp(-x * x);
    const ringView = (x) => (x * x + 0.5) * gaussian.projection(x);
    const lopsided = (shape) => (x) => shape(x) * (x < 0 ? 1 : 2);
    const call = { projection: imageOf(lopsided(ringView), frame), dx, axis: 49.5 };
    const outer = (field) => field.data.filter((_, k) => Math.abs((k % 100) - 49.5) > 4);
    const expected = { separate: lopsided(ring), left: ring, average: (x) => 1.5 * ring(x) };
    for (const [halves, shape] of Object.entries(expected)) {
      const result = abelInvert({ ...call, halves });
      expect(maxError(outer(result.profile), outer(imageOf(shape, frame)))).toBeLessThan(0.02);
      expect(codes(result)).toEqual(['asymmetric']);
    }
  });

  test('a long line, which takes no matrix, and one of cell centres', () => {
    for (const [count, first] of [
      [20_000, 0],
      [200, 0.5],
    ]) {
      const r = new Float64Array(count).map((_, i) => (4 * (i + first)) / count);
      const view = r.map(gaussian.projection);
      const { profile, fitted } = abelInvert({ projection: view, dx: 4 / count, axis: -first });
      expect(rmsError(profile, r.map(gaussian.profile))).toBeLessThan(0.0005);
      expect(maxError(fitted, view)).toBeLessThan(0.001);
    }
  });

  test('warns of a cut object, and of a line that does not start on the axis', () => {
    const cut = linspace(0, 1.5, 50).map(gaussian.projection);
    expect(codes(abelInvert({ projection: cut, dx }))).toEqual(['object-clipped']);
    const whole = projection.data.slice(0, 100);
    expect(codes(abelInvert({ projection: whole, dx }))).toEqual(['doubtful-axis']);
    expect(abelInvert({ projection: whole, dx, axis: 'auto' }).axis).toBeCloseTo(49.5, 1);
  });

  test('fills a gap from across the axis, and masks an empty row', () => {
    const data = projection.data.slice().fill(NaN, 30, 45).fill(NaN, 500);
    const result = abelInvert({ projection: { ...projection, data }, dx });
    expect(rmsError(result.profile.data.slice(0, 500), truth.slice(0, 500))).toBeLessThan(0.015);
    expect(result.profile.data.slice(500).every(Number.isNaN)).toBe(true);
    expect(codes(result)).toEqual(['filled-gaps', 'masked']);
    expect(data[30]).toBeNaN();
  });

  test.each(METHODS)('%s takes a blank image and the shortest line', (method) => {
    const blank = abelInvert({ projection: imageOf(() => 0, frame), dx, method });
    expect(blank.profile.data.every((value) => value === 0)).toBe(true);
    const short = abelInvert({ projection: [3, 2, 1, 0], dx, method });
    expect(short.profile.every(Number.isFinite)).toBe(true);
    expect(solveAbel({ y: [0, 1, 2, 4], dx, method }).solution.every(Number.isFinite)).toBe(true);
  });

  test('reports progress up to 1', () => {
    const shares = [];
    abelInvert({ projection, dx, onProgress: (share) => shares.push(share) });
    expect(shares).toEqual([...shares].sort());
    expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
  });

  test('refuses bad input', () => {
    expectRefusal(() => abelInvert({ projection }), /dx must be/);
    expectRefusal(() => abelInvert({ projection, dx, axes: 3 }), /Did you mean "axis"/);
    expectRefusal(() => abelInvert({ projection, dx, axis: 100 }), /axis must be .* at most 99/);
    expectRefusal(() => abelInvert({ projection, dx, axis: 1, halves: 'left' }), /needs 3 pixels/);
    expectRefusal(() => abelInvert({ projection: [NaN, NaN, NaN, NaN], dx }), /only missing/);
    expectRefusal(() => abelInvert({ projection, dx: 1e-310 }), /overflows/, 'no-solution');
    const long = { projection: new Float64Array(3000), dx, method: 'tikhonov' };
    expectRefusal(() => abelInvert(long), /use the default method/, 'too-large');
  });
});

test.each(['mollified-data', 'tikhonov'])(
  '%s does not blur a thin object whose axis is between pixels',
  (method) => {
    const frame = { width: 60, height: 2, axis: 29.3, dx: 0.4 };
    const projection = imageOf(noisy(gaussian.projection, 0.003), frame);
    const { profile } = abelInvert({ projection, dx: frame.dx, method });
    expect(relativeError(profile.data, imageOf(gaussian.profile, frame).data)).toBeLessThan(0.1);
  },
);
