// Inputs that once got past a parser, or broke it.
import { expect, test } from 'vitest';
import { wholeNumber } from '../../bindings/cli/flags.js';
import { parseQuantity } from '../../bindings/io/index.js';
import { parseProblem } from '../../bindings/io/problem.js';
import { parseProperty } from '../../bindings/io/property.js';

test.each(['1e+999', '20:14.9,600:1e999'])('the property %s is refused', (text) => {
  expect(() => parseProperty(text, 'K')).toThrow(/neither a number nor a table/);
});

test('a quantity that overflows in its conversion is refused', () => {
  expect(() => parseQuantity('1e308km', 'm')).toThrow(/too large/);
});

test('a whole number that overflows is refused', () => {
  expect(() => wholeNumber(0)('9'.repeat(400))).toThrow(/whole number/);
});

test('a problem of endless brackets is refused', () => {
  const text = `{"driver":"mollify","y":${'['.repeat(1e5)}${']'.repeat(1e5)}}`;
  expect(() => parseProblem(new TextEncoder().encode(text))).toThrow(/levels deep/);
});
