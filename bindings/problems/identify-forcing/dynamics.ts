import { checkSamples, isSamples } from '../../core/check.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { dot } from '../../core/vectors.js';

/** F, of the state followed by its rate, if the system is of second order. */
export type CheckedDynamics = (t: number, phase: Float64Array) => Float64Array;

/** Reads `dynamics` for a state of `size` components. */
export function readDynamics(value: unknown, size: number): CheckedDynamics {
  const alignedWith: [string, number] = ['state', size];
  if (typeof value === 'function') {
    return (t, phase) => {
      const result: unknown = value(t, phase.slice(0, size), phase.slice(size));
      const values = typeof result === 'number' ? [result] : result;
      return checkSamples(`dynamics(${t}, state)`, values, { alignedWith });
    };
  }
  if (!isSamples(value) || value.length !== size) {
    throw invalid(
      `dynamics must be a function (t, state, rate), or the ${size} rows of a matrix, ` +
        `not ${isSamples(value) ? `${value.length} rows` : describe(value)}.`,
    );
  }
  const rows = Array.from(value, (row, i) => checkSamples(`dynamics[${i}]`, row, { alignedWith }));
  return (_, phase) => Float64Array.from(rows, (row) => dot(row, phase));
}
