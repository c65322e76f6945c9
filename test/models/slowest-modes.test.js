import { expect, test } from 'vitest';
import { slowestModes } from '../../bindings/models/slowest-modes.js';
import { symmetricEigen } from '../../bindings/wasm/eigen.js';
import { columnOf } from '../../bindings/wasm/matrices.js';
import { overDraws } from '../support/measures.js';

test('the modes of random chains match a dense eigensolver', () => {
  overDraws(20, (random) => {
    const [mass, conductance] = [12, 11].map((n) =>
      random.array(n, -1, 1).map((power) => 10 ** power),
    );
    const [frontLeak, backLeak] = [0, 1].map(() => Math.max(0, random.uniform(-1, 1)));
    const links = [frontLeak, ...conductance, backLeak];
    const stiffness = (i, j) =>
      i === j ? links[i] + links[i + 1] : Math.abs(i - j) === 1 ? -links[Math.max(i, j)] : 0;
    const dense = symmetricEigen(
      Array.from(mass, (a, i) => mass.map((b, j) => stiffness(i, j) / Math.sqrt(a * b))),
    );
    const total = mass.reduce((sum, part) => sum + part);
    const { rates, shapes } = slowestModes({ mass, conductance, frontLeak, backLeak }, 12);
    dense.forEach(({ value, vector }, k) => {
      const overlap = columnOf(shapes, k).reduce(
        (sum, u, i) => sum + u * vector[i] * Math.sqrt(mass[i] / total),
        0,
      );
      expect(rates[k]).toBeCloseTo(value, 9);
      expect(Math.abs(overlap)).toBeCloseTo(1, 9);
    });
  });
});
