import type { ProgressCallback } from './types.js';

/** The callback for a stage that takes the work from the share `from` to the share `to`. */
export function stage(progress: ProgressCallback, from: number, to: number): ProgressCallback {
  return (fraction) => progress(from + (to - from) * fraction);
}
