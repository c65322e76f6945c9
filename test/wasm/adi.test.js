import { expect, test } from 'vitest';
import { adiSteps } from '../../bench/baselines/adi.js';
import { withAdiStepper } from '../../bindings/wasm/adi.js';
import { maxError } from '../support/measures.js';
import { forLengths } from '../support/properties.js';
import { dominantMatrix } from '../support/systems.js';

test('ADI steps match their twin on grids of every shape', () => {
  forLengths(40, (length, random) => {
    const [width, height] = [length + 1, Math.ceil(random.uniform(0, 20))];
    const [alongX, alongY] = [width, height].map((n) => dominantMatrix(n, random));
    const [start, load] = [random.array(width * height), random.array(width * height)];
    const [dt, theta] = [random.uniform(0.1, 2), random.uniform(0.5, 1)];
    const u = withAdiStepper(alongX, alongY, 2, (stepper) => {
      stepper.states.write(0, start);
      stepper.setLoads(load);
      stepper.step(0, 1, dt, theta);
      stepper.step(1, 1, dt, theta);
      return stepper.states.read(1);
    });
    expect(
      maxError(u, adiSteps(alongX, alongY, start, load, { dt, theta, steps: 2 })),
    ).toBeLessThan(1e-12);
  });
});
