// What the sensors read, as a function of the amplitudes of the initial profile. The time
// steps are fixed, so that the model is smooth in them and can be differenced.
import { resampleCubic } from '../../core/interpolate.js';
import { constantSignal } from '../../core/signal.js';
import { addScaled, dot } from '../../core/vectors.js';
import { type Face, openFace, radiates, signalsOf } from '../../models/boundary.js';
import { buildGrid, chainOf, type Grid, integrate, probeAt } from '../../models/grid.js';
import { marchGrid } from '../../models/kirchhoff-march.js';
import { withLinearStepper } from '../../models/linear-stepper.js';
import { lossSlope, withNonlinearStepper } from '../../models/nonlinear-stepper.js';
import { productAt } from '../../models/property.js';
import { type Conduction, endsOf, type Stepper } from '../../models/stepper.js';
import { dependsOnTemperature, diffusionTime, frozenAt } from '../../models/wall.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { ProfileBasis } from './basis.js';
import { checkHeatSource, type HeatSource } from './heat-source.js';
import type { ProfileProblem } from './problem.js';

/** Early steps are this share of the time so far, which follows each mode as it fades. */
const GROWTH = 0.1;

/** Enough steps for the boundaries and sources, if they vary. */
export function usualTimeSteps({ body, clock, front, back, options }: ProfileProblem): number {
  const varies =
    [front, back].flatMap(signalsOf).some(({ kind }) => kind !== 'constant') ||
    body.layers.some(({ source }) => typeof source === 'function');
  const spans =
    options.radiation || options.source ? clock.duration / diffusionTime(body, body.thickness) : 0;
  return Math.ceil(Math.min(Math.max(400, varies ? clock.elapsed.length : 0, 100 * spans), 4000));
}

/** Profiles and readings are rises above `level`. The sensors' readings follow one another. */
export class ProfileModel {
  readonly basis: ProfileBasis;
  private readonly problem: ProfileProblem;
  private readonly level: number;
  private readonly grid: Grid;

  private readonly times: Float64Array;
  private readonly source?: HeatSource;
  /** Each node's volume over its heat capacity, without any factor that varies with temperature. */
  private readonly warming: Float64Array;

  constructor(
    problem: ProfileProblem,
    level: number,
    size: { modes: number; cells: number; timeSteps: number },
  ) {
    const { body, clock } = problem;
    this.problem = problem;
    this.level = level;
    this.grid = marchGrid(body, size.cells);
    const { depth } = this.grid;
    this.basis = new ProfileBasis(this.grid, size.modes);
    this.source = checkHeatSource(problem, this.grid);
    this.warming = chainOf(this.grid).mass.map((mass, j) => {
      const [from, to] = [depth[j - 1] ?? 0, depth[j + 1] ?? body.thickness];
      return integrate(body, () => 1, (from + depth[j]) / 2, (depth[j] + to) / 2) / mass;
    });
    const longest = clock.duration / size.timeSteps;
    const shortest = Math.min(
      diffusionTime(body, body.thickness) / size.cells ** 2,
      clock.steps[1] / 4,
    );
    const times = [0];
    for (let t = 0; t < clock.duration * (1 - 1e-9); times.push(t)) {
      t += Math.min(longest, Math.max(shortest, GROWTH * t));
    }
    this.times = Float64Array.from(times, (t) => (t * clock.duration) / times[times.length - 1]);
  }

  /** F. It is `NaN` if the steps fail. */
  readings(amplitudes: Float64Array): Float64Array {
    const { body, clock, front, back } = this.problem;
    const isLinear = !dependsOnTemperature(body) && !radiates(front) && !radiates(back);
    const conduction = { grid: this.grid, clock, front, back, reference: this.level };
    const start = this.basis.nodal(amplitudes);
    return (isLinear ? withLinearStepper : withNonlinearStepper)(conduction, (stepper) =>
      this.run(conduction, stepper, start, this.source),
    );
  }

  /** A: conduction alone, with the properties and the faces' radiation as they are at the level. */
  linearPart(): DenseMatrix {
    const { body, clock, front, back, logs } = this.problem;
    const frozen = frozenAt(body, this.level);
    const layers = frozen.layers.map((layer) => ({ ...layer, source: 0 }));
    const nodes = this.grid.spans.map(([first, last]) => this.grid.depth.subarray(first, last + 1));
    const quiet = (face: Face): Face =>
      face.held
        ? { held: constantSignal(0) }
        : openFace({
            coefficient: { ...face.coefficient, at: (t) => lossSlope(face, t, this.level) },
          });
    const grid = buildGrid({ ...frozen, layers }, nodes);
    const conduction = { grid, clock, front: quiet(front), back: quiet(back), reference: 0 };
    const matrix = createDense(logs.length * clock.elapsed.length, this.basis.shapes.length);
    withLinearStepper(conduction, (stepper) => {
      for (let j = 0; j < matrix.columns; j++) {
        columnOf(matrix, j).set(this.run(conduction, stepper, this.basis.shapes[j].slice()));
      }
    });
    return matrix;
  }

  /** Crank-Nicolson steps, with half of the source's heat added on either side (Strang, 1968). */
  private run(
    conduction: Conduction,
    stepper: Stepper,
    rise: Float64Array,
    source?: HeatSource,
  ): Float64Array {
    const { times } = this;
    const { clock, logs } = this.problem;
    const held = endsOf(conduction).filter(({ face }) => face.held);
    for (const { face, node } of held) rise[node] = face.held!.at(0) - conduction.reference;
    const probes = logs.map(({ depth }) => probeAt(this.grid, depth));
    const histories = logs.map(() => new Float64Array(times.length).fill(NaN));
    const [rate, trial] = [new Float64Array(rise.length), new Float64Array(rise.length)];
    const updateRate = (lead: number, t: number): void => {
      if (!source) return;
      for (let j = 0; j < rise.length; j++) trial[j] = this.level + rise[j] + lead * rate[j];
      this.heatingRate(source(trial, t), trial, rate);
      for (const { node } of held) rate[node] = 0;
    };
    updateRate(0, 0);
    for (let i = 0; i < times.length; i++) {
      if (i > 0) {
        const dt = times[i] - times[i - 1];
        stepper.states.write(0, addScaled(rise, rise, dt / 2, rate));
        if (!stepper.advance(0, 1, times[i - 1], dt, 0.5)) break;
        stepper.states.read(1, rise);
        updateRate(dt / 2, times[i]);
        addScaled(rise, rise, dt / 2, rate);
      }
      probes.forEach(
        ({ first, weights }, k) => (histories[k][i] = dot(weights, rise.subarray(first))),
      );
    }
    const count = clock.elapsed.length;
    const readings = new Float64Array(logs.length * count);
    histories.forEach((history, k) =>
      readings.set(resampleCubic(times, history, clock.elapsed), k * count),
    );
    return readings;
  }

  private heatingRate(power: Float64Array, temperature: Float64Array, out: Float64Array): void {
    const { body, spans } = this.grid;
    body.layers.forEach(({ capacity: { byTemperature } }, k) => {
      for (let j = spans[k][0]; j <= spans[k][1]; j++) {
        out[j] = power[j] * this.warming[j];
        if (byTemperature.length > 0) out[j] /= productAt(byTemperature, temperature[j]);
      }
    });
  }
}
