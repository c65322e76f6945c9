// Murio's (1993) march where superposition fails. Simulating the wall behind the sensor, which is
// well posed, gives the flux there; the Kirchhoff march then carries both histories to the surface.
import { clockOf, type Clock } from '../../../core/clock.js';
import { typicalCells } from '../../../core/even-grid.js';
import { resample, resampleCubic } from '../../../core/interpolate.js';
import { stage } from '../../../core/progress.js';
import { dropMissing, evenSamples } from '../../../core/sampling.js';
import { sampledSignal } from '../../../core/signal.js';
import type { ProgressCallback } from '../../../core/types.js';
import type { Face } from '../../../models/boundary.js';
import { fluxBehind } from '../../../models/flux-behind.js';
import { type Histories, type KirchhoffMarch, marchGrid } from '../../../models/kirchhoff-march.js';
import { marchMollified } from '../../../models/mollified-march.js';
import { lossAt } from '../../../models/nonlinear-stepper.js';
import { constantTable, type Table } from '../../../models/property.js';
import { lagHistory } from '../../../models/sensor-lag.js';
import { simulate } from '../../../models/simulate.js';
import { partInFront, turnedRound } from '../../../models/wall-parts.js';
import { areaAt, diffusionTime } from '../../../models/wall.js';
import { centredDerivative } from '../../../regularize/centred-differences.js';
import { bump } from '../../../regularize/extension.js';
import { historySmoother } from '../../../regularize/history-smoother.js';
import { crossValidate, linesTrial } from '../../../regularize/mollifier-radius.js';
import { quasiOptimal } from '../../../regularize/quasi-optimality.js';
import type { FluxSolution } from '../method.js';
import type { FluxProblem } from '../problem.js';
import { noiseOf } from '../sensor-noise.js';
import { logWarnings } from './even-record.js';
import { simulateOpening } from './opening.js';
import { BLIND_SHARE } from './smoothing.js';

/** The sensor's true temperature, lightly smoothed, on even samples. */
interface SensorLog {
  clock: Clock;
  temperature: Float64Array;
}

/** The share of the readings' own radius that spares the simulation from following the noise. */
const LIGHT_SHARE = 0.5;

/** The march starts this share of the radius off the centre of a solid body, where no area is. */
const OFF_CENTRE = 1e-6;

/** A jump at the start disturbs the march for this many radii. */
const BLURRED_RADII = 6;

const SCHEME = { substeps: 4, theta: 0.55, dampedStart: true };

/** The steps from the sensor to the surface, and their kind. */
type Stepping = { steps: number; form: KirchhoffMarch['form'] };

export function marchNonlinear(
  problem: FluxProblem,
  given: number | undefined,
  stepping: Stepping,
  progress: ProgressCallback,
): FluxSolution {
  const { body, clock, sensors, nearest, back } = problem;
  const { depth, temperature: readings, timeConstant } = sensors[nearest];
  const cells = typicalCells(clock.elapsed);
  const step = clock.duration / cells;
  const present = dropMissing(clock.elapsed, readings);
  const even = resample(present.x, present.y, evenSamples(0, step, cells + 1));
  const ends = { left: 'parabola', right: 'parabola' } as const;
  const ownRadius = step * crossValidate(linesTrial([even], ends), 'gaussian');
  const logOf = (values: Float64Array): SensorLog => sensorLog(problem, values, step, ownRadius);
  const log = logOf(even);
  const invert = surfaceMarch(problem, log, stepping);
  progress(0.3);
  const delay = diffusionTime(body, depth);
  const least = Math.max(Math.min(log.clock.medianStep, ownRadius), BLIND_SHARE * delay);
  const ladder = { least, usual: 2 * ownRadius, most: clock.duration / 6 };
  const radius =
    given ?? quasiOptimal((trial) => invert(trial).flux, ladder, stage(progress, 0.3, 0.7));

  const surface = invert(radius);
  const blurred = BLURRED_RADII * Math.max(radius, ownRadius, step);
  const count = Math.min(even.length, Math.ceil((2 * blurred + delay) / step) + 1);
  const opening = simulateOpening(problem, evenSamples(0, step, count));
  const openingLog = logOf(lagHistory(opening.atSensor, opening.clock.steps, timeConstant));
  const marched = surfaceMarch(problem, openingLog, stepping)(radius);
  // The march does to the start of the record what it does to the simulated one: undo that.
  for (const name of ['temperature', 'flux'] as const) {
    const times = log.clock.elapsed.filter((t) => t < blurred);
    const truth = resampleCubic(opening.clock.elapsed, opening.surface[name], times);
    const found = resampleCubic(openingLog.clock.elapsed, marched[name], times);
    times.forEach((t, i) => {
      surface[name][i] += bump((t / blurred) ** 2) * (truth[i] - found[i]);
    });
  }

  const initial = problem.initial ?? constantTable(opening.initialTemperature);
  const front = { held: sampledSignal(log.clock, surface.temperature) };
  const depths = sensors.map((sensor) => sensor.depth);
  const restore = (values: Float64Array): Float64Array =>
    resampleCubic(log.clock.elapsed, values, clock.elapsed);
  const fitted = simulate(
    { body, clock: log.clock, front, back, initial, depths },
    { scheme: SCHEME },
  );
  return {
    flux: restore(surface.flux).map((flux) => -flux),
    surfaceTemperature: restore(surface.temperature),
    fitted: fitted.map((history, k) =>
      restore(lagHistory(history, log.clock.steps, sensors[k].timeConstant)),
    ),
    ...(!problem.initial && { initialTemperature: opening.initialTemperature }),
    parameters: { radius, ...stepping },
    rule: given === undefined ? 'quasi-optimality' : 'given',
    noise: noiseOf(problem, 0),
    warnings: logWarnings(problem, 'mollification', !clock.isEven || readings.includes(NaN)),
  };
}

