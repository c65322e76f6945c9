import { describe, expect, test } from 'vitest';
import { slabMode } from '../../bindings/models/two-slabs.js';
import { maxError } from '../support/measures.js';
import {
  capacityJumpError,
  layeredError,
  paperSetUpError,
  perSlabValues,
  platesError,
  slabPair,
  slabSourceError,
  twoSlabError,
} from './backward-heat-cases.js';

describe('Xu, Deng and Wei (2025), backward', () => {
  test.each([
    [{ name: 'conjugate-gradient', iterations: 4 }, 0.075],
    [{ name: 'landweber', discrepancy: 2 }, 0.14],
    [{ name: 'tikhonov', alpha: 1e-3 }, 0.12],
  ])("the paper's set-up with %j is within %f", (method, bound) => {
    expect(paperSetUpError(method)).toBeLessThan(bound);
  });

  describe.each(['landweber', 'tikhonov', 'conjugate-gradient'])('automatic %s', (method) => {
    test.each([
      ['A', 0.085],
      ['B', 0.06],
      ['C', 0.16],
    ])('wall %s is within %f', (name, bound) => {
      expect(layeredError(name, method)).toBeLessThan(bound);
    });

    test('a jump in heat capacity leaves no false jump', () => {
      expect(capacityJumpError(method)).toBeLessThan(0.02);
    });
  });
});

describe('Tuan et al., two slabs', () => {
  test('the rates are exact', () => {
    const rates = (slabs, indices, lateral) => indices.map((n) => slabMode(slabs, n, lateral).rate);
    const uniform = [5, 3].map((thickness) => ({ thickness, conductivity: 1, capacity: 1 }));
    expect(Math.abs(Math.sqrt(slabMode(uniform, 50).rate) - 19.634954)).toBeLessThan(1e-6);
    const line = [0.089406, 0.343411, 0.804492, 1.374044, 219.985479];
    expect(maxError(rates(slabPair(5, 3), [1, 2, 3, 4, 50]), line)).toBeLessThan(1e-6);
    const plane = [3.99258, 7.726706, 10.607039, 16.622171];
    expect(maxError(rates(slabPair(1, 1), [0, 1, 2, 3], Math.PI), plane)).toBeLessThan(1e-6);
  });

  test.each([
    [4, [-2.315338, -1.312359]],
    [3, [-2.527181, -1.48003]],
  ])('per-slab interpolation with %i modes matches the table', (modes, values) => {
    expect(maxError(perSlabValues(modes), values)).toBeLessThan(1e-5);
  });

  test('a source is accounted for', () => {
    expect(slabSourceError()).toBeLessThan(5e-4);
  });

  test.each([
    ['roof', 1e-2, 0.02],
    ['roof', 1e-4, 0.009],
    ['roof', 1e-6, 0.006],
    ['step', 1e-2, 0.12],
    ['step', 1e-4, 0.09],
  ])('the %s under noise of %f is within %f', (name, noise, bound) => {
    expect(twoSlabError(name, noise)).toBeLessThan(bound);
  });

  test.each([
    [1e-2, 0.065],
    [1e-4, 0.028],
  ])('two plates under noise of %f are within %f', (noise, bound) => {
    expect(platesError(noise)).toBeLessThan(bound);
  });
});
