import type { Diagnostics, Field, NameOf, ProgressCallback, Samples } from '../../core/types.js';

/** How the strength of the regularization is chosen. `'gcv'` is robust cross-validation. */
export type ParameterRule = 'gcv' | 'likelihood' | 'discrepancy' | 'l-curve' | 'quasi-optimality';

/** What every method takes. */
export interface IllPosedMethodSettings {
  /** What is kept small: the solution (0, the default), or its first or second differences. */
  order?: 0 | 1 | 2;
  /** Default `'gcv'`; with `noise`, `'discrepancy'` where GCV would leave more than the noise. */
  rule?: ParameterRule;
}

/** A method, with its strength given or left to the rule. */
export type IllPosedMethod =
  | 'tikhonov'
  | 'truncated-svd'
  | 'landweber'
  | 'conjugate-gradient'
  | (IllPosedMethodSettings &
      (
        | {
            name: 'tikhonov';
            /** Minimises |A x - data|² + alpha |D (x - prior)|², in the units of A squared. */
            alpha?: number;
          }
        | {
            name: 'truncated-svd';
            /** The number of singular values kept. */
            rank?: number;
          }
        | { name: 'landweber' | 'conjugate-gradient'; iterations?: number }
      ));

/** A linear operator by its products. Each function may keep or change its argument. */
export interface OperatorFunctions {
  /** A x: a value for each datum. */
  apply: (x: Float64Array) => Samples;
  /** The transpose of A times y: a value for each unknown. */
  adjoint: (y: Float64Array) => Samples;
}

/** The options that `solveIllPosed` and `solveFredholm` share. */
export interface RegularizationOptions {
  /** Default `'tikhonov'`. */
  method?: IllPosedMethod;
  /** Standard deviation of the data, or of each datum, in their units. Default: estimated. */
  noise?: number | Samples;
  /** A guess at the solution, which fills in what the data do not determine. Default 0. */
  prior?: number | Samples;
  /** Allows no negative entry in the solution. Default false. */
  nonNegative?: boolean;
  /** Also returns `curve` and `picard`. Default false. */
  curves?: boolean;
  onProgress?: ProgressCallback;
}

/** The input of `solveIllPosed`. */
export interface IllPosedOptions<Data = Samples> extends RegularizationOptions {
  /** A, with a row for each datum: an array of rows, or a `Field`. Give this or `operator`. */
  matrix?: ArrayLike<Samples> | Field;
  /** A as two functions, for problems of any size. */
  operator?: OperatorFunctions;
  /** The measurements, with `NaN` for a missing one; or an array of such sets. */
  data: Data;
}

/** What the rule searched, from the weakest regularization to the strongest. */
export interface ParameterCurve {
  /** The method's parameter. For `'conjugate-gradient'`, the Tikhonov alpha whose residual it then matches. */
  parameterName: 'alpha' | 'rank' | 'iterations';
  parameter: Float64Array;
  /** GCV function, -2 log likelihood, rms residual, curvature, or change in the solution. */
  score: Float64Array;
  /** The point chosen. */
  chosen: number;
}

/** The data determine the components whose coefficients stand above the noise. */
export interface PicardCoefficients {
  /** In falling order. For an operator that was not factored, its Ritz values. */
  singularValues: Float64Array;
  /** The size of the data on each left singular vector, in the units of the data. */
  coefficients: Float64Array;
}

/** The output of `solveIllPosed` for one set of data. */
export interface IllPosedResult {
  solution: Float64Array;
  /**
   * One standard deviation of the noise in each entry. It leaves out the detail that was smoothed
   * away. Absent for `'conjugate-gradient'`, with `nonNegative`, and for an operator that was not factored.
   */
  solutionError?: Float64Array;
  /** A times the solution, also where data are missing. */
  fitted: Float64Array;
  /** With `curves`, if a rule chose the parameter. */
  curve?: ParameterCurve;
  /** With `curves`. */
  picard?: PicardCoefficients;
  diagnostics: Diagnostics<NameOf<IllPosedMethod>>;
}

/** The answer to several sets of data, each with a parameter of its own. */
export interface ResultsPerDataSet<Result = IllPosedResult> {
  results: Result[];
}
