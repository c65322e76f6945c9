import { type Material, withHeatBalance } from '../wasm/conduction.js';
import { type OpenFace, STEFAN_BOLTZMANN } from './boundary.js';
import type { Grid } from './grid.js';
import { SourceLoad } from './sources.js';
import { type Conduction, endsOf, SLOTS, type Stepper } from './stepper.js';
import { temperatureCurve } from './temperature-curve.js';

const MOST_ITERATIONS = 20;

/** A Newton step this much smaller than the first leaves an error of about its square. */
const CONVERGED = 1e-4;

/** Runs `work` with a stepper that solves each θ step by Newton's method. */
export function withNonlinearStepper<Result>(
  problem: Conduction,
  work: (stepper: Stepper) => Result,
): Result {
  const { grid, clock, reference } = problem;
  const ends = endsOf(problem);
  const sources = new SourceLoad(grid, clock.origin);
  const system = { ...grid, materials: materialsOf(grid, reference) };

  return withHeatBalance(system, SLOTS, (balance) => {
    const { states } = balance;
    const advance: Stepper['advance'] = (from, to, t, dt, theta) => {
      balance.begin(from, to, dt, theta, sources.over(t, dt, theta));
      const earlierLoss = ends.map(({ face, node }) => {
        if (!face.held) return lossAt(face, t, reference + states.get(from, node));
        states.set(to, node, face.held.at(t + dt) - reference);
        return 0;
      });
      let tolerance = 0;
      for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        balance.linearize(to, dt, theta);
        ends.forEach(({ face, node, area }, side) => {
          if (face.held) return balance.hold(node);
          const temperature = reference + states.get(to, node);
          const loss = theta * lossAt(face, t + dt, temperature) + (1 - theta) * earlierLoss[side];
          balance.addLoss(node, area * loss, area * theta * lossSlope(face, t + dt, temperature));
        });
        // Full steps can cycle across a sharp peak of the heat capacity.
        const change = balance.correct(to, iteration >= 6 && iteration % 2 === 0 ? 0.5 : 1);
        if (!Number.isFinite(change)) return false;
        const rounding = 1e-11 * (Math.abs(reference) + Math.abs(states.get(to, 0)));
        tolerance ||= Math.max(CONVERGED * change, rounding);
        if (change <= tolerance) return true;
      }
      return false;
    };
    return work({ states, advance });
  });
}

/** The grid's runs of cells, with curves in the rise above `reference`. */
export function materialsOf({ body, spans }: Grid, reference: number): Material[] {
  const one = temperatureCurve([], reference);
  return body.layers.flatMap((layer, index) => {
    const [first, last] = spans[index];
    const conductivity = temperatureCurve(layer.conductivity.byTemperature, reference);
    const capacity = temperatureCurve(layer.capacity.byTemperature, reference);
    const material = { firstNode: first, cells: last - first, conductivity, capacity };
    const contact = { firstNode: last, cells: 1, conductivity: one, capacity: one };
    return layer.contactResistance > 0 ? [material, contact] : [material];
  });
}

/** The flux that leaves through a face, in W/m². */
export function lossAt(face: OpenFace, t: number, temperature: number): number {
  const ambient = face.ambient.at(t);
  const convected = face.coefficient.at(t) * (temperature - ambient);
  // The odd power keeps the loss rising where a trial temperature is below zero.
  const emitted = temperature * Math.abs(temperature) ** 3;
  const radiated = face.emissivity * STEFAN_BOLTZMANN * (emitted - ambient ** 4);
  return convected + radiated - face.flux.at(t);
}

/** The derivative of `lossAt` by temperature, in W/m²/K. */
export function lossSlope(face: OpenFace, t: number, temperature: number): number {
  const radiative = 4 * face.emissivity * STEFAN_BOLTZMANN * Math.abs(temperature) ** 3;
  return face.coefficient.at(t) + radiative;
}
