import { rampResponse, unitWall } from '../../support/conduction.js';
import { linspace } from '../../support/measures.js';
import { measured, measuredField } from '../data.js';

const x = linspace(0, 1, 13);
const arch = measured(x, (s) => Math.sin(Math.PI * s));
const time = linspace(0, 2, 16);
const sensors = [0.2, 0.5, 0.8].map((position) => ({
  x: position,
  depth: 0.2,
  temperature: measured(time, (t) => 300 + (1 + position) * rampResponse(0.2, t - 0.2, 1)),
}));

export default [
  {
    driver: 'sidewaysHeat2d',
    options: {
      wall: unitWall(0.2),
      x,
      time,
      temperature: measuredField(x, time, (s, t) => 300 + t * t * (1 + s)),
      flux: (s, t) => t * (1 + s),
      depths: [0.1],
      noise: 0.002,
    },
    methods: ['polynomial', 'guo-murio', 'liu'],
    changes: 20,
  },
  {
    driver: 'helmholtzCauchy',
    options: { value: arch, derivative: arch, x, depth: 0.2, wavenumber: 2, columns: 8, rows: 6 },
    methods: ['banded', 'literal'],
  },
  {
    driver: 'pauliCauchy',
    options: { x, flux: arch, width: 1, depth: 0.3, vectorPotential: [1, 1], cells: 12, rows: 4 },
    methods: ['spectral', 'lavrentiev'],
  },
  {
    driver: 'surfaceHeatFlux2d',
    options: { wall: unitWall(1), width: 1, time, sensors, initialTemperature: 300, noise: 0.002 },
    methods: [
      'cosine-modes',
      {
        name: 'finite-elements',
        verticesAlong: 4,
        verticesInTime: 5,
        cellsAlong: 4,
        cellsThrough: 4,
      },
    ],
    changes: 20,
  },
];
