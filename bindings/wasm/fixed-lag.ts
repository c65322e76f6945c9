import { F64, withArena } from './arena.js';
import type { InputPrior, Observed, UnknownStart } from './kalman.js';
import type { ModalSystem } from './modal.js';

/** The input and one more output at a time. The variance is in units of the noise's. */
interface LaggedEstimate {
  input: number;
  variance: number;
  output: number;
}

/** How well one time's readings were predicted. */
interface Surprise {
  /** The sum of the logarithms of the innovations' variances. */
  logVariances: number;
  /** The sum of their squares, each over its variance. */
  squares: number;
}

/** What fixed-lag smoothers of one system share. */
interface FixedLagSetup extends Observed {
  otherRow: Float64Array;
  /** The count of times whose estimates stay open. */
  window: number;
}

/**
 * Kalman smoothers, one for each prior, that take one time's readings at a time. Wasm memory lasts
 * for a call only, so their states live here and are copied in and out.
 */
export class FixedLagSmoothers {
  private readonly system: ModalSystem;
  private readonly priors: InputPrior[];
  private readonly window: number;
  private readonly n: number;
  private readonly packed: number;
  /** Rates, gains, disturbances, the input's row, the other row and the sensors' rows. */
  private readonly constants: Float64Array;
  /** For each prior: the state, its covariance, and a ring of two open estimates for each time. */
  private readonly memories: Float64Array[];
  private times = 0;

  constructor(setup: FixedLagSetup, priors: InputPrior[]) {
    const { system, readings, otherRow, window } = setup;
    const n = 2 * Math.ceil(system.rates.length / 2) + 2;
    const inputRow = new Float64Array(n).fill(1, n - 2, n - 1);
    const vectors = [
      system.rates,
      system.gains,
      readings.disturbances ?? [],
      inputRow,
      otherRow,
      ...system.rows,
    ];
    [this.system, this.priors, this.window, this.n] = [system, priors, window, n];
    this.packed = (n * (n + 2)) / 2;
    this.constants = new Float64Array(vectors.length * n);
    vectors.forEach((vector, k) => this.constants.set(vector, k * n));
    this.memories = priors.map(() => new Float64Array(n + this.packed + 2 * window * (n + 2)));
  }

  /** Sets the modes at the first time, and the doubt about them and about the input. */
  start(modes: Float64Array, unknown: UnknownStart[]): void {
    const { n } = this;
    const vectors = unknown.map(({ modes = [], level = 0, slope = 0, deviation }) => {
      const vector = new Float64Array(n);
      vector.set(modes);
      vector.set([level, slope], n - 2);
      return vector.map((entry) => entry * deviation);
    });
    const entry = (i: number, j: number): number =>
      vectors.reduce((sum, vector) => sum + vector[i] * vector[j], 0);
    const covariance: number[] = [];
    for (let i = 0; i < n; i += 2) {
      for (let j = 0; j <= i; j += 2) {
        covariance.push(entry(i, j), entry(i, j + 1), entry(i + 1, j), entry(i + 1, j + 1));
      }
    }
    for (const memory of this.memories) {
      memory.set(modes);
      memory.set(covariance, n);
    }
  }

  /** Takes the readings after a step, which is 0 the first time. A weight of 0 marks a missing one. */
  push(step: number, values: Float64Array, weights: Float64Array): Surprise[] {
    const { n, packed, window } = this;
    const sensors = this.system.rows.length;
    const open = 2 * Math.min(this.times, window);
    const slot = this.times++ % window;
    return withArena((arena) => {
      const { kernels } = arena;
      const constants = arena.put(this.constants);
      const vector = (k: number): number => constants + k * n * F64;
      const [steps, readings, readingWeights] = [[step], values, weights].map((x) => arena.put(x));
      const [transition, gains, scales, innovations, levelRow, work, state] = [
        3 * n,
        sensors * n,
        sensors,
        sensors,
        n,
        2 * n,
        this.memories[0].length,
      ].map((count) => arena.allocate(count));
      const covariance = state + n * F64;
      const estimates = covariance + packed * F64;
      const newest = estimates + 2 * slot * (n + 2) * F64;
      const tables = [transition, vector(5), gains, scales] as const;
      kernels.modalTransitions(n, vector(0), vector(1), 1, steps, transition);

      return this.priors.map(({ order, lambda }, k) => {
        const memory = this.memories[k];
        arena.write(state, memory);
        const shared = [n, sensors, 1, order, ...tables, 0] as const;
        const noise = [steps, readingWeights, vector(2)] as const;
        const logVariances = kernels.kalmanGains(
          ...shared,
          lambda,
          ...noise,
          covariance,
          levelRow,
          work,
        );
        kernels.kalmanFilter(...shared, readings, state, innovations, work);
        kernels.reviseEstimates(n, sensors, open, order, ...tables, innovations, estimates);
        kernels.openEstimate(n, covariance, state, vector(3), newest);
        kernels.openEstimate(n, covariance, state, vector(4), newest + (n + 2) * F64);
        memory.set(arena.view(state, memory.length));
        const squares = arena
          .view(innovations, sensors)
          .reduce((sum, value) => sum + value ** 2, 0);
        return { logVariances, squares };
      });
    });
  }

  /** The estimate under prior k for the time that lies `age` pushes back, within the window. */
  estimate(k: number, age: number): LaggedEstimate {
    const { n } = this;
    const slot = (this.times - 1 - age) % this.window;
    const first = n + this.packed + 2 * slot * (n + 2) + n;
    const memory = this.memories[k];
    return { input: memory[first], variance: memory[first + 1], output: memory[first + n + 2] };
  }
}
