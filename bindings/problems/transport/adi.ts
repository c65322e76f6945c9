// With constant coefficients, all rows of a rectangle share one matrix, and so do all columns.
import { SLOTS, type Stepper } from '../../models/stepper.js';
import { withAdiStepper } from '../../wasm/adi.js';
import type { Tridiagonal } from '../../wasm/tridiagonal.js';
import { Balance } from './balance.js';
import { constantCoefficient } from './coefficients.js';
import { gridDomain } from './grid.js';
import { joinRates, measureRates } from './limits.js';
import { heldFaces, heldValue, isHeld, isUniform, type Problem, valueOverStep } from './problem.js';
import type { Engine } from './steppers.js';
import { bandsAlong, frozenStiffness, needsNoPivots } from './stiffness.js';

/** One direction as a problem on a line, with its stiffness per unit mass. */
interface Line {
  balance: Balance;
  rates: Tridiagonal;
  /** It needs no row exchanges. */
  isSafe: boolean;
}

/** The engine on the batched kernel, or undefined if the problem does not suit it. */
export function adiEngine(problem: Problem): Engine | undefined {
  const { capacity, domain } = problem;
  if (!isUniform(problem)) return undefined;
  const lines = [0, 1].map((direction) => lineAlong(problem, direction));
  if (!lines.every(({ isSafe }) => isSafe)) return undefined;
  const [alongX, alongY] = lines.map(({ balance }) => measureRates(balance, 0, balance.mass));
  const isConstant = domain.outerFaces.every(({ condition }) => condition.value.isConstant);

  return {
    ratesAt: () => joinRates(alongX, alongY, (a, b) => a + b),
    withStepper: (work) =>
      withAdiStepper(lines[0].rates, lines[1].rates, SLOTS, (stepper) => {
        const source = new Float64Array(capacity.length);
        for (let k = 0; k < source.length; k++)
          source[k] = problem.reaction.atNode(k, 0, 0) / capacity[0];
        const loadRim = rimLoader(problem, lines, source, (node, load) =>
          stepper.setLoad(node, load),
        );
        stepper.setLoads(source);
        if (isConstant) loadRim(0, 1, 1);
        const advance: Stepper['advance'] = (from, to, t, dt, theta) => {
          if (!isConstant) loadRim(t, dt, theta);
          stepper.step(from, to, dt, theta);
          return true;
        };
        return work({ states: stepper.states, advance });
      }),
  };
}

function lineAlong(problem: Problem, direction: number): Line {
  const domain = gridDomain([problem.domain.axes[direction]]);
  const diffusivity = problem.diffusivity[direction];
  const still = constantCoefficient(0);
  const balance = new Balance({
    ...problem,
    domain,
    diffusivity: [diffusivity, diffusivity],
    velocity: [problem.velocity[direction], still],
    reaction: still,
  });
  const rates = bandsAlong(balance, frozenStiffness(balance, 0, balance.mass));
  const isSafe = needsNoPivots(rates);
  for (const band of [rates.lower, rates.diagonal, rates.upper]) {
    balance.mass.forEach((mass, i) => (band[i] /= mass || 1));
  }
  return { balance, rates, isSafe };
}

/** Returns what sets the loads of the boundary nodes for a step. */
function rimLoader(
  { domain }: Problem,
  lines: Line[],
  source: Float64Array,
  setLoad: (node: number, load: number) => void,
): (t: number, dt: number, theta: number) => void {
  const width = domain.axes[0].nodes.length;
  const held = heldFaces(domain);
  const open = domain.outerFaces
    .filter((face) => !isHeld(face))
    .map((face) => {
      const { balance } = lines[face.normalY === 0 ? 0 : 1];
      const end = balance.problem.domain.outerFaces[face.normalX + face.normalY < 0 ? 0 : 1];
      return { face, gain: balance.exchange(end, 0, 0).gain / balance.mass[end.from] };
    });
  const load = new Float64Array(source.length);
  const weighed = new Float64Array(source.length);
  const outflow = ({ rates }: Line, i: number, node: number, stride: number): number =>
    rates.lower[i] * (weighed[node - stride] ?? 0) +
    rates.diagonal[i] * weighed[node] +
    rates.upper[i] * (weighed[node + stride] ?? 0);

  return (t, dt, theta) => {
    for (const { face } of open) load[face.from] = source[face.from];
    for (const { face, gain } of open) {
      load[face.from] += gain * valueOverStep(face, t, dt, theta);
      setLoad(face.from, load[face.from]);
    }
    // A held side gets the load under which its given values solve the equation along the side.
    // That gives the sweeps consistent ends, and keeps the second order when the values move.
    for (const face of held) {
      const before = heldValue(face, t);
      const change = heldValue(face, t + dt) - before;
      weighed[face.from] = before + theta * change;
      load[face.from] = change / dt;
    }
    for (const { from } of held) {
      const alongX = outflow(lines[0], from % width, from, 1);
      const alongY = outflow(lines[1], Math.floor(from / width), from, width);
      setLoad(from, load[from] + alongX + alongY);
    }
  };
}
