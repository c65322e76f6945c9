// A chain of nodes with varying coefficients (support/chain.ts), as the first rows of a modal state.
import { Chain, recordOf, solveRows, stepVector } from './support/chain';
import { at, get, get2, mul, set, set2, splat } from './support/lanes';

/** Fills in the input's share of the first `rows` rows, an even count, in the transitions of modal.ts. */
export function chainTransitions(
  n: i32,
  rows: i32,
  header: usize,
  count: i32,
  steps: usize,
  transitions: usize,
): void {
  const chain = changetype<Chain>(header);
  for (let t = 0; t < count; t++, transitions = at(transitions, 3 * n)) {
    const record = recordOf(chain, t);
    const byLevel = at(transitions, n);
    set(byLevel, 0, get(record, 1));
    solveRows(chain, record, 1, byLevel, false);
    const lead = splat(get(record, 0) * get(steps, t));
    for (let i = 0; i < rows; i += 2) set2(byLevel, n + i, mul(lead, get2(byLevel, i)));
  }
}

/** Steps a state of an even count of rows. `rises` holds each step's loads, and gets the states. */
export function chainResponse(
  rows: i32,
  header: usize,
  count: i32,
  state: usize,
  rises: usize,
): void {
  const chain = changetype<Chain>(header);
  for (let t = 0; t < count; t++, rises = at(rises, rows)) {
    stepVector(rows, chain, t, state, rises, false);
    for (let i = 0; i < rows; i += 2) {
      set2(rises, i, get2(state, i));
    }
  }
}
