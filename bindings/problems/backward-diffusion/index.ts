import { checkMethod, checkOptions } from '../../core/check.js';
import { WellposedError } from '../../core/error.js';
import type { OwnedField } from '../../core/field.js';
import type { Field, Samples, Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { fieldSpikeWarnings } from '../../regularize/kept-spikes.js';
import { maskWideGaps } from './gaps.js';
import { METHODS } from './methods.js';
import { type Problem, readProblem, restoreUnits, type Solution } from './problem.js';
import type { BackwardDiffusionOptions, BackwardDiffusionResult } from './types.js';

export type {
  BackwardDiffusionMethod,
  BackwardDiffusionOptions,
  BackwardDiffusionResult,
  DiffusionEdges,
  DiffusionIterationParameters,
  MeyerParameters,
  TruncatedIterationParameters,
} from './types.js';

/** A result from an incomplete record is suspect if its rms is this many half ranges of the data. */
const FILLED_GROWTH = 4;

/**
 * Undoes diffusion: from a noisy profile now to the profile `elapsed` seconds earlier, with as much
 * detail as the noise allows.
 *
 * @example
 * const { values, resolution } = backwardDiffusion({ values: now, dx: 1e-3, diffusivity: 1e-7, elapsed: 60 });
 */
export function backwardDiffusion(
  options: BackwardDiffusionOptions<Samples>,
): BackwardDiffusionResult;
/**
 * Undoes diffusion in a field. A Gaussian blur of σ pixels is `dx: 1, diffusivity: σ² / 2, elapsed: 1`.
 *
 * @example
 * const { values } = backwardDiffusion({ values: { data, width, height }, dx: 1, diffusivity: 2, elapsed: 1 });
 */
export function backwardDiffusion(
  options: BackwardDiffusionOptions<Field>,
): BackwardDiffusionResult<OwnedField>;
export function backwardDiffusion(
  options: unknown,
): BackwardDiffusionResult<Float64Array | OwnedField> {
  const known = [
    'values',
    'dx',
    'dy',
    'diffusivity',
    'elapsed',
    'edges',
    'edgeOffset',
    'method',
    'noise',
    'onProgress',
  ];
  const given = checkOptions('backwardDiffusion', options, known);
  const method = checkMethod(given.method, METHODS);
  const problem = readProblem(given);
  const { axes, scale, warnings } = problem;
  const needsCoupling = given.method === undefined && problem.diffusivity.spread === undefined;
  const name = needsCoupling ? 'truncated-iteration' : method.name;
  const solution = METHODS[name].solve(problem, method.parameters);

  const values = restoreUnits(problem, solution.data);
  if (!values.data.every(Number.isFinite) || !((solution.amplifiedNoise ?? 0) < 1e100)) {
    const cure = 'Leave the parameters of method out, or go back a shorter time';
    throw new WellposedError('no-solution', `The result overflows. ${cure}.`);
  }
  const finest = Math.min(...axes.map(({ spacing }) => spacing));
  const longest = Math.max(
    ...axes.map(({ size, margin, spacing }) => (size + 2 * margin) * spacing),
  );
  const resolution = Math.max(finest, Math.min(Math.PI / solution.wavenumber, longest));
  warnings.push(...fieldSpikeWarnings('values', problem.given), ...judge(problem, solution));
  const masked = maskWideGaps(values, problem.given, axes, Math.max(resolution / 2, 2 * finest));
  if (masked > 0) {
    const message = `${masked} values lie in gaps wider than the resolution, and are NaN.`;
    warnings.push({ code: 'masked', message });
  }
  problem.progress(1);
  const { parameters, rule, modes } = solution;
  const [noise, residual] = [scale * solution.noise, scale * solution.residual];
  return {
    values: problem.isField ? values : values.data,
    resolution,
    modes,
    diagnostics: { method: name, parameters, rule, noise, residual, warnings },
  };
}

function judge({ spectrum, diffusivity }: Problem, solution: Solution): Warning[] {
  const { data, modes, amplifiedNoise = 0 } = solution;
  const warnings: Warning[] = [];
  // In a varying medium every shape ends as the slowest mode, which therefore tells nothing.
  if (spectrum.cutoff === 0 || (diffusivity.spread === undefined && modes <= 1)) {
    const message =
      'No detail of the earlier values stands above the noise after this long. Check the units of elapsed and diffusivity, or go back a shorter time.';
    warnings.push({ code: 'nothing-to-recover', message });
  } else if (spectrum.isTooRough || solution.noise > Math.max(5 * spectrum.noise, 1e-3)) {
    const message =
      'The values are rougher than this much diffusion would leave them, so only the coarsest features can be trusted. Check edges, diffusivity, elapsed and noise.';
    warnings.push({ code: 'model-mismatch', message });
  }
  const mean =
    spectrum.squares[0] === 0 ? data.reduce((sum, value) => sum + value, 0) / data.length : 0;
  const variance = dot(data, data) / data.length - mean ** 2;
  if (amplifiedNoise > 2 * solution.noise && amplifiedNoise ** 2 > 0.25 * variance) {
    const message =
      'Amplified noise makes up much of the result. Leave the parameters of method out, or go back a shorter time.';
    warnings.push({ code: 'noise-amplified', message });
  } else if (spectrum.present < 1 && variance > FILLED_GROWTH ** 2) {
    const message =
      'The result is far larger than the values, and may come from what was filled into gaps or beyond the edges. Check diffusivity and elapsed, or give a larger noise.';
    warnings.push({ code: 'noise-amplified', message });
  }
  return warnings;
}
