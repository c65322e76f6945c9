import { marchInSpace } from '../../build/lib/wasm/march.js';
import { marchStencil } from '../baselines/march.js';

export default [
  {
    name: 'space march, general stencil: 100,000 samples, 50 steps',
    target: 2,
    prepare(random) {
      const data = { temperature: random.array(100_100), flow: random.array(100_100) };
      const names = ['storage', 'resistance', 'curvature', 'leak', 'diffusion'];
      const steps = Object.fromEntries(names.map((name) => [name, random.array(50, 0, 0.05)]));
      return {
        ours: () => marchInSpace(data, steps).flow,
        baseline: () => marchStencil(data, steps).flow,
      };
    },
  },
];
