// The adjoint conjugate gradient method (Alifanov, 1974), on Duhamel's integral.
import { checkOptionalNumber } from '../../../core/check.js';
import { CausalConvolution } from '../../../regularize/causal-convolution.js';
import type { FluxSolver } from '../method.js';
import { allowedMisfit, checkUnknown, duhamel } from './duhamel.js';
import { EvenRecord } from './even-record.js';

/** A record needs iterations in proportion to its detail. The limit keeps the cost n log n. */
const MOST_ITERATIONS = 2000;

export const conjugateGradient: FluxSolver = {
  parameters: ['iterations', 'tolerance', 'alpha', 'unknown'],
  solve(problem, parameters, progress) {
    const given = checkOptionalNumber('method.iterations', parameters.iterations, {
      integer: true,
      min: 0,
      max: 100_000,
    });
    const tolerance = checkOptionalNumber('method.tolerance', parameters.tolerance, { above: 0 });
    const alpha = checkOptionalNumber('method.alpha', parameters.alpha, { min: 0 }) ?? 0;
    const unknown = checkUnknown(parameters.unknown);
    const record = new EvenRecord(problem, 'conjugate-gradient', progress);
    const { kernel, readings, surfaceOf } = duhamel(record, unknown);

    const isAutomatic = given === undefined && tolerance === undefined;
    const allowed = isAutomatic ? allowedMisfit(record) : 0;
    const limit = given ?? MOST_ITERATIONS;
    const { x, iterations } = new CausalConvolution(kernel).iterated(readings, alpha, (iterate) => {
      record.progress(iterate.iterations / Math.max(limit, 1));
      return (
        iterate.iterations >= limit ||
        iterate.misfit <= allowed ||
        iterate.change <= (tolerance ?? 0)
      );
    });
    if (given === undefined && iterations === limit) {
      const message = `"conjugate-gradient" had not fitted the log after ${limit} iterations. Use "tikhonov" or "smoother", whose work does not grow with the record's detail.`;
      record.warnings.push({ code: 'not-converged', message });
    }
    return record.report(
      surfaceOf(x),
      { iterations, alpha, unknown },
      isAutomatic ? 'discrepancy' : 'given',
    );
  },
};
