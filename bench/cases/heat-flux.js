import { surfaceHeatFlux } from '../../build/lib/index.js';
import { withKalmanSmoother } from '../../build/lib/wasm/kalman.js';
import { modalProblem } from '../../test/support/systems.js';
import { kalmanFilter, kalmanSmooth } from '../baselines/kalman.js';

const prior = { order: 2, lambda: 1e-3 };
const size = { modes: 16, sensors: 1, times: 20_000 };
const dataOnly = () => ({ estimate: [1], errors: [] });

/** A steel plate under a flux that swings every minute, logged at about 10 Hz. */
function longLog(length, jitter, random) {
  const time = Float64Array.from({ length }, (_, i) => 0.1 * (i + jitter * random.uniform()));
  const temperature = time.map((t) => 20 + 5 * (1 - Math.cos(t / 10)) + 0.05 * random.gaussian());
  const wall = { layers: [{ thickness: 0.01, conductivity: 16, volumetricHeatCapacity: 4e6 }] };
  return () => void surfaceHeatFlux({ wall, time, sensors: [{ depth: 0.003, temperature }] });
}

const scaling = (clock, jitter) => ({
  name: `surfaceHeatFlux, ${clock} times: 1e6 samples, against 1e5`,
  target: 1 / 13,
  prepare: (random) => ({
    ours: longLog(1e6, jitter, random),
    baseline: longLog(1e5, jitter, random),
  }),
});

export default [
  {
    name: 'smoother, forward pass: 16 modes, 20,000 uneven times',
    target: 2,
    prepare(random) {
      const { system, readings } = modalProblem(size, random);
      return {
        ours() {
          const { triangle, logVariances } = withKalmanSmoother(system, readings, (smoother) =>
            smoother.filter(prior, []),
          );
          return [triangle[0][0] ** 2, logVariances];
        },
        baseline: () => kalmanFilter(system, readings, prior),
      };
    },
  },
  {
    name: 'smoother, all passes with error bars: the same',
    target: 2,
    prepare(random) {
      const { system, readings } = modalProblem(size, random);
      return {
        ours: () =>
          withKalmanSmoother(system, readings, (smoother) => smoother.smooth(prior, [], dataOnly))
            .input,
        baseline: () => kalmanSmooth(system, readings, prior).input,
      };
    },
  },
  scaling('even', 0),
  scaling('uneven', 0.5),
];
