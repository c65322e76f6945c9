import { expect, test } from 'vitest';
import { EQUATIONS, medianError, solveExact } from './fredholm-cases.js';
import validation from './rows/fredholm.js';

test.each([
  ['shaw', 2.99282, 0.0343],
  ['phillips', 5.80267, 0.001],
  ['baart', 4.56576, 0.1055],
])('%s: the largest singular value, and the error on exact data', (name, largest, expected) => {
  const { picard, error } = solveExact(EQUATIONS[name]);
  expect(Math.abs(picard.singularValues[0] - largest)).toBeLessThan(1e-4);
  expect(Math.abs(error - expected)).toBeLessThan(5e-4);
});

test.each(validation.rows)('$source: $case', ({ measure, limit }) => {
  expect(measure()).toBeLessThan(limit);
});

test("the reduced Pauli strip of Gasimov, Nachaoui and Aliyeva (2026), as a user's kernel", () => {
  const { PI, exp, sin, sinh, sqrt } = Math;
  const modes = [1, 2, 3, 4, 5].map((k) => {
    const gamma = sqrt((k * PI) ** 2 + 3);
    return { w: k * PI, beta: gamma / sinh(gamma) };
  });
  const strip = {
    range: [0, 1],
    interval: [0, 1],
    kernel: (x, t) =>
      -2 * exp(x - t) * modes.reduce((sum, { w, beta }) => sum + beta * sin(w * x) * sin(w * t), 0),
    solution: (t) => exp(t) * sin(PI * t),
    data: (x) => -modes[0].beta * exp(x) * sin(PI * x),
  };
  expect(medianError(strip, 0.01)).toBeLessThan(0.12);
});
