import type { InputPrior, Observed, UnknownStart } from '../../wasm/kalman.js';

/** A modal system whose input is to be found from noisy readings of its outputs. */
export interface InputProblem extends Observed {
  /** Modes of which an unknown multiple is present at the start. Otherwise it starts at rest. */
  unknownModes?: Float64Array;
  /** The deviation of a reading of weight 1, if it is known. */
  noise?: number;
  /** The least deviation that may be assumed, as for rounded readings. */
  leastNoise?: number;
  /** The usual time between readings. */
  step: number;
  /** The shortest time over which the input may vary, and the length of the record. */
  shortest: number;
  longest: number;
  /** The size of the system's response to a unit input that has lasted this long. */
  responseAfter(time: number): number;
}

/** The prior on the input, and the time over which the noise forgets itself: 0 if it is white. */
export interface SmootherParameters extends InputPrior {
  correlationTime: number;
}

/** The unknown starts are fitted under priors this much wider than those that score the orders. */
export const WIDENING = 1e8;

/** The input's level, its slope if it has a lasting one, and the unknown modes. */
export function unknownStarts(
  problem: Pick<InputProblem, 'shortest' | 'unknownModes' | 'responseAfter'>,
  order: number,
): UnknownStart[] {
  const { shortest, unknownModes } = problem;
  const unit = WIDENING / problem.responseAfter(shortest);
  const starts: UnknownStart[] = [{ level: 1, deviation: 1e4 * unit }];
  if (order === 2) starts.push({ slope: 1, deviation: (1e3 * unit) / shortest });
  if (unknownModes) starts.push({ modes: unknownModes, deviation: 1e4 * WIDENING });
  return starts;
}

/** The lambda at which the input's wander over a time just shows above the averaged noise. */
export function visibleLambda(
  { responseAfter }: Pick<InputProblem, 'responseAfter'>,
  order: number,
  time: number,
  readingsPerTime: number,
): number {
  return 1 / (readingsPerTime * responseAfter(time) ** 2 * time ** (2 * order));
}

export function countReadings({ readings }: InputProblem): number {
  return readings.weights.reduce((sum, weight) => sum + (weight > 0 ? 1 : 0), 0);
}

/** The share of correlated noise that stays white, so that no reading is exact. */
const WHITE_SHARE = 0.01;

/** The same problem with each output's noise as one more mode, which decays over the given time. */
export function withCorrelatedNoise(problem: Observed, correlationTime: number): Observed {
  if (correlationTime === 0) return problem;
  const { system, readings } = problem;
  const outputs = system.rows.length;
  const modes = system.rates.length;
  const widen = (values: Float64Array, filler = 0): Float64Array => {
    const wider = new Float64Array(modes + outputs).fill(filler, modes);
    wider.set(values);
    return wider;
  };
  const disturbances = widen(new Float64Array(0));
  for (let k = 0; k < outputs; k++) {
    const weight = readings.weights.find((value, i) => i % outputs === k && value > 0) ?? 1;
    disturbances[modes + k] = (1 - WHITE_SHARE) / weight;
  }
  return {
    system: {
      ...system,
      rates: widen(system.rates, 1 / correlationTime),
      gains: widen(system.gains),
      rows: system.rows.map((row, k) => widen(row).fill(1, modes + k, modes + k + 1)),
    },
    readings: {
      ...readings,
      weights: readings.weights.map((weight) => weight / WHITE_SHARE),
      disturbances,
    },
  };
}
