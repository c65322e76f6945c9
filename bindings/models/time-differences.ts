// Chorfi and Alem (2015): the sideways heat equation with a difference in place of the time
// derivative, which bounds the gain at high frequencies.
import {
  complex,
  type Complex,
  exponential,
  minus,
  plus,
  scaled,
  squaredModulus,
  times,
} from '../core/complex.js';
import { median } from '../core/statistics.js';
import { extend } from '../regularize/extension.js';
import { type CauchyData, marchInSpace, type MarchSteps } from '../wasm/march.js';
import { DampedSpectrum } from './damped-spectrum.js';
import { shareCells } from './nodes.js';
import { amplified, carry, type Segment, type Wave } from './transmission-line.js';

export const DIFFERENCE_SCHEMES = ['central', 'backward', 'forward'] as const;
export const DIFFERENCE_FORMS = ['spectral', 'march', 'integral'] as const;

/** What is known at the start of a line, on even samples that begin from rest. */
interface Measured {
  /** In s. */
  step: number;
  temperature: Float64Array;
  /** From the line's end to its start: samples, or its ratio to a temperature exp(s t). */
  flow: Float64Array | ((s: Complex) => Complex);
  /** Of the temperature's sensor, in s. */
  timeConstant?: number;
}

export interface DifferenceOptions {
  scheme: (typeof DIFFERENCE_SCHEMES)[number];
  /** `spectral` has no grid in space. `integral` is for the backward scheme alone. */
  form: (typeof DIFFERENCE_FORMS)[number];
  /** Across the line, for the forms that have a grid. */
  cells: number;
  /** In Hz. From half the sampling rate on, nothing is cut off. */
  cutoff: number;
}

/** Each scheme is the central one, plus this many second differences over twice the step. */
const SKEW = { central: 0, backward: -1, forward: 1 };

/** A frequency is worth keeping if its power is this many times the noise's. */
const LEAST_POWER = 6;

/** Temperature and flow at the end of a line. */
export function continueByDifferences(
  measured: Measured,
  line: Segment[],
  options: DifferenceOptions,
): CauchyData {
  const { step } = measured;
  const { scheme, form, cells, cutoff } = options;
  const count = measured.temperature.length;
  // A march reads as many samples past the end as it has cells, and undamping must not overflow.
  const period = Math.max(2 * count, form === 'spectral' ? 0 : cells / 25);
  // Undamping also magnifies the ripples of a cut-off.
  const damping = (2 * cutoff * step < 1 - 1e-9 ? 4 : 8) / (period * step);
  const spectrum = new DampedSpectrum(period, step, damping);
  const start = wavesOf(measured, spectrum);
  if (form === 'spectral') {
    const end = (j: number, s: Complex): Wave =>
      carry(line, differenceSymbol(SKEW[scheme], s, step), start(j, s));
    return spectrum.synthesise(end, cutoff, 0, count);
  }
  const pieces = subdivide(line, cells);
  const steps =
    form === 'march' ? eulerSteps(pieces, SKEW[scheme], step) : integralSteps(pieces, step);
  const margin = steps.storage.length;
  return marchInSpace(spectrum.synthesise(start, cutoff, -margin, count + 2 * margin), steps);
}

/** The frequency in Hz up to which a record stands clear of its noise, if that is white. */
export function signalBand(values: Float64Array, step: number): number {
  const spectrum = new DampedSpectrum(2 * values.length, step, 0);
  const amplitude = spectrum.analyse(returnToRest(values));
  const power = new Float64Array(spectrum.size / 2 + 1).map((_, j) => squaredModulus(amplitude(j)));
  const floor = median(power.subarray(power.length >> 1)) / Math.LN2;
  // Summing from the top keeps the great powers at the bottom from rounding the rest away.
  let [best, dropped, leastDropped] = [power.length - 1, 0, 0];
  for (let j = best; j > 1; j--) {
    dropped += power[j] - LEAST_POWER * floor;
    if (dropped <= leastDropped) [best, leastDropped] = [j - 1, dropped];
  }
  return best * spectrum.spacing;
}

