import { WellposedError } from '../../core/error.js';
import { extent } from '../../core/statistics.js';
import type { Stepper } from '../../models/stepper.js';
import {
  adaptiveMarcher,
  CURRENT,
  fixedMarcher,
  INITIAL,
  type Marcher,
} from '../../models/time-marching.js';
import { joinRates, limitsOf, type Rates } from './limits.js';
import { hasFixedMatrix, heldFaces, heldValue, type Problem } from './problem.js';
import { chooseEngine } from './steppers.js';

/** States at which the limits are measured again, if they can change. */
const CHECKPOINTS = 16;

/** The data jump if an explicit first step would move u by this share of its range. */
const JUMP = 0.25;

/** Steps through the clock. `later` holds the last state, or all after the first for a history. */
export function march(
  problem: Problem,
  start: Float64Array,
): { later: Float64Array[]; rates: Rates } {
  const { clock, keepsHistory, progress } = problem.scheme;
  const { elapsed, steps } = clock;
  const last = elapsed.length - 1;
  const engine = chooseEngine(problem);
  const isFixed = hasFixedMatrix(problem);
  const spacing = isFixed ? Infinity : Math.ceil(last / CHECKPOINTS);
  let rates = engine.ratesAt(0, start);
  const later: Float64Array[] = [];
  if (last === 0) return { later, rates };

  engine.withStepper((stepper) => {
    stepper.states.write(CURRENT, start);
    const advance = chooseMarcher(problem, stepper, start, rates);
    for (let i = 1, checkpoint = spacing; i <= last; i++) {
      advance(elapsed[i - 1], steps[i]);
      progress(i / (last + 1));
      const isKept = keepsHistory || i === last;
      const isChecked = i === checkpoint || i === last;
      if (!isKept && !isChecked) continue;
      const u = stepper.states.read(CURRENT);
      requireFinite(u, problem, rates);
      if (isKept) later.push(u);
      if (!isChecked || isFixed) continue;
      rates = joinRates(rates, engine.ratesAt(elapsed[i], u), Math.max);
      checkpoint += spacing;
    }
  });
  return { later, rates };
}

/** A copy of u in which the held nodes have their values of the time t. */
export function withHeldValues({ domain }: Problem, u: Float64Array, t: number): Float64Array {
  const copy = u.slice();
  for (const face of heldFaces(domain)) copy[face.from] = heldValue(face, t);
  return copy;
}

function chooseMarcher(
  problem: Problem,
  stepper: Stepper,
  start: Float64Array,
  rates: Rates,
): Marcher {
  const { clock, substeps, theta, dampedStart } = problem.scheme;
  const [min, max] = extent(start);
  if (substeps === 'auto') {
    stepper.states.write(INITIAL, start);
    const floor = 1e-8 * Math.max(-min, max);
    return adaptiveMarcher(stepper, Math.max(max - min, floor), clock.duration / 32);
  }
  const dt = clock.steps[1] / substeps;
  const jumps = (): boolean =>
    dt * rates.own > 1 &&
    (!stepper.advance(CURRENT, INITIAL, 0, dt, 0) ||
      stepper.states.compare(CURRENT, INITIAL) > JUMP * (max - min));
  const isDamped = dampedStart ?? jumps();
  if (isDamped && problem.isSplit) return gradedMarcher(stepper, substeps, theta, 1 / rates.own);
  return fixedMarcher(stepper, { substeps, theta, dampedStart: isDamped });
}

/**
 * Implicit split steps hardly damp what is rough in both directions. Steps that double from
 * `shortest` up to the first do: each removes its own band of wavelengths.
 */
function gradedMarcher(
  stepper: Stepper,
  substeps: number,
  theta: number,
  shortest: number,
): Marcher {
  const single = fixedMarcher(stepper, { substeps: 1, theta, dampedStart: false });
  const graded = (dt: number): void => {
    if (dt <= shortest) return single(0, dt);
    graded(dt / 2);
    single(dt / 2, dt / 4);
    single(0.75 * dt, dt / 4);
  };
  return (t, interval) => {
    const dt = interval / substeps;
    for (let i = 0; i < substeps; i++) {
      if (t === 0 && i === 0) graded(dt);
      else single(t + i * dt, dt);
    }
  };
}

function requireFinite(u: Float64Array, { scheme }: Problem, rates: Rates): void {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += 0 * u[i];
  if (sum === 0) return;
  const { stabilityLimit } = limitsOf(rates, scheme);
  const cure = Number.isFinite(stabilityLimit)
    ? `Keep the steps under the stability limit of ${stabilityLimit.toPrecision(4)} s, or raise theta.`
    : 'Check reaction, the boundaries and their units.';
  throw new WellposedError('no-solution', `u grew beyond all bounds. ${cure}`);
}
