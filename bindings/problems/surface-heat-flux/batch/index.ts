import { checkMethod, checkProgress } from '../../../core/check.js';
import { WellposedError } from '../../../core/error.js';
import { stage } from '../../../core/progress.js';
import { median } from '../../../core/statistics.js';
import type { Warning } from '../../../core/types.js';
import { boundaryWarnings } from '../../../models/boundary.js';
import { heatTransfer } from '../heat-transfer.js';
import { checkSmootherParameters, correlationWarnings, smoother } from '../smoother.js';
import { delayWarnings } from '../warnings.js';
import { type BatchProblem, checkBatchProblem, transpose } from './problem.js';
import { type ChannelFlux, ChannelSolver } from './solve.js';
import type { SurfaceHeatFluxBatchOptions, SurfaceHeatFluxBatchResult } from './types.js';

/**
 * The surface heat flux for many channels that share a wall and a clock, such as the pixels of an
 * infrared film. Each is a one-dimensional problem of its own. SI units.
 *
 * @example
 * const { flux } = surfaceHeatFluxBatch({ wall, time, frames }); // flux[frame][pixel]
 */
export function surfaceHeatFluxBatch(
  options: SurfaceHeatFluxBatchOptions,
): SurfaceHeatFluxBatchResult {
  const problem = checkBatchProblem(options);
  const { logs, clock, fluid } = problem;
  const given = checkSmootherParameters(checkMethod(options.method, { smoother }).parameters);
  const progress = checkProgress(options.onProgress);
  const solver = new ChannelSolver(problem);
  const parameters = solver.choose(given, stage(progress, 0, 0.1));
  const answers = solver.solve(parameters, stage(progress, 0.1, 0.99));
  const solved = solver.usable.map((k) => answers[k]);
  const misfit = solved.reduce((sum, answer) => sum + answer.misfit, 0) / solved.length;
  if (!Number.isFinite(misfit)) {
    throw new WellposedError('no-solution', 'The flux overflows. Check the units of the wall.');
  }

  const collect = (part: (answer: ChannelFlux) => Float64Array): Float64Array[] => {
    const lists = logs.map((_, k) => (answers[k] ? part(answers[k]) : clock.steps.map(() => NaN)));
    return options.frames ? transpose(lists) : lists;
  };
  let masked = 0;
  const coefficients =
    fluid &&
    collect((answer) => {
      const { coefficient, warnings } = heatTransfer(fluid, clock, answer);
      masked += warnings.length;
      return coefficient;
    });
  const result = {
    flux: collect(({ flux }) => flux),
    fluxError: collect(({ fluxError }) => fluxError),
    surfaceTemperature: collect(({ surfaceTemperature }) => surfaceTemperature),
    ...(coefficients && { heatTransferCoefficient: coefficients }),
    noise: Float64Array.from(logs, (_, k) => answers[k]?.noise ?? NaN),
    diagnostics: {
      method: 'smoother' as const,
      parameters: { ...parameters },
      rule: given.lambda === undefined ? 'likelihood' : 'given',
      noise: median(solved.map(({ noise }) => noise)),
      residual: Math.sqrt(misfit),
      warnings: [
        ...(given.correlationTime === undefined ? correlationWarnings(parameters) : []),
        ...boundaryWarnings('back', problem.back),
        ...delayWarnings(solver.model.problem),
        ...channelWarnings(problem, logs.length - solved.length, masked),
      ],
    },
  };
  progress(1);
  return result;
}

function channelWarnings({ logs }: BatchProblem, empty: number, masked: number): Warning[] {
  const spikes = logs.reduce((sum, log) => sum + log.spikes.length, 0);
  const candidates: [count: number, code: string, message: string][] = [
    [spikes, 'outliers', 'spikes were left out. Set rejectSpikes to false to keep them.'],
    [empty, 'masked', 'channels have too few readings, so their results are NaN.'],
    [
      masked,
      'masked',
      "channels have a heatTransferCoefficient of NaN at times when the surface is too near the fluid's temperature.",
    ],
  ];
  return candidates
    .filter(([count]) => count > 0)
    .map(([count, code, message]) => ({ code, message: `${count} ${message}` }));
}