function wavesOf(
  { temperature, flow, timeConstant = 0 }: Measured,
  spectrum: DampedSpectrum,
): (j: number, s: Complex) => Wave {
  const reading = spectrum.analyse(returnToRest(temperature));
  const unlagged = (j: number, s: Complex): Complex =>
    times(reading(j), plus(complex(1), scaled(s, timeConstant)));
  if (typeof flow === 'function') {
    return (j, s) => amplified({ temperature: complex(1), flow: flow(s) }, unlagged(j, s));
  }
  const flowAt = spectrum.analyse(returnToRest(flow));
  return (j, s) => ({ temperature: unlagged(j, s), flow: flowAt(j) });
}

/** Adds `count` samples: the cubic that takes the value and slope of the last `fitted` to zero. */
export function returnToRest(
  values: Float64Array,
  count = values.length,
  fitted = Math.max(5, Math.floor(values.length / 12)),
): Float64Array {
  const ends = { left: 'zero', right: 'parabola', fitted } as const;
  const [a, b, c] = extend(values, 3, Float64Array.of(1), ends).subarray(-3);
  const level = 3 * a - 3 * b + c;
  const slope = (-5 * a + 8 * b - 3 * c) / 2;
  const extended = new Float64Array(values.length + count);
  extended.set(values);
  for (let i = 1; i < count; i++) {
    const z = i / count;
    extended[values.length - 1 + i] = (1 - z) ** 2 * (level * (1 + 2 * z) + slope * i);
  }
  return extended;
}

/** What the difference multiplies exp(s t) by. */
function differenceSymbol(skew: number, s: Complex, step: number): Complex {
  const forward = minus(exponential(scaled(s, step)), complex(1));
  const backward = minus(complex(1), exponential(scaled(s, -step)));
  return scaled(plus(scaled(forward, 1 + skew), scaled(backward, 1 - skew)), 0.5 / step);
}

/** About this many cells, of equal diffusion time. */
function subdivide(line: Segment[], cells: number): Segment[] {
  if (!line.some(({ capacity }) => capacity > 0)) return line;
  const counts = shareCells(
    cells,
    line.map(({ resistance, capacity }) => Math.sqrt(resistance * capacity)),
  );
  return line.flatMap(({ resistance, capacity }, k) => {
    const count = Math.max(counts[k], 1);
    return new Array<Segment>(count).fill({
      resistance: resistance / count,
      capacity: capacity / count,
    });
  });
}

/** Across each cell the temperature moves first, and then the flow. */
function eulerSteps(cells: Segment[], skew: number, step: number): MarchSteps {
  const storage = Float64Array.from([0, ...cells.map(({ capacity }) => capacity / (2 * step))]);
  return {
    storage,
    resistance: Float64Array.from([...cells.map(({ resistance }) => resistance), 0]),
    curvature: storage.map((value) => skew * value),
  };
}

/**
 * The backward scheme, solved exactly in space for the present sample, with the one before as a
 * source under the trapezoid rule. A cell's hyperbolic rotation splits into three shears, which
 * makes the integral a march as well.
 */
function integralSteps(cells: Segment[], step: number): MarchSteps {
  const [storage, resistance, leak] = [0, 1, 2].map(() => new Float64Array(cells.length + 1));
  cells.forEach((cell, j) => {
    const z = Math.sqrt((cell.resistance * cell.capacity) / step);
    const half = cell.capacity / (2 * step);
    resistance[j] = cell.resistance * (z > 0 ? Math.sinh(z) / z : 1);
    for (const node of [j, j + 1]) {
      storage[node] += half / 2;
      leak[node] += z > 0 ? half * (Math.tanh(z / 2) / (z / 2) - 1) : 0;
    }
  });
  return { storage, resistance, leak, curvature: storage.map((value) => -value) };
}
