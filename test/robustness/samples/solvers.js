import { linspace } from '../../support/measures.js';
import { measured } from '../data.js';

const matrix = [
  [4, 1, 0],
  [2, 5, 1],
  [0, 1, 3],
];
const rhs = [1, 2, 3];
const limits = { tolerance: 1e-8, maxIterations: 20 };
const f = ([u, v]) => [u * u + v - 3, u - v ** 3];
const start = [1, 1];
const objective = ([u, v]) => (u - 2) ** 2 + (u - v) ** 4 + v * v;

const x = linspace(0, 1, 12);
const kernel = (s, t) => Math.exp(-20 * (s - t) ** 2);
const blur = Array.from(x, (s) => x.map((t) => kernel(s, t)));
const apply = (v) => blur.map((row) => row.reduce((sum, entry, i) => sum + entry * v[i], 0));
const data = measured(apply(x), (value) => value, 0.01);

export default [
  {
    driver: 'solveTridiagonal',
    options: { lower: [2, 1], diagonal: [4, 5, 3], upper: [1, 1], rhs },
  },
  {
    driver: 'gmres',
    options: { matrix, rhs, start: [0, 1, 0], restart: 2, preconditioner: 'diagonal', ...limits },
  },
  {
    driver: 'fom',
    options: { matrix: (v) => v.map((entry, i) => entry * (i + 1)), rhs, ...limits },
  },
  { driver: 'arnoldi', options: { matrix, start: rhs, steps: 2, vectors: true } },
  {
    driver: 'newton',
    options: { f, start, scale: 1, ...limits },
    methods: ['newton', 'chord', { name: 'shamanskii', interval: 2 }],
  },
  { driver: 'newton', label: 'banded', options: { f, start, jacobian: { lower: 1, upper: 1 } } },
  { driver: 'newton', label: 'matrix-free', options: { f, start, jacobian: 'matrix-free' } },
  {
    driver: 'newton',
    label: 'scalar',
    options: { f: (u) => u * u - 2, jacobian: (u) => 2 * u, start: 1 },
  },
  { driver: 'minimize', options: { objective, start, ...limits }, methods: ['bfgs', 'newton'] },
  {
    driver: 'minimize',
    options: {
      residuals: (p) => [...f(p), p[0] - 1],
      start,
      lower: 0.1,
      upper: [5, 5],
      noise: 0.1,
    },
    methods: ['gauss-newton'],
  },
  {
    driver: 'solveIllPosed',
    options: { matrix: blur, data, noise: 0.01, prior: 0.1, curves: true },
    methods: ['tikhonov', 'truncated-svd', 'landweber', 'conjugate-gradient'],
  },
  {
    driver: 'solveIllPosed',
    label: 'an operator',
    options: { operator: { apply, adjoint: apply }, data },
    methods: ['conjugate-gradient'],
  },
  {
    driver: 'solveIllPosed',
    label: 'non-negative',
    options: { matrix: blur, data, nonNegative: true },
  },
  {
    driver: 'solveFredholm',
    options: { kernel, x, y: data, interval: [0, 1], cells: 8 },
    methods: ['tikhonov', 'truncated-svd', 'landweber', 'conjugate-gradient'],
  },
];
