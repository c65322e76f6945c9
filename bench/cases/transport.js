// Whole calls against bare loops.
import { solveTransport, solveTransport2d } from '../../build/lib/problems/transport/index.js';
import { linspace } from '../../test/support/measures.js';
import { adiSteps } from '../baselines/adi.js';
import { thetaSteps } from '../baselines/theta.js';
import { tenfold } from '../tenfold.js';

const [DIFFUSIVITY, VELOCITY, DURATION] = [0.05, 1, 0.1];
const zero = { type: 'value', value: 0 };
const common = { time: [0, DURATION], diffusivity: DIFFUSIVITY, theta: 0.5 };

/** Central differences on even nodes, with `end` on the diagonal of the first and last rows. */
function rates(n, velocity, end) {
  const diffusion = DIFFUSIVITY * (n - 1) ** 2;
  const advection = (velocity * (n - 1)) / 2;
  const band = (inner, outer) => new Float64Array(n).fill(outer).fill(inner, 1, n - 1);
  return {
    lower: band(-diffusion - advection, 0),
    diagonal: band(2 * diffusion, end),
    upper: band(advection - diffusion, 0),
  };
}

const hump = (x) => x * (1 - x);

const line = (n, steps) => ({
  name: `transport on a line: ${n} nodes, ${steps} steps`,
  target: 2,
  prepare() {
    const x = linspace(0, 1, n);
    const initial = x.map(hump);
    const options = {
      ...common,
      x,
      initial,
      velocity: VELOCITY,
      left: zero,
      right: zero,
      substeps: steps,
    };
    return {
      ours: () => solveTransport(options).u,
      baseline() {
        const system = {
          mass: new Float64Array(n).fill(1, 1, n - 1),
          stiffness: rates(n, VELOCITY, 1),
        };
        return thetaSteps(system, initial, new Float64Array(n), {
          dt: DURATION / steps,
          theta: 0.5,
          steps,
        });
      },
    };
  },
});

const square = (n, steps) => ({
  name: `transport by ADI: ${n} × ${n} nodes, ${steps} steps`,
  target: 2,
  prepare() {
    const x = linspace(0, 1, n);
    const initial = new Float64Array(n * n).map(
      (_, k) => hump(x[k % n]) * hump(x[Math.floor(k / n)]),
    );
    const options = {
      ...common,
      x,
      y: x,
      initial,
      velocity: { x: VELOCITY },
      boundary: zero,
      substeps: steps,
    };
    const scheme = { dt: DURATION / steps, theta: 0.5, steps };
    return {
      ours: () => solveTransport2d(options).u.data,
      baseline: () =>
        adiSteps(rates(n, VELOCITY, 0), rates(n, 0, 0), initial, new Float64Array(n * n), scheme),
    };
  },
});

export default [
  line(1000, 5000),
  square(256, 500),
  tenfold('solveTransport, n nodes, 2000 steps', 1000, (n) => line(n, 2000).prepare().ours),
  tenfold(
    'solveTransport2d, n nodes, 100 steps',
    10_000,
    (n) => square(Math.round(Math.sqrt(n)), 100).prepare().ours,
  ),
];
