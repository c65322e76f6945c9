// What the driver hands to a method, and what it gets back. Values are in the units of the frame:
// y in multiples of its unit, and x as a share of its span.
import type { Diagnostics, ProgressCallback } from '../../core/types.js';
import type { Frame } from './frame.js';

export interface Task {
  frame: Frame;
  order: number;
  /** Whether the result will have terms in `start`, which are singular there. */
  usesStart: boolean;
  noise: number | undefined;
  progress: ProgressCallback;
}

export interface Estimate extends Omit<Diagnostics, 'method'> {
  /** The Caputo derivative at the nodes. */
  caputo: Float64Array;
  /** The value at the first node and, for an order above 1, the slope there. */
  start: number[];
}
