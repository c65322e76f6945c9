import { describe, expect, test } from 'vitest';
import { backwardDiffusion } from '../../bindings/index.js';
import { createAxis } from '../../bindings/problems/backward-diffusion/axis.js';
import { createForward } from '../../bindings/problems/backward-diffusion/forward.js';
import { applyWindow } from '../../bindings/problems/backward-diffusion/meyer-window.js';
import { readProblem } from '../../bindings/problems/backward-diffusion/problem.js';
import { maxError, medianOfDraws, relativeError, rms, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import {
  meyerError,
  ZHANG,
  zhangError,
  zhangFinal,
  zhangInitial,
  zhangNodes,
} from './backward-diffusion-cases.js';

const { exp, sin, PI } = Math;

describe('Karimi, Moradlou and Hajipour', () => {
  test.each([
    [2, 1e-2, 0.041, 0.058, 0.038, 0.055],
    [2, 1e-3, 0.036, 0.015, 0.019, 0.024],
    [3, 1e-2, 0.09, 0.057, 0.055, 0.06],
    [3, 1e-3, 0.09, 0.055, 0.04, 0.035],
  ])('example %i, noise %f', (example, noise, first, second, automatic, limit) => {
    const error = (method) => meyerError(backwardDiffusion, example, noise, method);
    expect(Math.abs(error({ name: 'meyer-projection', level: 1 }) / first - 1)).toBeLessThan(0.25);
    expect(Math.abs(error({ name: 'meyer-projection', level: 2 }) / second - 1)).toBeLessThan(0.25);
    expect(error('meyer-projection')).toBeLessThan(1.5 * automatic);
    expect(error()).toBeLessThan(limit);
  });

  test.each([
    ['periodic', 0.5],
    ['insulated', 0.5],
    ['insulated', 0],
    ['zero', 0.5],
    ['zero', 1],
  ])('projecting twice changes nothing: %s edges at %f', (edges, offset) => {
    const project = (modes) => applyWindow(modes, [createAxis(256, 1, edges, offset)], 8, true).fit;
    const once = project(createRandom(0).array(256));
    expect(rms(once)).toBeGreaterThan(0.1);
    expect(maxError(project(once), once)).toBeLessThan(1e-12);
  });

  const sine = new Float64Array(128).map((_, i) => sin((PI * (i + 0.5)) / 128));
  const threeFunctions = { name: 'meyer-projection', spacing: (2 * PI) / 3 };
  const sineError = (noise, method) => {
    const values = sine.map((value) => exp(-2) * value + noise());
    const options = { values, dx: PI / 128, elapsed: 1, edges: 'zero', method };
    return maxError(
      backwardDiffusion({ ...options, diffusivity: (x, t) => 2 * t + 1 }).values,
      sine,
    );
  };

  test('example 1 without noise', () => {
    expect(sineError(() => 0, threeFunctions)).toBeLessThan(1e-12);
  });

  test.each([1e-1, 1e-2, 1e-3, 1e-4])('example 1, noise %f', (noise) => {
    for (const method of [threeFunctions, 'meyer']) {
      const error = medianOfDraws(20, (random) =>
        sineError(() => noise * random.gaussian(), method),
      );
      expect(error).toBeLessThan(1.2 * noise);
    }
  });

  test("the paper's rule gives level 4, which is too fine", () => {
    const values = createRandom(0)
      .array(256)
      .map((value, i) => 0.01 * value + exp(-(((i - 128) / 13) ** 2)));
    const { diagnostics } = backwardDiffusion({
      ...{ values, dx: 20 / 256, diffusivity: 0.00985606, elapsed: 1, noise: 0.01 },
      method: { name: 'meyer', bound: 1 },
    });
    expect(diagnostics.parameters.spacing).toBe(2 ** -4);
    expect(diagnostics.warnings.map(({ code }) => code)).toContain('noise-amplified');
  });
});

describe('Zhang and Zhang (2015)', () => {
  test.each([
    [1e-4, 1829],
    [1e-3, 1437],
    [5e-3, 1162],
    [1e-2, 1044],
    [0.1, 648],
  ])('one mode, perturbed by %f, takes %i iterations', (eps, iterations) => {
    const mode = zhangNodes(sin);
    const exact = mode.map((value) => exp(-2 - PI) * value);
    const factor = zhangNodes((x) => 1 + eps * sin(x) * (x / 2 - 1));
    const values = exact.map((value, i) => value * factor[i]);
    const result = backwardDiffusion({
      ...{ ...ZHANG, values, elapsed: 2, edgeOffset: 0 },
      noise: rmsError(values.subarray(1, 128), exact.subarray(1, 128)),
      method: {
        name: 'truncated-iteration',
        form: 'diagonal',
        modes: 1,
        step: 1,
        discrepancy: 1.1,
      },
    });
    expect(Math.abs(result.diagnostics.parameters.iterations / iterations - 1)).toBeLessThan(0.01);
    expect(Math.abs(relativeError(result.values, mode) / eps - 0.4)).toBeLessThan(0.05);
  });

  test.each([
    [0.1, 0.549537],
    [0.5, 0.534153],
    [1, 0.211138],
    [2, 0.012052],
  ])('the forward runs to time %f give %f at the middle', (elapsed, middle) => {
    const values = zhangNodes(zhangInitial);
    const problem = readProblem({ ...ZHANG, values, elapsed, edgeOffset: 0 });
    const own = createForward(problem, 200)(values.slice(1, 128))[63];
    expect(Math.abs(own / middle - 1)).toBeLessThan(1e-3);
    expect(Math.abs(zhangFinal(elapsed)[64] / middle - 1)).toBeLessThan(1e-3);
  });

  test.each([
    [0.1, 1e-2, 0.1],
    [0.1, 1e-3, 0.05],
    [0.1, 1e-4, 0.035],
    [0.5, 1e-3, 0.3],
    [1, 1e-3, 0.42],
    [2, 1e-3, 1],
  ])('the coupled form from time %f at noise %f', (elapsed, noise, limit) => {
    expect(zhangError(backwardDiffusion, elapsed, noise)).toBeLessThan(limit);
  });

  const name = 'truncated-iteration';
  const bound = rms(zhangNodes(zhangInitial));
  test.each([
    ['the diagonal form', () => ({ method: { name, form: 'diagonal' } }), 0.065],
    ["Kozlov and Maz'ya's iteration", (noise) => ({ noise, method: 'kozlov-mazya' }), 0.09],
    ['the a priori rule', (noise) => ({ noise, method: { name, bound, step: 1 } }), 0.055],
    [
      'the a posteriori rule',
      (noise) => ({ noise, method: { name, bound, step: 1, discrepancy: 1.1 } }),
      0.055,
    ],
  ])('%s', (_, options, limit) => {
    expect(zhangError(backwardDiffusion, 0.1, 1e-3, options)).toBeLessThan(limit);
  });
});
