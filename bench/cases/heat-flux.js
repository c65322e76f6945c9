import { simulateHeat, surfaceHeatFlux, surfaceHeatFluxBatch } from '../../build/lib/index.js';
import { KalmanSmoother, withKalmanSmoother } from '../../build/lib/wasm/kalman.js';
import { modalProblem } from '../../test/support/systems.js';
import { plainSmoother } from '../baselines/input-smoother.js';
import { kalmanFilter, kalmanSmooth } from '../baselines/kalman.js';

const prior = { order: 2, lambda: 1e-3 };
const size = { modes: 16, sensors: 1, times: 20_000 };
const dataOnly = () => ({ estimate: [1], errors: [] });

const wall = { layers: [{ thickness: 0.01, conductivity: 16, volumetricHeatCapacity: 4e6 }] };

/** For a side too slow to repeat. */
function timeOnce(work, multiple = 1) {
  const start = performance.now();
  work();
  return { milliseconds: multiple * (performance.now() - start) };
}

/** A steel plate under a flux that swings every minute, logged at about 10 Hz. */
function logOptions(length, jitter, random) {
  const time = Float64Array.from({ length }, (_, i) => 0.1 * (i + jitter * random.uniform()));
  const temperature = time.map((t) => 20 + 5 * (1 - Math.cos(t / 10)) + 0.05 * random.gaussian());
  return { wall, time, sensors: [{ depth: 0.003, temperature }] };
}

function longLog(length, jitter, random) {
  let options;
  return () => void surfaceHeatFlux((options ??= logOptions(length, jitter, random)));
}

const scaling = (clock, jitter) => ({
  name: `surfaceHeatFlux, ${clock} times: 1e6 samples, against 1e5`,
  group: 'costs',
  target: 1 / 13,
  prepare: (random) => ({
    ours: longLog(1e6, jitter, random),
    baseline: longLog(1e5, jitter, random),
  }),
});

const wholeCall = (clock, jitter) => ({
  name: `surfaceHeatFlux with its search: 5000 ${clock} samples`,
  target: 3,
  tolerance: 1e-4,
  prepare(random) {
    const options = logOptions(5000, jitter, random);
    return {
      ours: () => surfaceHeatFlux(options).flux,
      baseline() {
        Object.assign(KalmanSmoother.prototype, plainSmoother);
        return surfaceHeatFlux(options).flux;
      },
    };
  },
});

export default [
  wholeCall('even', 0),
  wholeCall('uneven', 0.5),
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
    name: 'smoother, all passes with error bars: 16 modes, 20,000 uneven times',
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
  {
    name: 'surfaceHeatFlux, 100,000 even samples, against one simulateHeat',
    group: 'costs',
    target: 1 / 10,
    prepare(random) {
      const time = Float64Array.from({ length: 1e5 }, (_, i) => 0.1 * i);
      const front = { type: 'flux', value: time.map((t) => 2e4 * Math.sin(t / 10)) };
      const forward = { wall, time, front, initialTemperature: 20, depths: [0.003] };
      return { ours: longLog(1e5, 0, random), baseline: () => void simulateHeat(forward) };
    },
  },
  {
    name: 'surfaceHeatFlux, tables, 65,000 samples, against one simulateHeat on as many cells',
    group: 'costs',
    target: 1 / 200,
    prepare(random) {
      const layer = {
        thickness: 0.02,
        density: 7850,
        conductivity: { temperature: [0, 800, 1200], value: [53, 27, 27] },
        specificHeat: { temperature: [0, 600, 735, 800, 1200], value: [440, 760, 1500, 800, 650] },
      };
      const time = Float64Array.from({ length: 65_000 }, (_, i) => 0.01 * i);
      const forward = {
        wall: { layers: [layer] },
        time,
        initialTemperature: 20,
        front: { type: 'flux', value: time.map((t) => 3.6e5 * Math.sin(t / 103.5)) },
        depths: [0.004, 0.02],
      };
      const [near, far] = simulateHeat(forward).temperature.map((log) =>
        log.map((value) => value + 0.2 * random.gaussian()),
      );
      const back = { type: 'temperature', value: far };
      const sensors = [{ depth: 0.004, temperature: near }];
      return {
        ours: () => timeOnce(() => surfaceHeatFlux({ wall: forward.wall, time, sensors, back })),
        baseline: () => void simulateHeat({ ...forward, back, cells: 30, substeps: 1 }),
      };
    },
  },
  {
    name: 'surfaceHeatFluxBatch, 10,000 channels of 1000, against a loop (timed on 100)',
    group: 'peers',
    target: 20,
    prepare(random) {
      const time = Float64Array.from({ length: 1000 }, (_, i) => 0.05 * i);
      const channels = Array.from({ length: 10_000 }, () => {
        const strength = random.uniform(1, 10);
        return time.map((t) => 20 + strength * (1 - Math.cos(t / 5)) + 0.05 * random.gaussian());
      });
      const one = (temperature) =>
        surfaceHeatFlux({ wall, time, sensors: [{ depth: 0, temperature }] });
      return {
        ours: () => timeOnce(() => surfaceHeatFluxBatch({ wall, time, channels })),
        baseline() {
          channels.slice(-20).forEach(one);
          return timeOnce(() => channels.slice(0, 100).forEach(one), 100);
        },
      };
    },
  },
  scaling('even', 0),
  scaling('uneven', 0.5),
];
