// The objective of a patch, and the Gauss-Newton iteration on it.
import { WellposedError } from '../../core/error.js';
import { extent } from '../../core/statistics.js';
import { dot } from '../../core/vectors.js';
import { chooseParameter } from '../../regularize/spectral/index.js';
import { type Roughness, roughnessOf } from '../../regularize/spline-patch.js';
import { solveCholesky } from '../../wasm/cholesky.js';
import type { DenseMatrix } from '../../wasm/matrices.js';
import { multiplyVector } from '../../wasm/multiply.js';
import {
  type Directions,
  directionsOf,
  solveFiltered,
  spectrumOf,
  type Standing,
} from './linearized.js';
import { gramOf, type PatchModel, type Trial } from './model.js';
import type { Settings } from './settings.js';
import { MESH_ERROR, rangeOf } from './weights.js';

/** Where an optimizer ended. */
export interface Ending {
  trial: Trial;
  iterations: number;
  converged: boolean;
}

/** The problem about a trial. A linear plate has only one. */
interface Linearization {
  jacobian: DenseMatrix;
  gram: DenseMatrix;
  directions?: Directions;
}

/** The relative steps at which the fit ends, and at which a search for its parameter does. */
const SETTLED = 1e-4;
const ROUGHLY_SETTLED = 0.05;
const MOST_SEARCHES = 8;
const MOST_HALVINGS = 12;

export class Fitting {
  readonly model: PatchModel;
  readonly settings: Settings;
  readonly first: Trial;
  /** The penalty is alpha / 2 times this form. */
  readonly roughness: Roughness;
  /** The readings that count. */
  readonly count: number;
  /** Called before each costly stage. */
  readonly tick: () => void;
  private atStart?: Linearization;
  private latest?: Linearization;

  constructor(model: PatchModel, settings: Settings, start: number, tick: () => void) {
    const { width, clock } = model.problem;
    const { verticesAlong: along, verticesInTime: inTime, lengthScale, timeScale } = settings;
    const area = width * clock.duration;
    const [xWeight, timeWeight] = [lengthScale / width, timeScale / clock.duration].map(
      (ratio) => 2 * area * ratio ** 2,
    );
    this.model = model;
    this.settings = settings;
    this.tick = tick;
    this.roughness = roughnessOf({ along, inTime }, xWeight, timeWeight);
    this.count = model.weights.filter((weight) => weight > 0).length;
    const first = model.evaluate(new Float64Array(model.basis.size).fill(start));
    if (!first || !Number.isFinite(first.misfit)) {
      const message = 'The wall cannot be simulated. Check its units, or raise method.substeps.';
      throw new WellposedError('no-solution', message);
    }
    this.first = first;
  }

  offsetOf({ vertices }: Trial): Float64Array {
    return vertices.map((value, j) => value - this.first.vertices[j]);
  }

  objective(trial: Trial, alpha: number): number {
    const offset = this.offsetOf(trial);
    return trial.misfit + (alpha / 2) * dot(offset, multiplyVector(this.roughness.matrix, offset));
  }

  /** A Hessian of the misfit, with that of the penalty. */
  penalized(hessian: DenseMatrix, alpha: number): DenseMatrix {
    const { data } = this.roughness.matrix;
    return { ...hessian, data: hessian.data.map((entry, k) => entry + alpha * data[k]) };
  }

  /** J'J where it was last formed. */
  get gram(): DenseMatrix {
    return (this.latest ?? this.linearize(this.first)).gram;
  }

  linearize(trial: Trial): Linearization {
    const isStart = trial === this.first || this.model.plate.isLinear;
    if (isStart && this.atStart) return (this.latest = this.atStart);
    this.latest = undefined;
    this.tick();
    const jacobian = this.model.jacobian(trial);
    this.tick();
    this.latest = { jacobian, gram: gramOf(jacobian) };
    if (!(extent(this.latest.gram.data)[1] > 0)) {
      const message =
        'No reading responds to the front face. Record for longer, and check the units.';
      throw new WellposedError('no-solution', message);
    }
    if (isStart) this.atStart = this.latest;
    return this.latest;
  }

