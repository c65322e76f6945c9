// The start of a record on a nonlinear wall, simulated with the flux that it starts with. It has
// the same jumps as the record and a known answer, so it shows what a march makes of them.
import { type Clock, clockOf } from '../../../core/clock.js';
import { constantSignal } from '../../../core/signal.js';
import { openFace } from '../../../models/boundary.js';
import type { Histories } from '../../../models/kirchhoff-march.js';
import { constantTable } from '../../../models/property.js';
import { simulate } from '../../../models/simulate.js';
import { iterateSmoother } from '../iterated-smoother.js';
import type { FluxProblem } from '../problem.js';
import { startingFlux } from './pilot.js';

interface Opening {
  clock: Clock;
  initialTemperature: number;
  /** The flux is positive outward, as in the march. */
  surface: Histories;
  /** The wall's temperature at the shallowest sensor. */
  atSensor: Float64Array;
}

/** The smoother gets at least this many readings, if there are as many. */
const FEWEST_OPENING_READINGS = 20;

/** `times` are elapsed ones, in s. */
export function simulateOpening(problem: FluxProblem, times: Float64Array): Opening {
  const { body, back, sensors, nearest } = problem;
  const clock = { ...clockOf(times), origin: problem.clock.origin };
  const early = firstPart(problem, clock.duration);
  const { estimate, initialTemperature } = iterateSmoother(early, {}, () => {});
  const flux = startingFlux(estimate);
  const [temperature, atSensor] = simulate({
    body,
    clock,
    front: openFace({ flux: constantSignal(flux) }),
    back,
    initial: problem.initial ?? constantTable(initialTemperature),
    depths: [0, sensors[nearest].depth],
  });
  const surface = { temperature, flux: times.map(() => -flux) };
  return { clock, initialTemperature, surface, atSensor };
}

/** The shallowest sensor's log alone, up to a time. */
function firstPart(problem: FluxProblem, duration: number): FluxProblem {
  const { elapsed, origin } = problem.clock;
  const sensor = problem.sensors[problem.nearest];
  let count = 0;
  for (let readings = 0; count < elapsed.length; count++) {
    if (elapsed[count] > duration && readings >= FEWEST_OPENING_READINGS) break;
    if (!Number.isNaN(sensor.temperature[count])) readings++;
  }
  return {
    ...problem,
    clock: { ...clockOf(elapsed.slice(0, count)), origin },
    sensors: [{ ...sensor, temperature: sensor.temperature.subarray(0, count) }],
    nearest: 0,
  };
}
