import { expect } from 'vitest';
import { WellposedError } from '../../bindings/index.js';

/** Expects a WellposedError whose message matches. */
export function expectRefusal(call, message, code = 'invalid-input') {
  let thrown;
  try {
    call();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(WellposedError);
  expect(thrown.message).toMatch(message);
  expect(thrown.code).toBe(code);
}