  /** Alpha or the rank, chosen anew at each step until the patch roughly stands still. */
  chooseParameter(): number {
    const { filter, rule } = this.settings;
    const { sensors, gauges } = this.model.problem;
    const logs = sensors.length > 0 ? sensors : gauges;
    const leastNoise = Math.max(MESH_ERROR * rangeOf(logs), logs[0].roundingNoise);
    let trial = this.first;
    for (let search = 1; ; search++) {
      const linear = this.linearize(trial);
      const spectrum = spectrumOf(this.directionsFor(linear), this.standingOf(trial, linear));
      const leastRemainder = (spectrum.count - spectrum.values.length) * leastNoise ** 2;
      spectrum.remainder = Math.max(spectrum.remainder, leastRemainder);
      const { parameter } = chooseParameter(spectrum, filter, rule, { lowestCutoff: 1e-6 });
      if (this.model.plate.isLinear || search === MOST_SEARCHES) return parameter;
      const next = this.advance(trial, parameter);
      if (!next.trial || next.size <= ROUGHLY_SETTLED) return parameter;
      trial = next.trial;
    }
  }

  /** Gauss-Newton steps from the start, so that the result depends on the parameter alone. */
  solve(parameter: number): Ending {
    let trial = this.first;
    for (let iterations = 1; ; iterations++) {
      const next = this.advance(trial, parameter);
      trial = next.trial ?? trial;
      // Kinks in the tables can keep the last small step from lowering the objective.
      const tolerance = next.trial ? SETTLED : 100 * SETTLED;
      const converged = next.size <= tolerance || this.model.plate.isLinear;
      if (converged || !next.trial || iterations === this.settings.maxIterations) {
        return { trial, iterations, converged };
      }
    }
  }

  /** The next trial if a step, halved as needed, is no worse; and the full step's relative size. */
  private advance(trial: Trial, parameter: number): { trial?: Trial; size: number } {
    const { filter } = this.settings;
    const linear = this.linearize(trial);
    const standing = this.standingOf(trial, linear);
    const { offset, image, gradient } = standing;
    const isPenalized = filter === 'tikhonov';
    const rhs = image.map((value, j) => value - gradient[j]);
    const target =
      (isPenalized &&
        parameter > 0 &&
        solveCholesky(this.penalized(linear.gram, parameter), rhs)) ||
      solveFiltered(this.directionsFor(linear), standing, filter, parameter);
    const step = target.map((value, j) => value - offset[j]);
    const size = Math.sqrt(dot(step, step) / dot(target, target)) || 0;
    const before = isPenalized ? this.objective(trial, parameter) : this.first.misfit;
    for (let halvings = 0; halvings < (size > SETTLED ? MOST_HALVINGS : 1); halvings++) {
      this.tick();
      const next = this.model.evaluate(
        trial.vertices.map((value, j) => value + step[j] / 2 ** halvings),
      );
      // Truncation's subspace turns from step to step, so its misfit need only beat the start's.
      if (next && this.objective(next, isPenalized ? parameter : 0) <= before)
        return { trial: next, size };
    }
    return { size };
  }

  private standingOf(trial: Trial, { jacobian, gram }: Linearization): Standing {
    const offset = this.offsetOf(trial);
    return {
      offset,
      image: multiplyVector(gram, offset),
      gradient: multiplyVector(jacobian, trial.residuals),
      squares: 2 * trial.misfit,
      count: this.count,
    };
  }

  private directionsFor(linear: Linearization): Directions {
    const roughness = this.settings.filter === 'tikhonov' ? this.roughness : undefined;
    return (linear.directions ??= directionsOf(linear.gram, roughness));
  }
}
