import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';

// Bytes 0x80 to 0x9F. Some runtimes decode Windows-1252 as Latin-1, which lacks them.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** Text from bytes in UTF-8, UTF-16, Windows-1252 or the encoding given, without its BOM. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  const label = encoding ?? utf16Label(bytes);
  if (label) return createDecoder(label).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\uFFFD')) return text;
  // A stray byte in what is otherwise UTF-8 should not garble the rest.
  const head = text.slice(0, 65536);
  if (bytes[0] === 0xef || /[°µ℃℉]/.test(head)) return text;
  const latin = createDecoder('windows-1252').decode(bytes);
  return latin.replace(/[\x80-\x9F]/g, (mark) => WINDOWS_1252[mark.charCodeAt(0) - 0x80]);
}

function createDecoder(label: string): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch {
    throw invalid(`encoding cannot be ${describe(label)}. Use a label such as "windows-1251".`);
  }
}

/** UTF-16 shows by its byte-order mark, or by the zero half of each ASCII character. */
function utf16Label(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
