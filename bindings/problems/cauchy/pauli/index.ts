import {
  checkBoolean,
  checkMethod,
  checkOptionalNumber,
  checkOptions,
  checkProgress,
} from '../../../core/check.js';
import { invalid } from '../../../core/error.js';
import type { OwnedField } from '../../../core/field.js';
import type { Samples } from '../../../core/types.js';
import type {
  ComplexParts,
  ComplexPauliResult,
  PauliOptions,
  PauliResult,
  PlaneQuantity,
} from '../types.js';
import { assemble } from './assemble.js';
import { lavrentiev } from './lavrentiev.js';
import { readProblem } from './problem.js';
import { reduce } from './reduction.js';
import { truncate } from './spectral.js';

const OPTIONS = [
  'x',
  'flux',
  'value',
  'width',
  'depth',
  'vectorPotential',
  'electricPotential',
  'model',
  'component',
  'source',
  'cells',
  'rows',
  'matrix',
  'method',
  'noise',
  'onProgress',
];
const METHODS = {
  spectral: { parameters: ['modes'] },
  lavrentiev: { parameters: ['modes', 'alpha', 'rule'] },
};

/**
 * Continues a solution of -ΔP + bx P_x + by P_y + (a² + V) P = s across a strip with P = 0 on its
 * walls, from P and -P_y on the edge y = 0. `model` and `component` set bx and by. The results are
 * complex unless the model is `'reduced'` and every input is real. It takes up to 100 000 samples.
 *
 * @example
 * const { trace, robin } = pauliCauchy({ x, flux, width: 1, depth: 1, vectorPotential: [1, 1] });
 */
export function pauliCauchy(
  options: PauliOptions<Samples> & { model?: 'reduced'; source?: PlaneQuantity },
): PauliResult;
export function pauliCauchy(
  options: PauliOptions & ({ model: 'full' | 'physical' } | { flux: ComplexParts<Samples> }),
): ComplexPauliResult;
export function pauliCauchy(options: PauliOptions): PauliResult | ComplexPauliResult;
export function pauliCauchy(options: PauliOptions): PauliResult | ComplexPauliResult {
  const given = checkOptions('pauliCauchy', options, OPTIONS);
  const { name, parameters } = checkMethod(given.method, METHODS);
  const modes = checkOptionalNumber('method.modes', parameters.modes, { integer: true, min: 1 });
  const wantsMatrix = checkBoolean('matrix', given.matrix, false);
  if (wantsMatrix && name !== 'lavrentiev') {
    throw invalid('matrix belongs to the method "lavrentiev". Choose that, or leave it out.');
  }
  const progress = checkProgress(given.onProgress);
  const problem = readProblem(given);
  const { x, rows } = problem;

  progress(0);
  const reduction = reduce(problem, name === 'spectral' ? modes : undefined);
  progress(0.6);
  const estimate =
    name === 'spectral'
      ? truncate(problem, reduction, modes === undefined ? 'significance' : 'given')
      : lavrentiev(problem, reduction, parameters, wantsMatrix);
  progress(0.8);
  const { field, trace, robin, residual, warnings } = assemble(problem, reduction, estimate);
  progress(1);

  const asField = (data: Float64Array, height = rows): OwnedField => ({
    data,
    width: x.length,
    height,
  });
  const { traceError, matrix, rule } = estimate;
  const noise = problem.flux.noise ?? reduction.noise;
  const rest = {
    ...(traceError && { traceError }),
    ...(matrix && { matrix: asField(matrix.data, x.length) }),
    diagnostics: { method: name, parameters: estimate.parameters, rule, noise, residual, warnings },
  };
  const axes = { x, y: reduction.y };
  const real = asField(field.real);
  return problem.isComplex
    ? { ...axes, trace, robin, field: { real, imaginary: asField(field.imaginary) }, ...rest }
    : { ...axes, trace: trace.real, robin: robin.real, field: real, ...rest };
}
