import { expect, test } from 'vitest';
import { backwardMeshless } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { maxError, rmsError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const { PI, cos, exp } = Math;
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

/** An insulated square of side `size`, drawn clockwise, with a pattern of 10 K on 300 K. */
function insulatedSquare({ size = 0.125, noise = 0.05, count = 120 } = {}) {
  const random = createRandom(2);
  const [x, y, along] = [0, 1, 2].map(() => random.array(count, 0, 1));
  const field = (left) => x.map((at, i) => 300 + 10 * left * cos(PI * at) * cos(PI * y[i]));
  const scaled = (values) => values.map((value) => size * value);
  const options = {
    outline: { x: scaled([0, 0, 1, 1]), y: scaled([0, 1, 1, 0]) },
    diffusivity: size ** 2 / 2048,
    elapsed: 64,
    final: {
      x: scaled(x),
      y: scaled(y),
      temperature: field(exp((-2 * PI * PI) / 32)).map(
        (value) => value + noise * random.gaussian(),
      ),
    },
    gradient: {
      x: scaled(along.map((at, i) => (i % 4 < 2 ? at : i % 2))),
      y: scaled(along.map((at, i) => (i % 4 < 2 ? i % 2 : at))),
      time: random.array(count, 0, 64),
      value: 0,
    },
  };
  return { options, truth: field(1) };
}

test('least squares recovers the pattern, and its parameters repeat it', () => {
  const { options, truth } = insulatedSquare();
  options.final.temperature[7] = NaN;
  const seen = [];
  const result = backwardMeshless({ ...options, onProgress: (share) => seen.push(share) });
  expect(rmsError(result.temperature, truth)).toBeLessThan(0.5);
  expect(result.diagnostics.noise / 0.05).toBeCloseTo(1, 0);
  expect(result.resolution).toBeLessThan(0.125 / 2);
  expect(codes(result)).toEqual([]);
  expect(seen.at(-1)).toBe(1);
  const method = { name: 'least-squares', ...result.diagnostics.parameters };
  expect(backwardMeshless({ ...options, method }).temperature).toEqual(result.temperature);
});

test('an outline that is changed in place is not mistaken for the one before', () => {
  const options = { ...insulatedSquare({ count: 40 }).options, gradient: undefined };
  const before = backwardMeshless(options).temperature;
  options.outline.x[2] *= 1.2;
  expect(backwardMeshless(options).temperature).not.toEqual(before);
});

test('a far smaller or larger plate gives the same temperatures', () => {
  const [usual, ...changed] = [0.125, 2 ** -40, 2 ** 40].map(
    (size) => backwardMeshless(insulatedSquare({ size }).options).temperature,
  );
  for (const each of changed) expect(maxError(each, usual)).toBeLessThan(1e-9);
});

test('the normals of the outline point outward', () => {
  const { options } = insulatedSquare({ noise: 0 });
  const { final, gradient } = options;
  const value = gradient.x.map((_, i) => [0, 0, -80, 80][i % 4]);
  const temperature = final.x.map((x) => 80 * x);
  const result = backwardMeshless({
    ...options,
    final: { ...final, temperature },
    gradient: { ...gradient, value },
  });
  expect(rmsError(result.temperature, temperature)).toBeLessThan(0.05);
});

test('warns of an unknown edge, of noise under collocation, and of too long a time', () => {
  const { options } = insulatedSquare({ count: 40 });
  expect(codes(backwardMeshless({ ...options, gradient: undefined }))).toContain('extrapolated');
  const collocation = { ...options, method: 'collocation' };
  expect(codes(backwardMeshless({ ...collocation, noise: 0.05 }))).toContain('noise-amplified');
  expect(codes(backwardMeshless({ ...collocation, diffusivity: 1 }))).toContain(
    'nothing-to-recover',
  );
});

test('refuses bad input', () => {
  const { options } = insulatedSquare();
  const call = (changes) => () => backwardMeshless({ ...options, ...changes });
  expectRefusal(call({ outlin: 1 }), /Did you mean "outline"/);
  expectRefusal(call({ outline: { x: [0, 1], y: [0, 1] } }), /enclose an area/);
  expectRefusal(call({ outline: { x: [0, 2, 0, 1], y: [0, 0, 1, 1] } }), /cross itself/);
  expectRefusal(call({ at: { x: [1], y: [0] } }), /at point 0.*outside/);
  expectRefusal(call({ elapsed: 10 }), /gradient.time\[\d+\]/);
  expectRefusal(call({ method: { name: 'collocation', alpha: 1 } }), /unknown option "alpha"/);
  const many = insulatedSquare({ count: 600 }).options;
  expectRefusal(call({ ...many, method: 'collocation' }), /collocation points/, 'too-large');
});
