// Writes bytes as the text that bindings/wasm/decode.ts reads, which also describes the format.
const FIRST_DIGIT = 40;
const DIGITS = 87;
const PREFIXES = ['', '%', '&'];

export function encodeBinary(bytes) {
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const ranking = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const codes = [];
  ranking.forEach((byte, rank) => {
    const digit = String.fromCharCode(FIRST_DIGIT + (rank % DIGITS));
    codes[byte] = PREFIXES[Math.floor(rank / DIGITS)] + digit;
  });
  return { ranking, text: Array.from(bytes, (byte) => codes[byte]).join('') };
}
