// One property for every export and method: whatever it is given, a call ends in a finite or
// masked result, a WellposedError, or the callback's own error, and the next call is right.
//
// By default a seeded share of the changes is tried. MUTATIONS=all tries every one.
import { describe, expect, test } from 'vitest';
import * as library from '../../bindings/index.js';
import { createRandom } from '../support/random.js';
import { titleOf } from './catalogue.js';
import { CALLBACK_ERROR, copy, mutationsOf, shortened, withViews } from './mutations.js';
import { faultOf } from './outcome.js';

const CHANGES_PER_SAMPLE = 30;

/** The same call with the parameters that it chose, so that those get spoilt too. */
function withOwnParameters(options, { diagnostics }) {
  if (!diagnostics || !('method' in options)) return undefined;
  return { ...options, method: { name: diagnostics.method, ...diagnostics.parameters } };
}

function changesTo({ options, changes = CHANGES_PER_SAMPLE }, repeated, seed) {
  const all = [
    ...mutationsOf(options),
    ...(repeated
      ? mutationsOf(repeated).filter(({ name }) => name.startsWith('options.method.'))
      : []),
    ...[0, 1, 2, 3, 4, 5, 6, 9].map((length) => ({
      name: `all arrays cut to ${length}`,
      make: () => shortened(options, length),
    })),
  ];
  const random = createRandom(seed);
  const share = process.env.MUTATIONS === 'all' ? 1 : changes / all.length;
  return all.filter(() => random.uniform() < share);
}

function cancel() {
  throw CALLBACK_ERROR;
}

export function describeSamples(samples) {
  for (const sample of samples) {
    const { driver, options, use = (result) => result } = sample;
    const call = (input) => use(library[driver](input));
    const title = titleOf(sample);

    describe(title, () => {
      test('survives spoilt input, and is right afterwards', () => {
        const expected = call(copy(options));
        expect(faultOf(call, copy(options))).toBeUndefined();
        const repeated = withOwnParameters(options, expected);
        const seed = [...title].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
        const faults = [];
        for (const { name, make } of changesTo(sample, repeated, seed)) {
          const fault = faultOf(call, make());
          if (fault) faults.push(`${name} -> ${fault}`);
          // A call that was stopped by force has left the arena open.
          if (fault?.includes('timed out')) break;
        }
        expect(faults).toEqual([]);
        expect(faultOf(call, { ...copy(options), onProgress: cancel })).toBeUndefined();
        expect(call(withViews(options))).toEqual(expected);
        expect(() => call({ ...options, tolerence: 1 })).toThrow(/"tolerence"/);
      });
    });
  }
}
