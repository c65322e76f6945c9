import { rampResponse, unitWall } from '../../support/conduction.js';
import { linspace } from '../../support/measures.js';
import { createRandom } from '../../support/random.js';

const random = createRandom(0);
const time = linspace(0, 2, 41);
const logAt = (depth) =>
  time.map((t) => 300 + rampResponse(depth, t - 0.2, 1) + 0.002 * random.gaussian());
const wall = unitWall(1);
const back = { type: 'convection', coefficient: 0.01, ambient: () => 300 };
const sensors = [{ depth: 0.5, temperature: logAt(0.5) }];
const conductivity = { temperature: [290, 310], value: [0.9, 1.1] };
const pipe = {
  shape: 'cylinder',
  radius: 5,
  layers: [
    { thickness: 0.6, conductivity: 1, density: 1, specificHeat: 1, contactResistance: 0.01 },
    {
      thickness: 0.4,
      conductivity: { depth: [0.6, 1], value: [1, 2] },
      volumetricHeatCapacity: 1,
      source: 0.01,
    },
  ],
};

export default [
  {
    driver: 'simulateHeat',
    options: {
      wall: pipe,
      time,
      initialTemperature: 300,
      front: { type: 'flux', value: time },
      back,
      depths: [0, 0.5],
    },
  },
  {
    driver: 'simulateHeat',
    label: 'fixed steps',
    options: {
      wall: { layers: [{ ...wall.layers[0], conductivity }] },
      time,
      initialTemperature: { depth: [0, 1], value: [300, 305] },
      front: { type: 'convection', coefficient: 1, ambient: 310, emissivity: 0.1 },
      cells: 10,
      substeps: 2,
      theta: 0.6,
    },
  },
  {
    driver: 'surfaceHeatFlux',
    options: { wall, time, sensors, initialTemperature: 300, noise: 0.002 },
    methods: [
      'smoother',
      'mollification',
      'tikhonov',
      'conjugate-gradient',
      'beck',
      'hyperbolic',
      'intermediate',
      'fourier',
      'time-differences',
    ],
  },
  {
    driver: 'surfaceHeatFlux',
    label: 'a full rig',
    options: {
      wall: pipe,
      time,
      back,
      fluidTemperature: 320,
      sensors: [
        { ...sensors[0], timeConstant: 0.02 },
        { depth: 1, temperature: logAt(1), noise: 0.002 },
      ],
    },
  },
  {
    driver: 'surfaceHeatFlux',
    label: 'a table',
    options: { wall: { layers: [{ ...wall.layers[0], conductivity }] }, time, sensors },
    methods: [
      { name: 'smoother', lambda: 1e5 },
      { name: 'mollification', radius: 0.2 },
    ],
    changes: 10,
  },
  {
    driver: 'surfaceHeatFluxBatch',
    options: {
      wall,
      time,
      channels: [logAt(0.2), logAt(0.2), logAt(0.2)],
      depth: 0.2,
      fluidTemperature: 320,
    },
    methods: ['smoother'],
  },
  {
    driver: 'surfaceHeatFluxStream',
    options: {
      wall,
      sensors: [{ depth: 0.5, timeConstant: 0.01 }],
      step: 0.05,
      lag: 0.3,
      noise: 0.002,
    },
    methods: ['smoother'],
    use: (stream) => ({
      samples: Array.from(time, (t, i) => stream.push(t, sensors[0].temperature[i])),
      diagnostics: stream.diagnostics(),
    }),
  },
];
