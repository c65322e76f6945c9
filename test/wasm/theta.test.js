import { expect, test } from 'vitest';
import * as twin from '../../bench/baselines/theta.js';
import { thetaStepBatch, withThetaStepper } from '../../bindings/wasm/theta.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { diffusionSystem } from '../support/systems.js';

const randomScheme = (random) => ({
  dt: random.uniform(0.01, 0.2),
  theta: random.uniform(),
  steps: 5,
});

test('one system, with a constrained row and a load, matches its twin', () => {
  forLengths(300, (n, random) => {
    const system = diffusionSystem(n, random);
    system.mass.fill(0, 0, 1);
    const [start, load] = [random.array(n), random.array(n)];
    const scheme = randomScheme(random);
    withThetaStepper(system, 2, (stepper) => {
      stepper.states.write(0, start);
      load.forEach((value, row) => stepper.setLoad(row, value));
      stepper.step(0, 1, scheme.dt, scheme.theta, scheme.steps);
      const expected = twin.thetaSteps(system, start, load, scheme);
      expect(maxError(stepper.states.read(1), expected)).toBeLessThan(1e-12);
      expect(stepper.states.read(0)).toEqual(start);
    });
  });
});

test('a batch of any width matches its twin', () => {
  forLengths(100, (n, random) => {
    const system = diffusionSystem(n, random);
    const scheme = randomScheme(random);
    for (const width of [0, 1, 4, 7]) {
      const u = random.array(n * width);
      const expected = twin.thetaStepBatch(system, u, width, scheme, new Float64Array(u.length));
      expect(maxError(thetaStepBatch(system, u, width, scheme), expected)).toBeLessThan(1e-12);
    }
  });
});
