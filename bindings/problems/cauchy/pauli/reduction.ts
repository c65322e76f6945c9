// Takes the boundary value and the source out of the flux, which leaves the Fredholm equation
// K trace = flux, and finds how many of its modes stand out of the noise.
import { type Complex, complex, scaled } from '../../../core/complex.js';
import { invalid, WellposedError } from '../../../core/error.js';
import type { ComplexArray } from '../../../wasm/hessenberg.js';
import { evenShares } from '../inputs.js';
import { fitBoundary } from './boundary.js';
import {
  type Basis,
  countModes,
  factorBasis,
  MOST_MODES,
  norm,
  project,
  type Projection,
  ROUNDING_FLOOR,
  SIGNIFICANCE,
  subtract,
  workingNoise,
} from './fit.js';
import type { Problem } from './problem.js';
import { knownProfile, type Profile } from './profiles.js';
import { sourceProfiles } from './source.js';
import { type Mode, modulus, sineBasis, stripModes, synthesize, toList } from './strip.js';

export interface Reduction {
  y: Float64Array;
  /** The modes whose growth across the strip stays within the range of doubles. */
  modes: Mode[];
  /** What the boundary value and the source contribute to each mode. */
  known: Profile[];
  /** The flux that is left for the trace to explain, at the samples. */
  rest: ComplexArray;
  basis: Basis;
  projection: Projection;
  /** The number of modes to keep. */
  count: number;
  /** The noise of the flux, and that of each orthonormal coefficient. */
  noise: number;
  deviation: (k: number) => number;
}

const MOST_GROWTH = 250;

export function reduce(problem: Problem, givenCount?: number): Reduction {
  const { strip, flux, value, source, rows } = problem;
  const y = evenShares(rows).map((share) => share * strip.depth);
  const allModes = stripModes(strip, MOST_MODES);
  const modes = allModes.filter(({ gamma }) => gamma.re * strip.depth < MOST_GROWTH);
  if (modes.length === 0) {
    const message = 'Nothing of the far edge reaches the measured one. Use a smaller depth.';
    throw new WellposedError('no-solution', message);
  }
  const basis = factorBasis(strip, flux, givenCount);
  const most = Math.min(modes.length, basis.q.columns);
  if (givenCount !== undefined && givenCount > most) {
    throw invalid(
      `method.modes is ${givenCount}, but the data can fix at most ${most}. Use fewer.`,
    );
  }

  const boundary = fitBoundary(problem, givenCount);
  const forced = source ? sourceProfiles(strip, source, rows) : [];
  const knownPart = (values: Complex[], responses: Profile[], depths = y): Profile[] =>
    allModes
      .slice(0, Math.max(values.length, responses.length))
      .map((mode, k) => knownProfile(mode, values[k] ?? complex(0), responses[k], depths));
  const sines = sineBasis(strip, flux.x, source ? MOST_MODES : boundary.most);
  const fluxOf = (profiles: Profile[]): ComplexArray =>
    synthesize(
      sines,
      profiles.map(({ slopes }) => scaled(slopes[0], -1)),
    );
  const withValueModes = (least: number): Pick<Reduction, 'known' | 'rest' | 'projection'> => {
    const known = knownPart(boundary.coefficients(least), forced);
    const rest = subtract(flux.values, fluxOf(known));
    return { known, rest, projection: project(basis, rest) };
  };

  // On clean data the error of the source's integrals must not pass for a signal.
  let doubts: number[] = [];
  if (source) {
    const edges = Float64Array.of(0, strip.depth);
    const values = boundary.coefficients(1);
    const coarse = sourceProfiles(strip, source, 2, true);
    const rough = knownPart(values.slice(0, coarse.length), coarse, edges);
    const change = subtract(fluxOf(knownPart(values, forced)), fluxOf(rough));
    doubts = toList(project(basis, change).parts).map(modulus);
  }

  const first = withValueModes(1).projection;
  const noise = Math.max(workingNoise(flux, first), ROUNDING_FLOOR * norm(flux.values));
  const valueNoise = value ? boundary.noise * Math.sqrt(flux.x.length / value.x.length) : 0;
  const deviation = (k: number): number =>
    Math.hypot(noise, valueNoise * (modulus(allModes[k].falling) + 1 / strip.depth));
  const threshold = (k: number): number =>
    SIGNIFICANCE * deviation(k) + Math.max(0, ...doubts.slice(Math.max(k - 1, 0), k + 2));
  const count = givenCount ?? Math.min(countModes(first, threshold), most);
  return { y, modes, basis, count, noise, deviation, ...withValueModes(count) };
}
