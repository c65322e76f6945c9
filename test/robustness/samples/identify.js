import { linspace } from '../../support/measures.js';
import { measured, measuredField } from '../data.js';

const x = linspace(0, 1, 17);
const time = linspace(0, 0.5, 17);
const growth = (s, t) => Math.exp(s + t);

export default [
  {
    driver: 'identifyDiffusivity',
    options: { x, values: measured(x, (s) => -s - s * s), flux: 1, source: 0.1, noise: 0.002 },
    methods: ['spline', 'mollification'],
  },
  {
    driver: 'identifyDiffusivity',
    label: 'transient',
    options: {
      x,
      time,
      values: measuredField(x, time, growth),
      flux: (t) => -growth(0, t),
      dependsOn: 'value',
    },
    methods: ['mollification'],
  },
  {
    driver: 'identifyDiffusivity',
    label: 'one-sided',
    options: {
      x,
      time,
      initial: measured(x, Math.exp),
      boundary: { value: measured(time, Math.exp), gradient: Math.exp, diffusivity: 1 },
    },
    methods: ['hyperbolic'],
  },
  {
    driver: 'identifyForcing',
    options: {
      time,
      state: measured(time, Math.sin),
      dynamics: (t, [y]) => -y,
      order: 1,
      noise: 0.002,
    },
    methods: ['spline', 'mollification'],
  },
  {
    driver: 'identifyPermeability',
    options: {
      x: linspace(0, 1, 5),
      source: 0.1,
      inflow: 1,
      reference: { x: 0, pressure: 3 },
      pressures: { x: [0.3, 0.6, 1], value: [2.7, 2.3, 1.9], noise: 0.01 },
      cores: { x: [0.45], value: [0.8], noise: 0.1 },
    },
    methods: [{ name: 'grid', cells: 12 }, 'rayleigh-ritz'],
    changes: 15,
  },
];
