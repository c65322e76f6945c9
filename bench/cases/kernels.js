import { convolveValid } from '../../build/lib/wasm/convolution.js';
import { marchInSpace } from '../../build/lib/wasm/march.js';
import { thetaStepBatch, withThetaStepper } from '../../build/lib/wasm/theta.js';
import { solveTridiagonalSystems } from '../../build/lib/wasm/tridiagonal.js';
import { diffusionSystem, dominantMatrix } from '../../test/support/systems.js';
import { convolveByFft, convolveDirect } from '../baselines/convolution.js';
import * as plainMarch from '../baselines/march.js';
import * as plainTheta from '../baselines/theta.js';
import { solveMany, solveOne } from '../baselines/tridiagonal.js';

const convolution = (taps, route, baseline, target = 2) => ({
  name: `convolution, ${route}: 1e6 samples, ${taps} weights`,
  target,
  prepare(random) {
    const signal = random.array(1e6 + taps - 1);
    const weights = random.array(taps);
    const out = new Float64Array(1e6);
    return {
      ours: () => convolveValid(signal, weights, out, route),
      baseline: () => baseline(signal, weights, out),
    };
  },
});

const tridiagonal = (name, n, width) => ({
  name,
  target: 2,
  prepare(random) {
    const matrix = dominantMatrix(n, random);
    const rhs = random.array(n * width);
    const [x, scratch] = [new Float64Array(n * width), new Float64Array(n)];
    return {
      ours: () => solveTridiagonalSystems(matrix, rhs, width, x),
      baseline: () =>
        width === 1 ? solveOne(matrix, rhs, x, scratch) : solveMany(matrix, rhs, width, x),
    };
  },
});

export default [
  tridiagonal('tridiagonal solve: one system of 4000 rows', 4000, 1),
  tridiagonal('tridiagonal solve: 72 systems of 500 rows', 500, 72),
  {
    name: 'θ step: 1000 rows, 1000 steps',
    target: 3,
    prepare(random) {
      const system = diffusionSystem(1000, random);
      const [start, load] = [random.array(1000), random.array(1000)];
      const scheme = { dt: 0.01, theta: 0.5, steps: 1000 };
      return {
        ours: () =>
          withThetaStepper(system, 1, (stepper) => {
            stepper.states.write(0, start);
            load.forEach((value, row) => stepper.setLoad(row, value));
            stepper.step(0, 0, scheme.dt, scheme.theta, scheme.steps);
            return stepper.states.read(0);
          }),
        baseline: () => plainTheta.thetaSteps(system, start, load, scheme),
      };
    },
  },
  {
    name: 'θ step: 16 systems of 500 rows, 200 steps',
    target: 4,
    prepare(random) {
      const system = diffusionSystem(500, random);
      const [u, out] = [random.array(500 * 16), new Float64Array(500 * 16)];
      const scheme = { dt: 0.01, theta: 0.5, steps: 200 };
      return {
        ours: () => thetaStepBatch(system, u, 16, scheme, out),
        baseline: () => plainTheta.thetaStepBatch(system, u, 16, scheme, out),
      };
    },
  },
  convolution(65, 'direct', convolveDirect, 2.3),
  convolution(2001, 'fft', convolveByFft),
  {
    name: 'space march: 100,000 samples, 50 steps',
    target: 2.5,
    prepare(random) {
      const data = { temperature: random.array(100_100), flow: random.array(100_100) };
      const steps = { storage: random.array(50, 0, 0.1), resistance: random.array(50, 0, 0.1) };
      const out = { temperature: new Float64Array(1e5), flow: new Float64Array(1e5) };
      return {
        ours: () => marchInSpace(data, steps, out).flow,
        baseline: () => plainMarch.marchInSpace(data, steps, out).flow,
      };
    },
  },
];
