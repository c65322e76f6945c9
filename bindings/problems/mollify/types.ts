import type { OwnedField } from '../../core/field.js';
import type { SeriesOptions } from '../../core/series.js';
import type { Diagnostics, Field, NameOf, ProgressCallback } from '../../core/types.js';
import type { Extension } from '../../regularize/extension.js';
import type { Mollifier } from '../../regularize/mollifier.js';

/** A mollifier by name, or with its parameters. */
export type MollifyMethod =
  | Mollifier
  | {
      name: Mollifier;
      /**
       * In the units of x. Gaussian weights go as exp(-x² / radius²), and Friedrichs weights vanish
       * from `radius` on. A field also takes `[alongX, alongY]`, where 0 leaves that direction
       * alone. By default it is chosen from the data.
       */
      radius?: number | readonly number[];
      /** How the data are continued past their ends. By default `'parabola'`. */
      ends?: Extension;
    };

/** What `mollify` takes besides the data. */
export interface MollifySettings {
  /** By default `'gaussian'`. */
  method?: MollifyMethod;
  /** Standard deviation of the noise, in the units of the data. The residual is made to match it. Default: estimated. */
  noise?: number;
  onProgress?: ProgressCallback;
}

/** A signal to smooth. */
export interface MollifyOptions extends SeriesOptions, MollifySettings {}

/** A field to smooth. */
export interface MollifyFieldOptions extends MollifySettings {
  /** The measured values. `NaN` means missing. */
  field: Field;
  /** Spacing of the columns, in any unit. By default 1. */
  dx?: number;
  /** Spacing of the rows, in the same unit. By default `dx`. */
  dy?: number;
}

/** A smoothed signal, in the caller's order. */
export interface MollifyResult {
  x: Float64Array;
  value: Float64Array;
  diagnostics: Diagnostics<NameOf<MollifyMethod>>;
}

/** A smoothed field. */
export interface MollifyFieldResult {
  value: OwnedField;
  diagnostics: Diagnostics<NameOf<MollifyMethod>>;
}
