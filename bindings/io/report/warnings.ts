import type { Diagnostics, Warning } from '../../core/types.js';

interface Warned {
  diagnostics?: Diagnostics;
  warnings?: Warning[];
  results?: Warned[];
}

/** The warnings of any driver's result: an inverse one's, a simulation's, or those of each data set. */
export function warningsOf({ diagnostics, warnings, results = [] }: Warned): Warning[] {
  const ofSet = (set: Warned, k: number): Warning[] =>
    warningsOf(set).map(({ code, message }) => ({ code, message: `Set ${k}: ${message}` }));
  return diagnostics?.warnings ?? warnings ?? results.flatMap(ofSet);
}
