import {
  checkChoice,
  checkMethod,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
} from '../../../core/check.js';
import { WellposedError } from '../../../core/error.js';
import type { OwnedField } from '../../../core/field.js';
import { resampleCubic } from '../../../core/interpolate.js';
import { stage } from '../../../core/progress.js';
import { rms, rmsDifference } from '../../../core/statistics.js';
import type { Samples } from '../../../core/types.js';
import { refuseOptions } from '../../../solvers/arguments.js';
import { checkNoOverflow, evenShares } from '../inputs.js';
import type { ComplexParts, HelmholtzOptions, HelmholtzResult, PlaneQuantity } from '../types.js';
import { type LadderChoice, RULES, searchLadder } from './ladder.js';
import { type Grid, type Problem, readProblem } from './problem.js';
import { createSolver, type Solution } from './solver.js';
import { helmholtzWarnings } from './warnings.js';

const OPTIONS = [
  'value',
  'derivative',
  'x',
  'dx',
  'depth',
  'wavenumber',
  'squaredIndex',
  'source',
  'columns',
  'rows',
  'method',
  'noise',
  'onProgress',
];
const METHODS = {
  banded: { parameters: ['radius', 'rule'] },
  literal: { parameters: ['radius', 'rule'] },
};

/** The widest mollifier, in grid steps. */
const MOST_STEPS = 28;

/**
 * Continues a solution of u_xx + u_yy + k² η u = S from its value and normal derivative on the edge
 * y = 0 into a rectangle, by variational mollification (Maréchal, Simo Tao Lee and Triki, 2021).
 * The band matrix, of about 6 columns × rows × min(columns, rows) entries, may hold 20 million.
 *
 * @example
 * const { field } = helmholtzCauchy({ value, derivative, dx: 0.01, depth: 0.1, wavenumber: 18 });
 */
export function helmholtzCauchy(
  options: HelmholtzOptions<Samples> & { source?: PlaneQuantity },
): HelmholtzResult;
export function helmholtzCauchy(
  options: HelmholtzOptions<ComplexParts<Samples>>,
): HelmholtzResult<ComplexParts<OwnedField>>;
export function helmholtzCauchy(
  options: HelmholtzOptions,
): HelmholtzResult<OwnedField | ComplexParts<OwnedField>>;
export function helmholtzCauchy(
  options: HelmholtzOptions,
): HelmholtzResult<OwnedField | ComplexParts<OwnedField>> {
  const given = checkOptions('helmholtzCauchy', options, OPTIONS);
  const { name, parameters } = checkMethod(given.method, METHODS);
  const rule = checkChoice('method.rule', parameters.rule, RULES);
  const progress = checkProgress(given.onProgress);
  const problem = readProblem(given);
  const { columns, rows, hx, hy } = problem.grid;
  const { left, width, depth } = problem.rectangle;
  const step = depth * Math.min(hx, hy);
  const radiusRule = { above: 0, max: MOST_STEPS * step, unit: 'm' };
  const radius = checkOptionalNumber('method.radius', parameters.radius, radiusRule);
  if (radius !== undefined)
    refuseOptions(parameters, ['rule'], 'has no effect once radius is given');

  const solver = createSolver(problem, name);
  const solve = (trial: number): Solution | undefined => solver(trial / Math.SQRT2 / depth);
  let choice: LadderChoice | undefined;
  if (radius === undefined) {
    choice = searchLadder(solve, name, step / Math.SQRT2, rule, stage(progress, 0, 0.98));
  } else {
    const solution = solve(radius);
    choice = solution && { radius, solution };
  }
  if (!choice) {
    const cure =
      'Leave radius out, or choose rows and columns that make the cells nearer to squares';
    throw new WellposedError('no-solution', `The system is singular within rounding. ${cure}.`);
  }

  const { parts, probes } = choice.solution;
  const rowError = rmsByRow(probes, problem.grid);
  checkNoOverflow([parts, rowError]);
  const [real, imaginary] = [0, 1].map((part) => ({
    data: parts.slice(part * columns * rows, (part + 1) * columns * rows),
    width: columns,
    height: rows,
  }));
  const residual = valueMisfit(problem, [real, imaginary]);
  progress(1);
  return {
    x: evenShares(columns).map((share) => left + width * share),
    y: evenShares(rows).map((share) => depth * share),
    field: problem.partCount === 1 ? real : { real, imaginary },
    rowError,
    ...(choice.curve && { curve: choice.curve }),
    diagnostics: {
      method: name,
      parameters: { radius: choice.radius },
      rule: radius === undefined ? rule : 'given',
      noise: problem.value.noise,
      residual,
      warnings: helmholtzWarnings(problem, rowError, residual),
    },
  };
}

function rmsByRow(fields: Float64Array, { columns, rows }: Grid): Float64Array {
  const count = fields.length / (columns * rows);
  return new Float64Array(rows).map((_, n) => {
    const start = (field: number): number => (field * rows + n) * columns;
    return rms(
      new Float64Array(count).map((_, k) => rms(fields.subarray(start(k), start(k) + columns))),
    );
  });
}

function valueMisfit({ value, grid }: Problem, fields: OwnedField[]): number {
  const misfits = value.parts.map((measured, part) => {
    const edge = fields[part].data.subarray(0, grid.columns);
    return rmsDifference(measured, resampleCubic(evenShares(grid.columns), edge, value.at));
  });
  return Math.hypot(...misfits);
}
