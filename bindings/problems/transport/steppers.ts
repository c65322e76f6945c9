import { WellposedError } from '../../core/error.js';
import { SLOTS, type Stepper } from '../../models/stepper.js';
import { withPlainStates } from '../../wasm/plain-states.js';
import { withThetaStepper } from '../../wasm/theta.js';
import { adiEngine } from './adi.js';
import { Balance } from './balance.js';
import { ImplicitStep } from './implicit-step.js';
import { measureRates, type Rates } from './limits.js';
import { hasFixedMatrix, heldValue, type Problem, valueOverStep } from './problem.js';
import { bandsAlong, frozenStiffness, needsNoPivots } from './stiffness.js';

/** A way to step one problem. */
export interface Engine {
  ratesAt(t: number, u: Float64Array): Rates;
  withStepper<Result>(work: (stepper: Stepper) => Result): Result;
}

/** A step that fails is halved, down to this share of the usual one. */
const SHORTEST_STEP = 1e-7;

/** The fastest engine that can take the problem. */
export function chooseEngine(problem: Problem): Engine {
  const adi = problem.isSplit ? adiEngine(problem) : undefined;
  if (adi) return adi;
  const balance = new Balance(problem);
  return {
    ratesAt: (t, u) => measureRates(balance, t, u),
    withStepper: lineStepper(balance) ?? generalStepper(balance),
  };
}

/** A line with one matrix runs on the θ kernel, if it needs no row exchanges. */
function lineStepper(balance: Balance): Engine['withStepper'] | undefined {
  const { problem, mass, held, open } = balance;
  const { domain, reaction } = problem;
  if (domain.axes.length !== 1 || !hasFixedMatrix(problem)) return undefined;
  const stiffness = bandsAlong(balance, frozenStiffness(balance, 0, mass));
  if (!needsNoPivots(stiffness)) return undefined;
  for (const { from } of held) stiffness.diagonal[from] = 1;
  const source = domain.volumes.map((volume, node) => volume * reaction.atNode(node, 0, 0));
  const ends = open.map((face) => ({ face, gain: balance.exchange(face, 0, 0).gain }));
  const load = source.slice();

  return (work) =>
    withThetaStepper({ mass, stiffness }, SLOTS, (stepper) => {
      source.forEach((value, node) => stepper.setLoad(node, value));
      const advance: Stepper['advance'] = (from, to, t, dt, theta) => {
        for (const face of held) stepper.setLoad(face.from, heldValue(face, t + dt));
        for (const face of open) load[face.from] = source[face.from];
        for (const { face, gain } of ends) {
          load[face.from] += gain * valueOverStep(face, t, dt, theta);
          stepper.setLoad(face.from, load[face.from]);
        }
        stepper.step(from, to, dt, theta);
        return true;
      };
      return work({ states: stepper.states, advance });
    });
}

function generalStepper(balance: Balance): Engine['withStepper'] {
  const { clock, reactionTheta, substeps } = balance.problem.scheme;
  const shortest = (SHORTEST_STEP * clock.medianStep) / (substeps === 'auto' ? 1000 : substeps);
  return (work) =>
    withPlainStates(balance.mass.length, SLOTS, (states, space) => {
      const step = new ImplicitStep(balance, space);
      const advance: Stepper['advance'] = (from, to, t, dt, theta) => {
        step.refusal = undefined;
        const weights = { dt, theta, reactionTheta: reactionTheta ?? theta };
        const next = step.take(states.read(from), t, t + dt, weights);
        if (next) states.write(to, next);
        else if (dt < shortest) throw step.refusal ?? lostSolution(clock.origin + t);
        return next !== undefined;
      };
      return work({ states, advance });
    });
}

function lostSolution(t: number): WellposedError {
  return new WellposedError(
    'no-solution',
    `u cannot be followed beyond t = ${t} s. It may blow up there: check reaction, diffusivity and their units.`,
  );
}
