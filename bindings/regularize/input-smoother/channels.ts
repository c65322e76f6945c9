// The smoother for many records of one system that are read at the same times.
import { type StartState, withChannelSmoother } from '../../wasm/channels.js';
import { withKalmanSmoother } from '../../wasm/kalman.js';
import { estimateInput } from './index.js';
import { invertTriangle } from './likelihood.js';
import {
  countReadings,
  type InputProblem,
  type SmootherParameters,
  unknownStarts,
  withCorrelatedNoise,
} from './problem.js';

/** The estimate for one record. */
export interface ChannelEstimate {
  input: Float64Array;
  /** One standard deviation of the input, per unit of noise. All records share it. */
  unitError: Float64Array;
  /** The system's one output, then that of the other row. */
  outputs: Float64Array[];
  /** From the misfit. */
  noise: number;
}

/** Runs `work` with a function that smooths one or two records in place of the problem's values. */
export function withChannels(
  problem: InputProblem,
  parameters: SmootherParameters,
  otherRow: Float64Array,
  work: (smooth: (records: Float64Array[]) => ChannelEstimate[]) => void,
): void {
  const unitError = estimateInput({ ...problem, noise: 1 }, parameters, () => {}).error;
  const { system, readings } = withCorrelatedNoise(problem, parameters.correlationTime);
  const unknown = unknownStarts(problem, parameters.order);
  const { triangle } = withKalmanSmoother(system, readings, (smoother) =>
    smoother.filter(parameters, unknown),
  );
  const starts = invertTriangle(triangle)
    .slice(0, -1)
    .map((shares): StartState => {
      const mix = (part: (start: (typeof unknown)[number]) => number | undefined): number =>
        unknown.reduce((sum, start, j) => sum + shares[j] * (part(start) ?? 0), 0);
      return {
        modes: problem.system.rates.map((_, i) => mix(({ modes }) => modes?.[i])),
        level: mix(({ level }) => level),
        slope: mix(({ slope }) => slope),
      };
    });
  const freedom = Math.max(countReadings(problem) - starts.length, 1);

  withChannelSmoother({ system, readings, prior: parameters, otherRow, starts }, (smoother) =>
    work((records) => {
      const smoothed = smoother.smooth([records[0], records[records.length - 1]]);
      return smoothed.slice(0, records.length).map(({ input, outputs, squares }) => ({
        input,
        unitError,
        outputs,
        noise: Math.sqrt(squares / freedom),
      }));
    }),
  );
}
