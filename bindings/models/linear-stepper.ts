import { withThetaStepper } from '../wasm/theta.js';
import { chainOf, systemOf } from './grid.js';
import { SourceLoad } from './sources.js';
import { type Conduction, endsOf, overStep, SLOTS, type Stepper } from './stepper.js';

/** Runs `work` with a stepper for a problem in which nothing depends on temperature. */
export function withLinearStepper<Result>(
  problem: Conduction,
  work: (stepper: Stepper) => Result,
): Result {
  const { grid, clock, reference } = problem;
  const ends = endsOf(problem);
  const system = systemOf(chainOf(grid));
  const { lower, diagonal, upper } = system.stiffness;
  for (const { node } of ends.filter(({ face }) => face.held)) {
    system.mass[node] = lower[node] = upper[node] = 0;
    diagonal[node] = 1;
  }
  const sources = new SourceLoad(grid, clock.origin);

  return withThetaStepper(system, SLOTS, (stepper) => {
    let loaded: Float64Array | undefined;
    const advance: Stepper['advance'] = (from, to, t, dt, theta) => {
      if (!loaded || sources.varies) {
        loaded = sources.over(t, dt, theta);
        loaded.forEach((load, node) => stepper.setLoad(node, load));
      }
      for (const { face, node, area } of ends) {
        if (face.held) {
          stepper.setLoad(node, face.held.at(t + dt) - reference);
          continue;
        }
        const coefficient = overStep(face.coefficient, t, dt, theta);
        const convected = coefficient * (overStep(face.ambient, t, dt, theta) - reference);
        const flux = overStep(face.flux, t, dt, theta);
        stepper.setDiagonal(node, diagonal[node] + area * coefficient);
        stepper.setLoad(node, loaded[node] + area * (flux + convected));
      }
      stepper.step(from, to, dt, theta);
      return true;
    };
    return work({ states: stepper.states, advance });
  });
}
