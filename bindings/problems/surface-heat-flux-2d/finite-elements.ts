import { rowsOf, transposeField } from '../../core/field.js';
import type { Stencil } from '../../core/interpolate.js';
import type { Diagnostics, Warning } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { constantTable } from '../../models/property.js';
import { diffusionTime } from '../../models/wall.js';
import { evaluatePatch, splinesAt } from '../../regularize/spline-patch.js';
import { solveCholesky } from '../../wasm/cholesky.js';
import { columnOf, type DenseMatrix } from '../../wasm/matrices.js';
import { factorSvd } from '../../wasm/svd.js';
import { descend } from './descents.js';
import { type Ending, Fitting } from './fitting.js';
import { fluxAt, PatchModel, temperatureAt } from './model.js';
import type { Problem, Solution, Solver } from './problem.js';
import { checkSettings, PARAMETERS, type Settings } from './settings.js';
import type { SurfaceField } from './types.js';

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
      ...surfaceOf(fitting, ending, covariance),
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
      warnings: convergenceWarnings(settings, ending),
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

function surfaceOf(
  { model, settings }: Fitting,
  { trial }: Ending,
  covariance?: Float64Array,
): Pick<Solution, 'flux' | 'fluxError' | 'surfaceTemperature'> {
  const { mesh } = model.plate.setup;
  const { x, width } = model.problem;
  const along = settings.verticesAlong;
  const field = (data: Float64Array): SurfaceField => ({
    data,
    width: x.length,
    height: model.sampled.length,
  });
  const temperatures = Array.from(x, (at) => temperatureAt(mesh, at, 0));
  const surfaceTemperature = field(model.read(trial.history, temperatures));
  if (settings.unknown === 'temperature') {
    const fluxes = Array.from(x, (at) => fluxAt(mesh, at, 'front'));
    return { flux: field(model.read(trial.history, fluxes)), surfaceTemperature };
  }
  const xs = Array.from(x, (at) => splinesAt(along, at / width));
  const times = model.sampled.map((level) => model.basis.levels[level]);
  return {
    flux: field(evaluatePatch(trial.vertices, along, xs, times)),
    ...(covariance && { fluxError: field(deviations(covariance, along, xs, times)) }),
    surfaceTemperature,
  };
}

/** The standard deviation of a patch at each x and time. */
function deviations(
  covariance: Float64Array,
  along: number,
  xs: Stencil[],
  times: Stencil[],
): Float64Array {
  const size = Math.sqrt(covariance.length);
  const errors = new Float64Array(xs.length * times.length);
  const [vertices, weights] = [new Int32Array(16), new Float64Array(16)];
  return errors.map((_, m) => {
    const [x, time] = [xs[m % xs.length], times[Math.floor(m / xs.length)]];
    for (let a = 0; a < 16; a++) {
      vertices[a] = (time.first + (a >> 2)) * along + x.first + (a & 3);
      weights[a] = time.weights[a >> 2] * x.weights[a & 3];
    }
    let variance = 0;
    for (let a = 0; a < 16; a++) {
      for (let b = 0; b < 16; b++) {
        variance += weights[a] * weights[b] * covariance[vertices[a] * size + vertices[b]];
      }
    }
    return Math.sqrt(Math.max(variance, 0));
  });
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

function convergenceWarnings(
  { optimizer }: Settings,
  { converged, iterations }: Ending,
): Warning[] {
  if (converged) return [];
  const cure = optimizer === 'gauss-newton' ? 'check the property tables' : 'use "gauss-newton"';
  const message = `"${optimizer}" had not converged after ${iterations} steps. Raise method.maxIterations, smooth more, or ${cure}.`;
  return [{ code: 'not-converged', message }];
}
