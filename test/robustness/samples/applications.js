import { rampResponse, unitWall } from '../../support/conduction.js';
import { linspace } from '../../support/measures.js';
import { measured } from '../data.js';

const wall = unitWall(1);
const time = linspace(0, 2, 31);
const logAt = (depth) => measured(time, (t) => 300 + rampResponse(depth, t - 0.2, 1));
const rig = {
  wall,
  time,
  sensors: [{ depth: 0.2, temperature: logAt(0.2) }],
  initialTemperature: 300,
  noise: 0.002,
};
const station = { depth: 0, temperature: logAt(0), flux: time.map((t) => Math.max(t - 0.2, 0)) };
const FLUX_METHODS = [
  'smoother',
  'mollification',
  'tikhonov',
  'conjugate-gradient',
  'beck',
  'hyperbolic',
  'intermediate',
  'fourier',
  'time-differences',
  'marching',
];

const early = linspace(0, 0.3, 21);
const cooling = measured(early, (t) => 300 + Math.exp(-(Math.PI ** 2) * t));
const matrix = [
  [3, 1, 0],
  [1, 2, 1],
  [0, 1, 1],
  [1, 1, 1],
];

export default [
  {
    driver: 'surfaceSource',
    options: { ...rig, loss: { emissivity: 0.1, coefficient: 1, ambient: 300 } },
    methods: FLUX_METHODS,
    changes: 10,
  },
  {
    driver: 'radiationLaw',
    options: { ...rig, source: (t) => 2 * t, ambient: 299 },
    methods: FLUX_METHODS,
    changes: 10,
  },
  {
    driver: 'trackFront',
    options: { wall, time, sensors: [station], isotherm: 300.3, searchTo: 0.4 },
    methods: ['marching'],
  },
  {
    driver: 'inverseStefan',
    options: {
      wall,
      time,
      position: measured(time, (t) => 0.05 + 0.1 * t),
      meltingTemperature: 0,
      volumetricLatentHeat: 1,
    },
    methods: ['marching'],
  },
  {
    driver: 'initialTemperature',
    options: { wall, time: early, sensors: [{ depth: 0, temperature: cooling }], noise: 0.002 },
    methods: [
      { name: 'fixed-point', modes: 4, cells: 10 },
      { name: 'gauss-newton', modes: 4, cells: 10 },
    ],
    changes: 20,
  },
  {
    driver: 'initialTemperature',
    options: { wall, time, sensors: [{ depth: 0.2, temperature: logAt(0.2) }], behind: 300 },
    methods: ['marching'],
    changes: 20,
  },
  {
    driver: 'fixedPoint',
    options: {
      matrix,
      remainder: (u) => [...u, 0].map((entry) => 0.02 * entry ** 2),
      data: [4, 4, 2, 3],
      noise: 0.01,
    },
    methods: ['tikhonov', 'truncated-svd'],
  },
];
