import { expect, test } from 'vitest';
import { parseQuantity, writeCsv, writeJson } from '../../bindings/io/index.js';
import { expectRefusal } from '../support/errors.js';

test('CSV keeps names as text and negative numbers as numbers', () => {
  const columns = { '=1+1': [-1], '+a': [NaN], '-b': [2], '@c': [3], 'd,"e"': [4], f: undefined };
  expect(writeCsv(columns)).toBe(`'=1+1,'+a,'-b,'@c,"d,""e"""\n-1,,2,3,4\n`);
  expectRefusal(() => writeCsv({ a: [1], b: [1, 2] }), /"b".*as long/);
});

test('JSON has plain arrays, and null for NaN', () => {
  expect(writeJson({ fitted: [Float64Array.of(1, NaN)] })).toBe('{"fitted":[[1,null]]}\n');
});

test.each([
  ['4.45mm', 'm', 0.00445],
  ['0.5 in', 'm', 0.0127],
  ['1e-2', 'm', 0.01],
  ['1.8ms', 's', 0.0018],
  ['30µs', 's', 3e-5],
  ['-40F', '°C', -40],
  ['20 °C', 'K', 293.15],
])('%s in %s is %d', (text, unit, value) => {
  expect(parseQuantity(text, unit)).toBe(value);
});

test('a quantity of the wrong kind is refused', () => {
  expectRefusal(() => parseQuantity('4ms', 'm'), /not a unit of length/);
  expectRefusal(() => parseQuantity('4,45mm', 'm'), /decimal point/);
});
