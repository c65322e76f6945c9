import fc from 'fast-check';
import { createRandom } from './random.js';

/** Checks `property(length, random)` at every length from 0 to 17, then at random longer ones. */
export function forLengths(longest, property) {
  for (let length = 0; length <= 17; length++) property(length, createRandom(length));
  fc.assert(
    fc.property(fc.integer({ min: 18, max: longest }), fc.nat(), (length, seed) => {
      property(length, createRandom(seed));
    }),
  );
}
