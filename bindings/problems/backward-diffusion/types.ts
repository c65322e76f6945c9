import type { Diagnostics, Field, NameOf, ProgressCallback, Samples } from '../../core/types.js';

/** What holds at every edge of the record. The medium goes on beyond `'open'` edges, as in a crop. */
export type DiffusionEdges = 'insulated' | 'zero' | 'periodic' | 'open';

/** The Meyer window. Give at most one of `spacing`, `level` and `bound`. */
export interface MeyerParameters {
  /** The distance between scaling functions in m: the smallest feature kept. Automatic by default. */
  spacing?: number;
  /** The dyadic level J, for a spacing of 2^-J m. */
  level?: number;
  /** A bound on the rms of the earlier values, to choose the level by the paper's rule. */
  bound?: number;
  /** With `bound`: the number of derivatives that it also bounds. Default 0. */
  smoothness?: number;
}

/** The iteration v ← v + step (values − forward(v)). What is left out is chosen automatically. */
export interface DiffusionIterationParameters {
  iterations?: number;
  /** By default, 1 over the norm of the forward run. */
  step?: number;
  /** Stops when the rms misfit falls to `discrepancy` times the noise. Default for Kozlov-Maz'ya: 1.1. */
  discrepancy?: number;
  /** Time steps of a forward run. Default 200 for a profile and 40 for a field. */
  timeSteps?: number;
}

/** The iteration, kept to the slowest modes. */
export interface TruncatedIterationParameters extends DiffusionIterationParameters {
  /** By default `'diagonal'` in a uniform medium, else `'coupled'` while few modes survive. */
  form?: 'coupled' | 'diagonal' | 'matrix-free';
  /** The number of modes kept. */
  modes?: number;
  /** A bound on the rms of the earlier values, for the paper's `modes` and `iterations`. */
  bound?: number;
  /** With `bound`: the power of the Laplacian that it also bounds. Default 0. */
  smoothness?: number;
}

/** A method of `backwardDiffusion`, by name or with parameters. */
export type BackwardDiffusionMethod =
  | 'meyer'
  | 'meyer-projection'
  | 'kozlov-mazya'
  | 'truncated-iteration'
  | ({ name: 'meyer' | 'meyer-projection' } & MeyerParameters)
  | ({ name: 'kozlov-mazya' } & DiffusionIterationParameters)
  | ({ name: 'truncated-iteration' } & TruncatedIterationParameters);

/** The options of `backwardDiffusion`, for a profile (`Samples`) or a `Field`. */
export interface BackwardDiffusionOptions<Values extends Samples | Field = Samples> {
  /** The values now, at least 8 each way. `NaN` means missing. */
  values: Values;
  /** The distance between samples in m. Sample i is at x = i dx. */
  dx: number;
  /** The distance between rows in m. Default `dx`. */
  dy?: number;
  /** In m²/s. Times run from 0, the earlier moment, to `elapsed`. A table is linear between entries. */
  diffusivity:
    | number
    | { time: Samples; value: Samples }
    | (Values extends Field
        ? (x: number, y: number, t: number) => number
        : (x: number, t: number) => number);
  /** How far to go back, in s. */
  elapsed: number;
  /** Default `'insulated'`, which gives way to `'open'`, with a warning, if the values slope there. */
  edges?: DiffusionEdges;
  /** Steps from the outermost samples to the edges: 0, 0.5, or 1 for zero edges. Found from the data by default. */
  edgeOffset?: number;
  /** Default `'meyer'`, or `'truncated-iteration'` if the diffusivity depends on position. */
  method?: BackwardDiffusionMethod;
  /** The standard deviation of the noise in `values`. Estimated by default. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** What `backwardDiffusion` returns. */
export interface BackwardDiffusionResult<Values = Float64Array> {
  /** The values `elapsed` seconds earlier, in the shape that was given. */
  values: Values;
  /** The smallest feature resolved, in m: half the shortest wavelength recovered. */
  resolution: number;
  /** The number of modes recovered. */
  modes: number;
  diagnostics: Diagnostics<NameOf<BackwardDiffusionMethod>>;
}
