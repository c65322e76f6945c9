// Seeded mutation of valid text. FUZZ_ROUNDS sets the inputs per parser, and FUZZ_SEED the draw.
import { createRandom } from '../support/random.js';

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 600);
const SEED = Number(process.env.FUZZ_SEED ?? 0);

const TOKENS = [
  ...'"\',;:\t\n\r #%-+.e0[]{}()/\\=°µ−\0\uFEFF',
  ...'1e999 -1e999 1e308 1e-400 NaN Infinity null true 0x10 1,5 1.234,5 km °F ms'.split(' '),
  ...'__proto__ constructor toString sep=; 24:00:00 2024-02-30 31/12/99 12:30 PM Z'.split(' '),
  '9'.repeat(400),
  '{"file":"a","column":1}',
];

const encode = (text) => new TextEncoder().encode(text);
const below = (random, count) => Math.floor(random.uniform(0, count));
const pick = (random, list) => list[below(random, list.length)];

function spliced(random, list, insert) {
  const at = below(random, list.length + 1);
  return [...list.slice(0, at), ...insert, ...list.slice(at + below(random, 3))];
}

const CHANGES = [
  (random, bytes) => spliced(random, bytes, [below(random, 256)]),
  (random, bytes) => spliced(random, bytes, encode(pick(random, TOKENS))),
  (random, bytes) => spliced(random, bytes, bytes.slice(below(random, bytes.length)).slice(0, 40)),
  (random, bytes) => bytes.slice(0, below(random, bytes.length + 1)),
  function replaceWord(random, bytes) {
    const words = new TextDecoder().decode(Uint8Array.from(bytes)).split(/([\w.]+)/);
    words[below(random, words.length)] = pick(random, TOKENS);
    return [...encode(words.join(''))];
  },
];

/**
 * Gives `parse` changed copies of the valid inputs, as bytes. Returns the first input for each
 * kind of error that is not an instance of `Refusal`.
 */
export async function fuzz(inputs, Refusal, parse) {
  const random = createRandom(SEED);
  const findings = new Map();
  for (let round = 0; round < ROUNDS; round++) {
    const input = pick(random, inputs);
    let bytes = [...(typeof input === 'string' ? encode(input) : input)];
    for (let left = below(random, 4); left >= 0; left--)
      bytes = pick(random, CHANGES)(random, bytes);
    try {
      await parse(Uint8Array.from(bytes));
    } catch (error) {
      const kind = String(error).slice(0, 60);
      if (error instanceof Refusal || findings.has(kind)) continue;
      findings.set(kind, `${error} on ${JSON.stringify(Buffer.from(bytes).toString('latin1'))}`);
    }
  }
  return [...findings.values()];
}
