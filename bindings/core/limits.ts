import { WellposedError } from './error.js';

/** Wasm memory that one call may use. It keeps every pointer a positive 32-bit integer. */
export const MAX_WASM_BYTES = 2 ** 31 - 2 ** 16;

/** Wasm memory beyond this is handed back when a call ends. */
export const RETAINED_WASM_BYTES = 64 * 2 ** 20;

/** Numbers in one input or one result: 800 MB. */
export const MAX_VALUES = 100_000_000;

/** Refuses a count past its limit, before anything is allocated. */
export function checkSize(what: string, count: number, cure: string, limit = MAX_VALUES): void {
  if (count <= limit) return;
  throw new WellposedError(
    'too-large',
    `${what} is ${count}, past the limit of ${limit}: ${cure}.`,
  );
}
