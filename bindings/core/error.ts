/** Why a call failed: bad arguments, a problem past the size limits, or one with no answer. */
export type ErrorCode = 'invalid-input' | 'too-large' | 'no-solution';

/**
 * The error that this library throws. Its message names the argument and the cure.
 *
 * @example
 * try {
 *   surfaceHeatFlux(options);
 * } catch (error) {
 *   if (error instanceof WellposedError) console.error(error.code, error.message);
 * }
 */
export class WellposedError extends Error {
  override readonly name = 'WellposedError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The error for a bad argument. */
export function invalid(message: string): WellposedError {
  return new WellposedError('invalid-input', message);
}
