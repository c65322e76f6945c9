import { linspace } from '../../support/measures.js';
import { measured, measuredField } from '../data.js';

const x = linspace(0, 1, 33);
const y = measured(x, (t) => Math.sin(3 * t));
const uneven = x.map((t) => t + 0.3 * t * t);
const side = linspace(-1, 1, 13);
const field = measuredField(side, side, (u, v) => Math.exp(-6 * u * u - v * v));
const ABEL = ['mollified-data', 'mollified-kernel', 'truncated-kernel', 'tikhonov'];

export default [
  {
    driver: 'differentiate',
    options: { x, y, order: 1, noise: 0.002 },
    methods: [
      'spline',
      'polynomial',
      'loess',
      'savitzky-golay',
      'tikhonov',
      'cubic-spline',
      'tension-spline',
      'friedrichs',
      'gaussian',
      'knowles-wallace',
      'total-variation',
    ],
  },
  {
    driver: 'differentiate',
    label: 'uneven',
    options: { x: uneven, y, order: 2, weights: x.map((t) => 1 + t), at: [0.1, 0.5, 0.9] },
    methods: ['spline', 'loess'],
  },
  { driver: 'mollify', options: { y, dx: 0.1, noise: 0.002 }, methods: ['gaussian', 'friedrichs'] },
  { driver: 'mollify', label: 'uneven', options: { x: uneven, y }, methods: ['gaussian'] },
  { driver: 'mollify', label: 'a field', options: { field, dx: 1, dy: 2 }, methods: ['gaussian'] },
  {
    driver: 'fractionalDerivative',
    options: { x, y, order: 0.5, noise: 0.002 },
    methods: ['spline', 'forward', 'backward', 'joint', 'sum'],
  },
  {
    driver: 'fractionalDerivative',
    label: 'uneven',
    options: { x: uneven, y, order: 1.5, kind: 'riemann-liouville', side: 'right' },
  },
  { driver: 'fractionalIntegral', options: { x: uneven, y, order: 0.5 } },
  { driver: 'fractionalIntegral', label: 'even', options: { dx: 0.1, y, order: 1.5 } },
  { driver: 'convolve', options: { signal: y, kernel: [1, 2, 1], mode: 'same', ends: 'parabola' } },
  { driver: 'haarTransform', options: { values: y.slice(1), inverse: false } },
  {
    driver: 'abelInvert',
    options: { projection: measured(x, (r) => Math.exp(-8 * r * r)), dx: 0.1, noise: 0.002 },
    methods: ABEL,
  },
  { driver: 'abelInvert', label: 'an image', options: { projection: field, dx: 0.1 } },
  { driver: 'solveAbel', options: { x, y, noise: 0.002 }, methods: ABEL },
];
