import { expect, test } from 'vitest';
import * as library from '../../bindings/index.js';
import { methodOf, SAMPLES } from './catalogue.js';

const DRIVERS = Object.keys(library).filter((name) => /^[a-z]/.test(name));

/** A driver lists its methods when it refuses one. */
function methodsOf({ driver, options }) {
  try {
    library[driver]({ ...options, method: '?' });
  } catch ({ message }) {
    if (message.includes('unknown option')) return [];
    return /Use one of: (.*)\./.exec(message)[1].split(', ');
  }
  throw new Error(`${driver} took a method that does not exist`);
}

test.each(DRIVERS)('%s has a sample for each of its methods', (driver) => {
  const samples = SAMPLES.filter((sample) => sample.driver === driver);
  expect(samples.length).toBeGreaterThan(0);
  expect(samples.map(methodOf)).toEqual(expect.arrayContaining(methodsOf(samples[0])));
});
