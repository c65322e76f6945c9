const FIRST_DIGIT = 40;
const DIGITS = 87;
/** The character before the prefixes `%` and `&`. */
const NO_PREFIX = 36;

/**
 * Reads what scripts/encode-binary.js writes. `ranking` lists the byte values, commonest first, and
 * `text` gives each byte's rank as an ASCII digit, after a prefix if the rank is 87 or more.
 *
 * Equal runs of bytes stay equal runs of text, so this gzips almost as well as the bytes do.
 * Base64 spells a run in three ways, and gzips a quarter larger.
 */
export function decodeBinary(text: string, ranking: number[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const isPrefixed = text.charCodeAt(i) < FIRST_DIGIT;
    const page = isPrefixed ? text.charCodeAt(i++) - NO_PREFIX : 0;
    bytes[length++] = ranking[page * DIGITS + text.charCodeAt(i) - FIRST_DIGIT];
  }
  return bytes.subarray(0, length);
}
