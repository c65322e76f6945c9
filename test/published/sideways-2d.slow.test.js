import { expect, it } from 'vitest';
import { liuErrors } from './sideways-2d-cases.js';

const PERTURBED = { steps: 20, perturbation: 0.01 };
const DENSE = { steps: 20, cells: 80, stride: 8, perturbation: 0.003 };

it.each([
  ['10 steps, far face', { steps: 10, farFace: true }, 0.361, 0.88],
  ['10 steps', { steps: 10 }, 0.173, 0.39],
  ['20 steps', { steps: 20 }, 0.134, 6.2],
  ['singular perturbation', PERTURBED, 0.078, 0.16],
  ['a dense grid', DENSE, 0.099, 2.8],
  ['flux correction', { ...DENSE, fluxCorrection: true }, 0.099, 0.62],
  ['dynamical mollification', { ...PERTURBED, dynamical: true }, 0.097, 1.6],
  ['the side march', { ...PERTURBED, dynamical: true, sideMarch: true }, 0.16, 2.7],
])(
  'Liu (1994), example 1 with %s: within 1.6 reference errors',
  (_, settings, temperature, flux) => {
    const errors = liuErrors(settings);
    expect(errors[0]).toBeLessThanOrEqual(1.6 * temperature);
    expect(errors[1]).toBeLessThanOrEqual(1.6 * flux);
  },
);