/** From readings `step` s apart. `radius` suits the readings themselves, and is in s. */
function sensorLog(
  { clock, sensors, nearest }: FluxProblem,
  even: Float64Array,
  step: number,
  radius: number,
): SensorLog {
  const light = (LIGHT_SHARE * radius) / step;
  const smoothed = historySmoother(light, 'odd')(even);
  const rate = centredDerivative(smoothed, step);
  const unlagged = smoothed.map((value, i) => value + sensors[nearest].timeConstant * rate[i]);

  const cells = even.length - 1;
  const kept = Math.min(cells, Math.ceil((2 * cells) / light));
  const sparse = evenSamples(0, (step * cells) / kept, kept + 1);
  return {
    clock: { ...clockOf(sparse), origin: clock.origin },
    temperature: resampleCubic(evenSamples(0, step, cells + 1), unlagged, sparse),
  };
}

/** The flux at the sensor, in the direction of depth. */
function sensorFlux(
  problem: FluxProblem,
  { clock, temperature }: SensorLog,
  start: Table,
): Float64Array {
  const { body, back, sensors, nearest } = problem;
  const { depth } = sensors[nearest];
  if (depth === body.thickness)
    return temperature.map((value, i) => -intake(back, value, clock.elapsed[i]));
  return fluxBehind({ body, clock, back, initial: start }, depth, temperature, { scheme: SCHEME });
}

/** The flux that an open face takes in. */
function intake(face: Face, temperature: number, elapsed: number): number {
  return face.held ? 0 : -lossAt(face, elapsed, temperature);
}

/** The histories of the surface for a radius in s, with both fluxes positive outward. */
function surfaceMarch(
  problem: FluxProblem,
  log: SensorLog,
  { steps, form }: Stepping,
): (radius: number) => Histories {
  const { body, sensors, nearest } = problem;
  const { depth } = sensors[nearest];
  const { origin, medianStep: step } = log.clock;
  const initial = problem.initial ?? constantTable(log.temperature[0]);
  const outward = sensorFlux(problem, log, initial).map((flux) => -flux);
  const atSensor = { temperature: log.temperature, flux: outward };
  if (depth === 0) {
    return (radius) => {
      const smooth = historySmoother(radius / step, 'odd');
      return { temperature: smooth(atSensor.temperature), flux: smooth(atSensor.flux) };
    };
  }
  const reach = areaAt(body, depth) > 0 ? depth : (1 - OFF_CENTRE) * depth;
  const grid = marchGrid(turnedRound(partInFront(body, reach)), steps);
  const setup = { grid, start: origin, step, form, ends: 'odd' } as const;
  return (radius) => marchMollified(setup, radius, atSensor, [reach])[0];
}
