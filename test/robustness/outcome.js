// What every call may end in, whatever it is given.
import { isDeepStrictEqual } from 'node:util';
import { createContext, Script } from 'node:vm';
import { WellposedError } from '../../bindings/index.js';
import { CALLBACK_ERROR, copy } from './mutations.js';

/** Far beyond any sample's time, even on a busy machine. It turns a hang into a failure. */
const HANG_MILLISECONDS = 30_000;

const SUCCESSES = ['converged', 'completed', 'invariant'];

const [script, context] = [new Script('work()'), createContext()];

/** The paths in a result that hold a value for which `isBad` is true. */
function find(value, isBad, path = 'result') {
  if (typeof value === 'number') return isBad(value) ? [path] : [];
  if (ArrayBuffer.isView(value)) return value.some(isBad) ? [path] : [];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, entry]) => find(entry, isBad, `${path}.${key}`));
}

function faultOfResult(result) {
  // A solver that says it failed may show the values at which it did.
  if (result.status !== undefined && !SUCCESSES.includes(result.status)) return undefined;
  const warnings = (result.results ?? [result]).flatMap(
    (part) => part.diagnostics?.warnings ?? part.warnings ?? [],
  );
  const garbled = warnings.find(({ message }) => /undefined|\[object/.test(message));
  if (garbled) return `a garbled warning: ${garbled.message}`;
  const [infinite] = find(result, (value) => Math.abs(value) === Infinity);
  if (infinite) return `Infinity in ${infinite}`;
  const [missing] = find(result, Number.isNaN);
  const isMasked = warnings.some(({ code }) => code === 'masked');
  return missing && !isMasked ? `NaN in ${missing}, with no "masked" warning` : undefined;
}

/** Calls the driver, and says what was wrong with the outcome, if anything. */
export function faultOf(call, options) {
  const before = copy(options);
  let fault;
  try {
    context.work = () => call(options);
    fault = faultOfResult(script.runInContext(context, { timeout: HANG_MILLISECONDS }));
  } catch (error) {
    const isAllowed = error === CALLBACK_ERROR || error instanceof WellposedError;
    if (!isAllowed) fault = `${error.stack ?? error}`.split('\n').slice(0, 3).join(' ');
  }
  return fault ?? (isDeepStrictEqual(options, before) ? undefined : 'the input was changed');
}
