import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeBinary } from '../../bindings/wasm/decode.js';
import { RANKING, TEXT } from '../../bindings/wasm/generated/binary.js';
import { encodeBinary } from '../../scripts/encode-binary.js';

test('any bytes come back from printable ASCII', () => {
  const property = fc.property(fc.uint8Array({ maxLength: 2000, size: 'max' }), (bytes) => {
    const { text, ranking } = encodeBinary(bytes);
    expect(text).toMatch(/^[ -~]*$/);
    expect(Buffer.compare(decodeBinary(text, ranking), bytes)).toBe(0);
  });
  fc.assert(property, { seed: 1 });
});

test('the embedded text is the compiled module, and gzips within 3% of it', () => {
  const wasm = readFileSync('build/kernels.wasm');
  expect(wasm.equals(decodeBinary(TEXT, RANKING))).toBe(true);
  expect(gzipSync(TEXT).length).toBeLessThan(1.03 * gzipSync(wasm).length);
});
