// What all drivers have in common, checked on a small call of each method.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../bindings/index.js';
import { methodOf, SAMPLES, titleOf } from './robustness/catalogue.js';

const FORWARD = /^simulate|^solveTransport|^fractionalIntegral$/;
const TOOLS = [
  'arnoldi',
  'convolve',
  'fom',
  'gmres',
  'haarTransform',
  'minimize',
  'newton',
  'solveTridiagonal',
];
/** It answers sample by sample, so it has neither a result nor progress. */
const STREAM = 'surfaceHeatFluxStream';

const drivers = SAMPLES.filter(({ driver }) => !TOOLS.includes(driver) && driver !== STREAM);
const titled = (samples) => samples.map((sample) => [titleOf(sample), sample]);
const forward = titled(drivers.filter(({ driver }) => FORWARD.test(driver)));
const inverse = titled(drivers.filter(({ driver }) => !FORWARD.test(driver)));

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** The names in the first column of the manual's table under a heading. */
function listed(heading) {
  const section = read('docs/diagnostics.md').split(`## ${heading}\n`)[1].split('\n## ')[0];
  return matches(section, /^\| `([a-z-]+)`/gm);
}

/** Whether numbers come only singly or in Float64Arrays. */
function isOwned(value) {
  if (ArrayBuffer.isView(value)) return value instanceof Float64Array;
  if (Array.isArray(value))
    return value.every((entry) => typeof entry !== 'number' && isOwned(entry));
  return typeof value !== 'object' || Object.values(value).every(isOwned);
}

test.each(forward)('%s gives warnings beside its result', (_, { driver, options }) => {
  const result = library[driver](options);
  expect(result.warnings).toBeInstanceOf(Array);
  expect(isOwned(result)).toBe(true);
});

test.each(inverse)('%s reports, and repeats from its parameters', (_, sample) => {
  const { driver, options } = sample;
  const fractions = [];
  const result = library[driver]({ ...options, onProgress: (share) => fractions.push(share) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  // Several sets of data each have parameters of their own.
  if (result.results) return;

  const { diagnostics, ...answer } = result;
  const { method, parameters, rule, noise, residual, warnings } = diagnostics;
  expect(isOwned(answer)).toBe(true);
  expect(method).toEqual(methodOf(sample) ?? expect.any(String));
  expect(listed('Rules')).toContain(rule);
  expect(noise).toBeGreaterThanOrEqual(0);
  expect(residual).toBeGreaterThanOrEqual(0);
  expect(listed('Warnings')).toEqual(expect.arrayContaining(warnings.map(({ code }) => code)));

  const stored = JSON.parse(JSON.stringify(parameters));
  const again = library[driver]({ ...options, method: { name: method, ...stored } });
  expect(again.diagnostics.parameters).toEqual(parameters);
  expect(again.diagnostics.residual).toBeCloseTo(residual, 8);
});

test.each([...new Map(inverse.map(([, { driver, options }]) => [driver, options]))])(
  '%s takes noise, and refuses a negative one',
  (driver, options) => {
    expect(() => library[driver]({ ...options, noise: -1 })).toThrow(/^noise/);
  },
);

test('the manual lists the warning codes of the source, and no others', () => {
  const source = readdirSync(new URL('../bindings', import.meta.url), { recursive: true })
    .filter((path) => path.endsWith('.ts') && !path.endsWith('error.ts'))
    .map((path) => read(`bindings/${path}`))
    .join('\n');
  const codes = listed('Warnings');
  const written = new Set(matches(source, /(?:code: |warn\(\s*)'([a-z-]+)'/g));
  expect([...written].filter((code) => !codes.includes(code))).toEqual([]);
  expect(codes.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});
