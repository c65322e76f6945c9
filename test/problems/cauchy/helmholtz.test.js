import { expect, test } from 'vitest';
import { helmholtzCauchy } from '../../../bindings/problems/cauchy/index.js';
import {
  helmholtzOptions,
  inclusion,
  planeWaves,
  rowErrors,
  waves,
} from '../../published/helmholtz-cases.js';
import { expectRefusal } from '../../support/errors.js';
import { linspace, relativeError, rms } from '../../support/measures.js';
import { createRandom } from '../../support/random.js';

const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const small = { ...helmholtzOptions(inclusion, 1e-3, createRandom(0), 21), rows: 11 };
const first = helmholtzCauchy(small);
const method = { name: 'banded', ...first.diagnostics.parameters };

test.each(['banded', 'literal'])('%s: the parameters repeat the result', (name) => {
  const chosen = helmholtzCauchy({ ...small, method: name });
  const again = helmholtzCauchy({ ...small, method: { name, ...chosen.diagnostics.parameters } });
  expect(again.field).toEqual(chosen.field);
  expect(chosen.curve.radius).toContain(chosen.diagnostics.parameters.radius);
  expect(again.diagnostics.rule).toBe('given');
});

test.each([1e-12, 1e12])('units scaled by %f, and another origin', (unit) => {
  const back = (quantity, factor) => (x, y) => factor * quantity(x / unit - 7, y / unit);
  const { field, x } = helmholtzCauchy({
    x: small.x.map((p) => (p + 7) * unit),
    value: small.value.map((v) => v / unit),
    derivative: small.derivative.map((v) => v / unit ** 2),
    depth: unit,
    rows: 11,
    wavenumber: 3 / unit,
    squaredIndex: back(inclusion.squaredIndex, 1),
    source: back(inclusion.source, unit ** -3),
  });
  expect(
    relativeError(
      field.data.map((v) => v * unit),
      first.field.data,
    ),
  ).toBeLessThan(1e-6);
  expect(x[0] / unit).toBeCloseTo(6, 12);
});

test('tables stand for functions, and dx for x', () => {
  const table = (quantity) => ({
    data: [...first.y].flatMap((y) => [...first.x.map((x) => quantity(x, y))]),
    width: 21,
    height: 11,
  });
  const tables = { squaredIndex: table(inclusion.squaredIndex), source: table(inclusion.source) };
  const { field } = helmholtzCauchy({ ...small, ...tables, x: undefined, dx: 0.1, method });
  expect(relativeError(field.data, first.field.data)).toBeLessThan(1e-6);
});

test('a travelling wave, from complex data', () => {
  const x = linspace(-2, 2, 41);
  const wave = (y, shift = 0, size = 1) => ({
    real: x.map((p) => size * Math.cos(1.2 * p + 1.6 * y + shift)),
    imaginary: x.map((p) => size * Math.sin(1.2 * p + 1.6 * y + shift)),
  });
  const derivative = wave(0, Math.PI / 2, 1.6);
  const { field } = helmholtzCauchy({ x, value: wave(0), derivative, depth: 1, wavenumber: 2 });
  for (const part of ['real', 'imaginary']) {
    expect(relativeError(field[part].data.subarray(20 * 41), wave(1)[part])).toBeLessThan(0.05);
  }
});

test.each([
  ['dense samples', planeWaves(2, 1), 401],
  ['uneven samples in any order', waves, createRandom(1).array(50, -2, 2)],
  ['fewer columns than rows', planeWaves(2, 1), 17],
])('%s', (_, example, x) => {
  const result = helmholtzCauchy(helmholtzOptions(example, 1e-3, createRandom(0), x));
  expect(rowErrors(result, example.u)[0]).toBeLessThan(0.03);
});

test('missing samples are left out, and a long gap is reported', () => {
  const options = helmholtzOptions(waves, 1e-3, createRandom(0));
  for (const i of [0, 7, 8, 20, 21, 22]) options.value[i] = NaN;
  options.derivative[30] = NaN;
  const result = helmholtzCauchy(options);
  expect(rowErrors(result, waves.u)[0]).toBeLessThan(0.01);
  expect(codes(result)).toEqual(['uncertain-end']);
  const value = small.value.slice().fill(NaN, 5, 14);
  expect(codes(helmholtzCauchy({ ...small, value, method }))).toContain('wide-gap');
});

test('on a coarse grid, the rule does not settle where all the noise is let in', () => {
  const result = helmholtzCauchy(helmholtzOptions(waves, 0.03, createRandom(0), 13));
  expect(rowErrors(result, waves.u)[2]).toBeLessThan(0.5);
  expect(codes(result)).toContain('coarse-grid');
});

test('too little smoothing is reported, and rowError shows its noise', () => {
  const noiseOf = (key) => 0.01 * rms(helmholtzOptions(waves)[key]);
  const result = helmholtzCauchy({
    ...helmholtzOptions(waves, 0.01, createRandom(0)),
    noise: { value: noiseOf('value'), derivative: noiseOf('derivative') },
    method: { name: 'banded', radius: 5e-5 },
  });
  const ratio = result.rowError[20] / rms(result.field.data.subarray(20 * 41));
  expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(3));
  expect(codes(result)).toContain('noise-amplified');
});

test('zero data give a zero field, and progress ends at 1', () => {
  const [zeros, seen] = [new Float64Array(5), []];
  const onProgress = (fraction) => seen.push(fraction);
  const options = { value: zeros, derivative: zeros, dx: 1, depth: 1, wavenumber: 0, onProgress };
  expect(rms(helmholtzCauchy(options).field.data)).toBe(0);
  expect(seen.at(-1)).toBe(1);
});

test.each(
  [
    [{ wavenumbr: 1 }, /"wavenumbr".*wavenumber/],
    [{ dx: 1 }, /either x/],
    [{ derivative: [1] }, /derivative has 1 values/],
    [{ x: small.x.map(() => 1) }, /only 1 different x/],
    [{ depth: 0 }, /depth/],
    [{ squaredIndex: [1, 2] }, /squaredIndex must be a number, a function/],
    [{ source: { data: [NaN], width: 1, height: 1 } }, /source.data\[0\]/],
    [{ noise: { flux: 1 } }, /"flux"/],
    [{ method: { ...method, rule: 'quasi-optimality' } }, /no effect/],
    [{ method: { name: 'banded', radius: 100 } }, /method.radius/],
    [{ rows: 1e9 }, /columns × rows/, 'too-large'],
    [{ rows: 200, columns: 200 }, /band matrix/, 'too-large'],
    [{ rows: 60, columns: 60, method: 'literal' }, /"banded"/, 'too-large'],
  ].map(([changes, message, code]) => ({ changes, message, code })),
)('refusal: $message', ({ changes, message, code }) => {
  expectRefusal(() => helmholtzCauchy({ ...small, ...changes }), message, code);
});
