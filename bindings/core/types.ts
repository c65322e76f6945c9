/** A `number[]` or any typed array. It is never modified. */
export type Samples = ArrayLike<number>;

/** A constant, samples aligned with `time` (linear in between), or a function of the time in s. */
export type Signal = number | Samples | ((t: number) => number);

/** Values on a rectangular grid, row by row, with x running fastest. */
export interface Field {
  data: Samples;
  width: number;
  height: number;
}

/** Something that limits how far a result can be trusted. */
export interface Warning {
  /** A stable identifier to test for, such as `'resampled'`. */
  code: string;
  /** What happened and what to do about it. The wording may change. */
  message: string;
}

/** How an inverse driver reached its answer. `Name` is the union of its methods' names. */
export interface Diagnostics<Name extends string = string> {
  /** The name of the method that ran. */
  method: Name;
  /** Passed back as `method: { name, ...parameters }`, they repeat the result. */
  parameters: Record<string, number | string | boolean | number[]>;
  /** How the parameters were chosen: `'given'`, `'likelihood'`, `'gcv'`, and so on. */
  rule: string;
  /** Standard deviation of the first measured input, given or estimated, in its units. */
  noise: number;
  /** Root mean square of data minus fit, in the units of the data. */
  residual: number;
  warnings: Warning[];
}

/** Receives the share of the work done, rising to 1. It may call the library, or throw to cancel. */
export type ProgressCallback = (fraction: number) => void;

/** The names in a driver's union of methods. */
export type NameOf<Method> = Method extends { name: infer Name extends string } ? Name : never;
