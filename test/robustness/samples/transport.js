import { linspace } from '../../support/measures.js';

const x = linspace(0, 1, 6);
const time = [0, 0.1, 0.2];
const held = { type: 'value', value: 1 };

/** These three are Infinity where there is no limit, or no diffusion. */
const use = ({ stabilityLimit, monotonicityLimit, peclet, ...rest }) => ({
  ...rest,
  bounds: [stabilityLimit, monotonicityLimit, peclet].map((bound) => Math.min(bound, 1)),
});

export default [
  {
    driver: 'solveTransport',
    options: {
      x,
      time,
      initial: x,
      diffusivity: 0.1,
      velocity: 1,
      theta: 0.6,
      substeps: 2,
      left: held,
      right: { type: 'robin', a: 1, b: 1, value: () => 0.5 },
    },
    use,
  },
  {
    driver: 'solveTransport',
    label: 'nonlinear',
    options: {
      x,
      time,
      initial: 0.5,
      diffusivity: (s, t, u) => 0.1 + u * u,
      reaction: (s, t, u) => -u,
      left: held,
      history: true,
    },
    use,
  },
  {
    driver: 'solveTransport2d',
    options: {
      x,
      y: x,
      time,
      initial: (u, v) => u * v,
      diffusivity: 0.1,
      velocity: { x: 1 },
      substeps: 2,
      left: held,
    },
    methods: ['auto', 'adi', 'unsplit'],
    use,
  },
  {
    driver: 'solveTransport2d',
    label: 'a mesh',
    options: {
      mesh: { x: [0, 1, 1, 0], y: [0, 0, 1, 1], triangles: [0, 1, 2, 0, 2, 3] },
      steady: true,
      diffusivity: 1,
      reaction: 1,
      boundary: [{ where: (u) => u === 0, ...held }],
    },
    use,
  },
];
