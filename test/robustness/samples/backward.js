import { unitWall } from '../../support/conduction.js';
import { linspace } from '../../support/measures.js';
import { gridPoints, measured, measuredField } from '../data.js';

const x = linspace(0, 1, 17);
const profile = measured(x, (s) => Math.cos(Math.PI * s));
const side = linspace(0, 1, 9);
const bump = (u, v) => Math.sin(Math.PI * u) * Math.sin(Math.PI * v);
const field = measuredField(side, side, bump);

const coarse = linspace(0.1, 0.9, 4);
const points = gridPoints(coarse, coarse);
const temperature = measuredField(coarse, coarse, bump).data;
const edge = { x: [0, 0.5, 1, 1, 1, 0.5, 0, 0], y: [0, 0, 0, 0.5, 1, 1, 1, 0.5] };
const layer = (conductivity) => ({ thickness: 0.5, conductivity, volumetricHeatCapacity: 1 });

const sheet = {
  displacement: field,
  velocity: field,
  dx: 0.125,
  viscosity: 0.004,
  relaxationRate: 0.25,
  elapsed: 0.04,
};
const SMOOTHED = ['selective', 'laplacian', 'operator', 'eigenpairs', 'modal'];
const SPECTRAL = ['tikhonov', 'landweber', 'conjugate-gradient', 'cutoff'];

export default [
  {
    driver: 'backwardHeat',
    options: { wall: unitWall(1), depths: x, temperature: profile, elapsed: 0.02, noise: 0.002 },
    methods: SPECTRAL,
  },
  {
    driver: 'backwardTwoPlates',
    options: {
      wall: { layers: [layer(1), layer(2)] },
      height: 1,
      ...points,
      temperature,
      elapsed: 0.02,
    },
    methods: SPECTRAL,
  },
  {
    driver: 'backwardMeshless',
    options: {
      outline: { x: [0, 1, 1, 0], y: [0, 0, 1, 1] },
      diffusivity: 1,
      elapsed: 0.02,
      final: { ...points, temperature },
      edge: { ...edge, time: 0.01, temperature: edge.x.map(() => 0) },
    },
    methods: ['least-squares', 'collocation'],
    changes: 6,
  },
  {
    driver: 'backwardDiffusion',
    options: { values: profile, dx: 1 / 16, diffusivity: 1, elapsed: 0.01, noise: 0.002 },
    methods: ['meyer', 'meyer-projection', 'kozlov-mazya', 'truncated-iteration'],
  },
  {
    driver: 'backwardDiffusion',
    label: 'uneven material',
    options: { values: profile, dx: 1 / 16, diffusivity: (s) => 1 + s, elapsed: 0.01 },
    methods: ['truncated-iteration'],
  },
  {
    driver: 'backwardDiffusion',
    label: 'a field',
    options: {
      values: field,
      dx: 0.125,
      dy: 0.1,
      diffusivity: { time: [0, 0.01], value: [1, 2] },
      elapsed: 0.01,
      edges: 'zero',
    },
  },
  {
    driver: 'reverseViscousWave',
    options: sheet,
    methods: [...SMOOTHED, { name: 'quasi-reversibility', epsilon: 0.001 }],
  },
  {
    driver: 'simulateViscousWave',
    options: sheet,
    methods: [{ name: 'euler', timeSteps: 20 }, ...SMOOTHED.map((name) => ({ name, cutoff: 200 }))],
  },
  {
    driver: 'simulateViscousWave',
    label: 'nonlinear',
    options: { ...sheet, coefficient: (u) => 1 + u, nonlinearity: { growth: 0.01, frequency: 1 } },
  },
];
