import { rowsOf, transposeField } from '../../core/field.js';
import type { Diagnostics, Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { constantTable } from '../../models/property.js';
import { diffusionTime } from '../../models/wall.js';
import { solveCholesky } from '../../wasm/cholesky.js';
import { columnOf, type DenseMatrix } from '../../wasm/matrices.js';
import { factorSvd } from '../../wasm/svd.js';
import { descend } from './descents.js';
import { type Ending, Fitting } from './fitting.js';
import { PatchModel } from './model.js';
import type { Problem, Solution, Solver } from './problem.js';
import { checkSettings, PARAMETERS, type Settings } from './settings.js';
import { fluxAtSpacing, surfaceOf } from './surface.js';
import { zigzagWarnings } from './warnings.js';

/** Costly stages that a fit usually has. Only the progress report depends on it. */
const USUAL_STAGES = 12;

export const finiteElements: Solver = {
  parameters: PARAMETERS,
  solve(problem, parameters, progress) {
    const settings = checkSettings(problem, parameters);
    const initial = problem.initial ?? constantTable(earlyMean(problem));
    const model = new PatchModel(problem, settings, initial);
    let stages = 0;
    const tick = (): void => progress(stages / (USUAL_STAGES + stages++));
    const start = settings.unknown === 'flux' ? 0 : initial.value[0];
    const fitting = new Fitting(model, settings, start, tick);

    const name = settings.filter === 'tikhonov' ? 'alpha' : 'rank';
    const parameter = settings[name] ?? fitting.chooseParameter();
    const alpha = name === 'alpha' ? parameter : 0;
    const ending =
      settings.optimizer === 'gauss-newton' ? fitting.solve(parameter) : descend(fitting, alpha);
    const { trial, iterations } = ending;
    const { noise, covariance } = uncertaintyOf(
      fitting,
      ending,
      alpha,
      name === 'rank' ? parameter : undefined,
    );
    const logs = { data: trial.predicted, width: model.logs.length, height: model.sampled.length };
    const chosen = Object.entries({ ...settings, [name]: parameter });
    return {
      ...surfaceOf(fitting, ending, problem.x, covariance),
      fitted: rowsOf(transposeField(logs)).map((row) => row.slice()),
      ...(!problem.initial && { initialTemperature: initial.value[0] }),
      objective: fitting.objective(trial, alpha),
      iterations,
      ...(settings.eigenbasis && eigenbasisOf(model.hessian(trial))),
      parameters: Object.fromEntries(
        chosen.filter(([, value]) => value !== undefined),
      ) as Diagnostics['parameters'],
      rule: settings[name] === undefined ? settings.rule : 'given',
      noise,
      warnings: [
        ...fitWarnings(settings, ending),
        ...zigzagWarnings(fluxAtSpacing(fitting, ending)),
      ],
    };
  },
};

/** The mean of the readings from before heat can arrive, or else of the earliest. */
function earlyMean({ body, clock, sensors }: Problem): number {
  const arrivals = sensors.map(({ depth }) => diffusionTime(body, depth) / 25);
  const latest = Math.max(...arrivals);
  let [sum, count] = [0, 0];
  for (let i = 0; count === 0 || clock.elapsed[i] <= latest; i++) {
    const isFirst = count === 0;
    sensors.forEach(({ readings }, k) => {
      if (Number.isNaN(readings[i]) || !(isFirst || clock.elapsed[i] <= arrivals[k])) return;
      sum += readings[i];
      count++;
    });
  }
  return sum / count;
}

/** The first log's noise and, under a penalty, the covariance of the vertices. */
function uncertaintyOf(
  fitting: Fitting,
  { trial }: Ending,
  alpha: number,
  rank?: number,
): { noise: number; covariance?: Float64Array } {
  if (fitting.settings.optimizer !== 'gauss-newton') fitting.linearize(trial);
  const { gram, count, model } = fitting;
  const size = gram.rows;
  const identity = gram.data.map((_, k) => Number(k % (size + 1) === 0));
  const inverse = alpha > 0 ? solveCholesky(fitting.penalized(gram, alpha), identity) : undefined;
  const freedom = count - (inverse ? dot(inverse, gram.data) : (rank ?? size));
  const noise = model.logs[0].noise ?? Math.sqrt((2 * trial.misfit) / Math.max(freedom, 1));
  return { noise, covariance: inverse?.map((entry) => entry * noise ** 2) };
}

/** The singular pairs of a symmetric matrix are opposed where its eigenvalue is negative. */
function eigenbasisOf(hessian: DenseMatrix): Pick<Solution, 'eigenvalues' | 'eigenvectors'> {
  const { u, values, v } = factorSvd(hessian);
  const signed = values.map((value, j) =>
    dot(columnOf(u, j), columnOf(v, j)) < 0 ? -value : value,
  );
  const order = [...signed.keys()].sort((i, j) => signed[j] - signed[i]);
  return {
    eigenvalues: Float64Array.from(order, (j) => signed[j]),
    eigenvectors: order.map((j) => columnOf(v, j).slice()),
  };
}

function fitWarnings({ optimizer, alpha }: Settings, { converged, iterations }: Ending): Warning[] {
  const warnings: Warning[] = [];
  if (alpha === 0) {
    const message =
      'With method.alpha 0, noise and rounding set what the data cannot see. Leave it out.';
    warnings.push({ code: 'noise-amplified', message });
  }
  if (!converged) {
    const cure = optimizer === 'gauss-newton' ? 'check the property tables' : 'use "gauss-newton"';
    const message = `"${optimizer}" had not converged after ${iterations} steps. Raise method.maxIterations, smooth more, or ${cure}.`;
    warnings.push({ code: 'not-converged', message });
  }
  return warnings;
}
