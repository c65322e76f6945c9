import { rampResponse, unitWall } from '../../support/conduction.js';
import { linspace } from '../../support/measures.js';
import { measured } from '../data.js';

const time = linspace(0, 2, 41);
const shotTime = linspace(-0.1, 1, 56);

/** The rear face of an insulated slab after a flash (Parker and others, 1961). */
function rearFace(t) {
  if (t < 0.01) return 0;
  let sum = 1;
  for (let n = 1; n < 20; n++) sum += 2 * (-1) ** n * Math.exp(-((n * Math.PI) ** 2) * t);
  return sum;
}
const shot = { time: shotTime, signal: measured(shotTime, rearFace) };

export default [
  {
    driver: 'sidewaysHeat',
    options: {
      wall: unitWall(0.3),
      time,
      temperature: measured(time, (t) => 300 + rampResponse(0, t - 0.2, 1)),
      flux: measured(time, (t) => Math.max(t - 0.2, 0)),
      depths: [0.1, 0.2],
      noise: { temperature: 0.002, flux: 0.002 },
    },
    methods: ['mollification', 'taylor', 'time-differences'],
  },
  {
    driver: 'laserFlash',
    options: {
      ...shot,
      thickness: 1,
      pulse: { shape: 'rectangle', duration: 0.002 },
      noise: 0.002,
    },
    methods: ['fit', 'integral', 'half-time'],
  },
  {
    driver: 'laserFlash',
    label: 'layers',
    options: {
      ...shot,
      layers: [
        { thickness: 0.2, conductivity: 1, volumetricHeatCapacity: 1 },
        { thickness: 0.8, volumetricHeatCapacity: 1 },
      ],
      pulse: { time: [0, 0.001, 0.002], power: [0, 1, 0] },
    },
    methods: ['integral'],
  },
];
