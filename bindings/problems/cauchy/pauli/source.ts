// The response of each mode to the source, by its Green's function.
import {
  type Complex,
  complex,
  exponential,
  minus,
  over,
  plus,
  scaled,
  times,
} from '../../../core/complex.js';
import { GAUSS_NODES, gaussPoints } from '../../../solvers/gauss-rule.js';
import type { ComplexArray } from '../../../wasm/hessenberg.js';
import { multiply } from '../../../wasm/multiply.js';
import type { PlaneSampler } from '../inputs.js';
import { MOST_MODES } from './fit.js';
import type { Profile } from './profiles.js';
import {
  dualBasis,
  expOf,
  mapParts,
  type Mode,
  modulus,
  type Strip,
  stripModes,
  toList,
  turn,
} from './strip.js';

const FEWEST_CELLS = 32;

/**
 * A particular solution for each mode, at `rows` even depths. `coarse` halves every resolution,
 * which shows the error of the integrals.
 */
export function sourceProfiles(
  strip: Strip,
  source: PlaneSampler[],
  rows: number,
  coarse = false,
): Profile[] {
  const [count, fewest] = coarse ? [MOST_MODES / 2, FEWEST_CELLS / 2] : [MOST_MODES, FEWEST_CELLS];
  const cellsPerRow = Math.ceil(fewest / (rows - 1));
  const [across, down] = [gaussPoints(count), gaussPoints(cellsPerRow * (rows - 1))];
  const x = across.map((share) => share * strip.width);
  const [real, imaginary = real.map(() => 0)] = source.map((part) => part(across, down, coarse));
  const duals = dualBasis(strip, x, count);
  const coefficients = mapParts(turn(strip, x, { real, imaginary }, -1), (data) => {
    return multiply({ rows: x.length, columns: down.length, data }, duals, { transposeA: true })
      .data;
  });
  return stripModes(strip, count).map((mode, k) => {
    const line = mapParts(coefficients, (part) =>
      part.subarray(k * down.length, (k + 1) * down.length),
    );
    return respond(mode, line, strip.depth, cellsPerRow);
  });
}

/** Each exponential is integrated in the direction in which it decays, so nothing overflows. */
function respond(mode: Mode, line: ComplexArray, depth: number, cellsPerRow: number): Profile {
  const samples = toList(line);
  const step = (4 * depth) / samples.length;
  const fromNear = accumulate(samples, mode.falling, step);
  const fromFar = accumulate(samples.reverse(), scaled(mode.rising, -1), step).reverse();
  const twice = scaled(mode.gamma, 2);
  const slope = (n: number): Complex =>
    over(plus(times(mode.falling, fromNear[n]), times(mode.rising, fromFar[n])), twice);
  const values = fromNear.map((near, n) => over(plus(near, fromFar[n]), twice));
  return {
    values: values.filter((_, n) => n % cellsPerRow === 0),
    slopes: [slope(0), slope(values.length - 1)],
  };
}

/** ∫ exp(rate (y - t)) s(t) dt from 0 to each cell's edge y, exact for s cubic on the cells. */
function accumulate(samples: Complex[], rate: Complex, step: number): Complex[] {
  const moments = exponentialMoments(scaled(rate, step));
  const weights = GAUSS_NODES.map((_, i) => scaled(lagrangeWeight(3 - i, moments), step));
  const decay = expOf(rate, step);
  const sums = [complex(0)];
  for (let first = 0; first < samples.length; first += 4) {
    let sum = times(decay, sums[first / 4]);
    for (let i = 0; i < 4; i++) sum = plus(sum, times(weights[i], samples[first + i]));
    sums.push(sum);
  }
  return sums;
}

/** The integral of the cubic that is 1 at node i and 0 at the others, from those of 1, u, u², u³. */
function lagrangeWeight(i: number, moments: Complex[]): Complex {
  let reduced = moments;
  for (const node of GAUSS_NODES.filter((_, j) => j !== i)) {
    const before = reduced;
    reduced = before
      .slice(1)
      .map((next, p) => scaled(minus(next, scaled(before[p], node)), 1 / (GAUSS_NODES[i] - node)));
  }
  return reduced[0];
}

/** ∫ u^p exp(z u) du over [0, 1], for p from 0 to 3. */
function exponentialMoments(z: Complex): Complex[] {
  const moments = [0, 1, 2, 3].map(() => complex(0));
  if (modulus(z) < 1) {
    for (let n = 0, term = complex(1); n < 18; term = scaled(times(term, z), 1 / ++n)) {
      for (let p = 0; p < 4; p++) moments[p] = plus(moments[p], scaled(term, 1 / (n + p + 1)));
    }
    return moments;
  }
  for (let p = 0; p < 4; p++) {
    moments[p] = over(minus(exponential(z), p === 0 ? complex(1) : scaled(moments[p - 1], p)), z);
  }
  return moments;
}
