import type { OwnedField } from '../../core/field.js';
import type { Diagnostics, Field, NameOf, ProgressCallback, Samples } from '../../core/types.js';
import type { ComplexArray } from '../../wasm/hessenberg.js';

/** Something complex, as two real things of one kind. */
export interface ComplexParts<Part> {
  real: Part;
  imaginary: Part;
}

/**
 * A quantity over the whole rectangle: a constant, a function of position, or values on an even
 * grid of any size whose corners are the rectangle's, with row 0 on the measured edge.
 */
export type PlaneQuantity = number | Field | ((x: number, y: number) => number);

/** A method of `helmholtzCauchy` with its parameters. */
export interface HelmholtzMethod {
  /** The form of the penalty: `'banded'` (default), or `'literal'` for small grids. */
  name: 'banded' | 'literal';
  /** Of the Gaussian exp(-r² / radius²), in m. Default: by `rule`. */
  radius?: number;
  /** `'quasi-optimality'` (default), or `'difference-quotient'` as published. */
  rule?: 'quasi-optimality' | 'difference-quotient';
}

/** The input of `helmholtzCauchy`. */
export interface HelmholtzOptions<Data = Samples | ComplexParts<Samples>> {
  /** u on the edge y = 0. `NaN` is missing. */
  value: Data;
  /** ∂u/∂y there, with y pointing into the region, per m. `NaN` is missing. */
  derivative: Data;
  /** Where they were measured, in m, in any order. Give `x` or `dx`. */
  x?: Samples;
  /** The spacing of even samples, in m, which then lie at 0, dx, 2 dx and so on. */
  dx?: number;
  /** How far from the edge to continue the field, in m. */
  depth: number;
  /** k, in rad/m. Zero gives Laplace's or Poisson's equation. */
  wavenumber: number;
  /** η, the square of the refractive index. Default 1. */
  squaredIndex?: PlaneQuantity;
  /** S, in the unit of `value` per m². Default 0. */
  source?: PlaneQuantity | ComplexParts<PlaneQuantity>;
  /** Nodes along the edge. Default: one for each sample, unless they are needlessly dense. */
  columns?: number;
  /** Nodes from the edge to `depth`. Default: 21, or more for short waves. */
  rows?: number;
  /** Default `'banded'`. */
  method?: HelmholtzMethod | HelmholtzMethod['name'];
  /** Standard deviations; a bare number is that of `value`. Default: estimated. */
  noise?: number | { value?: number; derivative?: number };
  onProgress?: ProgressCallback;
}

/** The output of `helmholtzCauchy`. */
export interface HelmholtzResult<Values = OwnedField> {
  /** The positions of the columns of `field`, in m. */
  x: Float64Array;
  /** The distances of its rows from the edge, in m. */
  y: Float64Array;
  /** u, complex if any input is. */
  field: Values;
  /** For each row, the rms noise carried into it. It leaves out what was smoothed away. */
  rowError: Float64Array;
  /** What the rule searched: the rms change of the field from each radius to the next below. */
  curve?: { radius: Float64Array; change: Float64Array };
  diagnostics: Diagnostics<NameOf<HelmholtzMethod>>;
}

/** A method of `pauliCauchy` with its parameters. */
export type PauliMethod =
  | {
      name: 'spectral';
      /** Modes kept. Default: those that stand out of the noise. */
      modes?: number;
    }
  | {
      name: 'lavrentiev';
      /** Modes of the kernel. Default: 5, or more if more stand out of the noise. */
      modes?: number;
      /** The shift in (alpha - K) trace = -flux, in 1/m. Default: by `rule`. */
      alpha?: number;
      /** `'pilot'` (default) comes nearest the spectral answer. The others are as published. */
      rule?: 'pilot' | 'l-curve' | 'a-priori';
    };

/** The input of `pauliCauchy`. */
export interface PauliOptions<Data = Samples | ComplexParts<Samples>> {
  /** Where the data were measured, in m, from 0 to `width`, in any order and at any spacing. */
  x: Samples;
  /** -∂P/∂y on the edge y = 0, per m. `NaN` is missing. */
  flux: Data;
  /** P on that edge. `NaN` is missing. Default 0. */
  value?: Data;
  /** The distance between the two walls on which P = 0, in m. */
  width: number;
  /** The distance to the far edge, in m. */
  depth: number;
  /** The constant vector potential [a1, a2], in 1/m. */
  vectorPotential: readonly [a1: number, a2: number];
  /** The constant electric potential V, in 1/m². Default 0. */
  electricPotential?: number;
  /**
   * The equation: the `'reduced'` real model (default) or the `'full'` complex operator of Gasimov,
   * Nachaoui and Aliyeva (2026), or `'physical'` for (-i∇ - a)² + V. They are not equivalent.
   */
  model?: 'reduced' | 'full' | 'physical';
  /** The component of the spinor. Default 1. */
  component?: 1 | 2;
  /** s, in the unit of P per m². Default 0. */
  source?: PlaneQuantity | ComplexParts<PlaneQuantity>;
  /** Equal cells, at whose midpoints results are given. Default: one for each x, up to 4096. */
  cells?: number;
  /** Rows of `field`, from the measured edge to the far one. Default 33. */
  rows?: number;
  /** With `'lavrentiev'`, also return its collocation matrix. Default false. */
  matrix?: boolean;
  /** Default `'spectral'`. */
  method?: PauliMethod | PauliMethod['name'];
  /** Standard deviations; a bare number is that of `flux`. Default: estimated. */
  noise?: number | { flux?: number; value?: number };
  onProgress?: ProgressCallback;
}

/** The output of `pauliCauchy`. */
export interface PauliResult<Line = Float64Array, Values = OwnedField> {
  /** The midpoints of the cells, in m. */
  x: Float64Array;
  /** The distances of the rows of `field` from the measured edge, in m. */
  y: Float64Array;
  /** P on the far edge. */
  trace: Line;
  /** `'spectral'` only: the noise carried into `trace`. It leaves out the modes that were lost. */
  traceError?: Float64Array;
  /** The Robin coefficient -(∂P/∂y) / P on the far edge, in 1/m; `NaN` where P may be zero. */
  robin: Line;
  /** P over the strip. */
  field: Values;
  /** On request: a row for each midpoint, a column for each orthonormal Haar function or cell. */
  matrix?: OwnedField;
  diagnostics: Diagnostics<NameOf<PauliMethod>>;
}

/** The result of `pauliCauchy` when the operator or any input is complex. */
export type ComplexPauliResult = PauliResult<ComplexArray, ComplexParts<OwnedField>>;
