// Reduces a chain of hundreds of nodes to one or two dozen modes, by Galerkin projection on its
// responses to exponential inputs (a rational Krylov space). The chain's own slowest modes would
// need hundreds for a thick wall on a fast clock.
import { dot } from '../core/vectors.js';
import type { Stencil } from '../core/interpolate.js';
import { orthonormalBasis, symmetricEigen } from '../wasm/eigen.js';
import type { ModalSystem } from '../wasm/modal.js';
import { solveTridiagonalSystems } from '../wasm/tridiagonal.js';
import { type Chain, systemOf } from './grid.js';

/** A chain under a heat flow into its first node. Each output is a temperature. */
export interface ChainModes extends ModalSystem {
  /** The modes of a uniform temperature of 1. */
  uniform: Float64Array;
}

const SHIFTS_PER_DECADE = 4;
const BASIS_TOLERANCE = 1e-7;

/** Modes that reproduce the chain at the probes, for inputs between two time scales in s. */
export function reduceToModes(
  chain: Chain,
  probes: Stencil[],
  shortest: number,
  longest: number,
): ChainModes {
  const basis = buildBasis(chain, shortest, longest);
  const modes = symmetricEigen(projectStiffness(chain, basis));
  const inModes = (measure: (vector: Float64Array) => number): Float64Array => {
    const measured = basis.map(measure);
    return Float64Array.from(modes, ({ vector }) => dot(vector, measured));
  };
  return {
    rates: Float64Array.from(modes, ({ value }) => Math.max(value, 0)),
    gains: inModes((vector) => vector[0]),
    rows: probes.map(({ first, weights }) =>
      inModes((vector) => dot(weights, vector.subarray(first))),
    ),
    uniform: inModes((vector) => dot(chain.mass, vector)),
  };
}

/** Temperature profiles that are orthonormal under the masses. The first is uniform. */
function buildBasis(chain: Chain, shortest: number, longest: number): Float64Array[] {
  const { mass, stiffness } = systemOf(chain);
  const roots = mass.map(Math.sqrt);
  const input = new Float64Array(mass.length).fill(1, 0, 1);
  const profiles = [roots];
  for (let shift = 0.2 / longest; shift < 30 / shortest; shift *= 10 ** (1 / SHIFTS_PER_DECADE)) {
    const diagonal = stiffness.diagonal.map((entry, i) => entry + shift * mass[i]);
    // A shift too small to register leaves an insulated chain singular; its profile is uniform.
    const response = solveTridiagonalSystems({ ...stiffness, diagonal }, input);
    if (response) profiles.push(response.map((value, i) => value * roots[i]));
  }
  return orthonormalBasis(profiles, BASIS_TOLERANCE).map((vector) =>
    vector.map((value, i) => value / roots[i]),
  );
}

/** Summing over the cells' drops keeps the matrix symmetric, and slow rates free of cancellation. */
function projectStiffness(
  { conductance, frontLeak, backLeak, sideLeak }: Chain,
  basis: Float64Array[],
): number[][] {
  const roots = Float64Array.from([frontLeak, ...conductance, backLeak]).map(Math.sqrt);
  const drops = basis.map((vector) =>
    roots.map((root, j) => root * ((vector[j] ?? 0) - (vector[j - 1] ?? 0))),
  );
  const losses = basis.map((vector) => sideLeak?.map((leak, j) => leak * vector[j]) ?? []);
  return drops.map((a, i) => drops.map((b, k) => dot(a, b) + dot(losses[i], basis[k])));
}

/** An output under a unit input that has lasted for a time. */
export function stepResponse(
  { rates, gains, rows }: ModalSystem,
  output: number,
  time: number,
): number {
  const grown = rates.map(
    (rate, i) => gains[i] * (rate > 0 ? -Math.expm1(-rate * time) / rate : time),
  );
  return dot(rows[output], grown);
}
