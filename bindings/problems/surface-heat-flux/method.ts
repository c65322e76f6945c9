import type { Diagnostics, ProgressCallback } from '../../core/types.js';
import type { FluxProblem } from './problem.js';
import type { SurfaceHeatFluxResult } from './types.js';

/** What a method finds. The driver adds the rest of the diagnostics. */
export type FluxSolution = Omit<SurfaceHeatFluxResult, 'diagnostics'> &
  Omit<Diagnostics, 'method' | 'residual'>;

/** A method of `surfaceHeatFlux`. It checks the values of its own parameters. */
export interface FluxSolver {
  parameters: readonly string[];
  solve(
    problem: FluxProblem,
    parameters: Record<string, unknown>,
    progress: ProgressCallback,
  ): FluxSolution;
}
