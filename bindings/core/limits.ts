import { WellposedError } from './error.js';

/** Wasm memory that one call may use. It keeps every pointer a positive 32-bit integer. */
export const MAX_WASM_BYTES = 2 ** 31 - 2 ** 16;

/** Wasm memory beyond this is handed back when a call ends. */
export const RETAINED_WASM_BYTES = 64 * 2 ** 20;

/** Numbers in one input or one result: 800 MB. */
const MAX_VALUES = 100_000_000;

/** Samples in a record that is smoothed or inverted whole, at some hundred bytes each. */
export const MAX_SAMPLES = 10_000_000;

/** Refuses a count past its limit, before anything is allocated. */
export function checkSize(what: string, count: number, cure: string, limit = MAX_VALUES): void {
  if (count <= limit) return;
  throw new WellposedError(
    'too-large',
    `${what} is ${count}, past the limit of ${limit}: ${cure}.`,
  );
}

/** Time steps in one march, and nodes times steps. They stop a mistyped count from running for days. */
const MAX_STEPS = 1e9;
const MAX_NODE_STEPS = 1e11;

/** Refuses a march that would not end in reasonable time. */
export function checkMarchSize(nodes: number, steps: number, cure: string): void {
  checkSize('The count of time steps', steps, cure, MAX_STEPS);
  checkSize('The number of nodes times steps', nodes * steps, cure, MAX_NODE_STEPS);
}
