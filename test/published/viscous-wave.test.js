import { describe, expect, test } from 'vitest';
import * as library from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { maxError } from '../support/measures.js';
import {
  blurredImages,
  errorsOf,
  IMAGES,
  mapState,
  noisyErrors,
  squareField,
} from './viscous-wave-cases.js';

const { reverseViscousWave, simulateViscousWave } = library;
const { exp, log, sin, PI } = Math;

const mode = (size) => squareField(64, (x, y) => size * sin(3 * PI * x) * sin(2 * PI * y));
const MODE = {
  displacement: mode(1),
  velocity: mode(2),
  dx: 1 / 64,
  viscosity: 0.01,
  relaxationRate: 0.25,
  elapsed: 1,
};

test("the cut-off from a bound has Carasso's stabilization penalties", () => {
  // With unit viscosity his weight is omega = 1 / (T cutoff^p), and mu_J = ln(ratio) / T.
  const [elapsed, power] = [1e-3, 2.75];
  const penalty = (signalToNoise) => {
    const method = { name: 'modal', power, signalToNoise };
    const { diagnostics } = reverseViscousWave({ ...MODE, viscosity: 1, elapsed, method });
    return diagnostics.parameters.cutoff ** -power / log(signalToNoise);
  };
  expect(Math.abs((penalty(exp(10)) * Math.expm1(10)) / 2.2025e-7 - 1)).toBeLessThan(1e-3);
  expect(Math.abs(penalty(1e5) / 6.788e-12 - 1)).toBeLessThan(1e-3);
});

// Any nonlinearity, even s = 1, makes the drivers march.
describe.each([
  ['mode by mode', {}],
  ['marched', { nonlinearity: () => 1 }],
])('one mode, %s', (route, medium) => {
  const smoothed = { timeSteps: 100, cutoff: 1e-8 ** (-1 / 3) };
  const rows = [
    [simulateViscousWave, { name: 'euler', timeSteps: 4000 }, 1.963558536, 0.245000154, 1e-8],
    [reverseViscousWave, { name: 'laplacian', ...smoothed }, -2.998661301, 6.865386986, 1e-7],
    [reverseViscousWave, { name: 'selective', ...smoothed }, -3.011899686, 6.868847913, 1e-7],
  ];
  if (route !== 'marched') {
    rows.push(
      [
        simulateViscousWave,
        { name: 'modal', eigenvalues: 'continuous' },
        1.962445394,
        0.243917476,
        1e-8,
      ],
      [
        reverseViscousWave,
        { name: 'quasi-reversibility', epsilon: 1e-5 },
        -2.728557842,
        5.998729212,
        1e-7,
      ],
    );
  }
  test.each(rows.map((row) => [row[1].name, ...row]))('%s', (_, run, method, w, z, limit) => {
    const { displacement, velocity } = run({ ...MODE, ...medium, method });
    expect(maxError(displacement.data, mode(w).data)).toBeLessThan(limit);
    expect(maxError(velocity.data, mode(z).data)).toBeLessThan(limit);
  });
});

test.each([
  ['variable', { name: 'laplacian' }, [0.169, 0.353]],
  ['variable', { name: 'laplacian', transform: 'periodic' }, [0.169, 0.353]],
  ['variable', { name: 'selective' }, [0.0073, 0.356]],
  ['nonlinear', { name: 'laplacian' }, [0.169, 0.374]],
])('images without noise: %s, %o', (medium, method, expected) => {
  const options = { ...blurredImages(library, medium), method: { ...method, cutoff: 6000 } };
  errorsOf(reverseViscousWave(options), IMAGES).forEach((error, k) => {
    expect(Math.abs(error / expected[k] - 1)).toBeLessThan(0.02);
  });
});

test.each([
  [{ name: 'modal', signalToNoise: 352, power: 2.75 }, 0.15, 0.28],
  ['modal', 0.11, 0.21],
])('noisy images in a uniform medium: %o', (method, w, z) => {
  const errors = noisyErrors(library, 'constant', method);
  expect(errors[0]).toBeLessThan(w);
  expect(errors[1]).toBeLessThan(z);
});

test('rounded nonlinear data overflow without smoothing', () => {
  const blurred = blurredImages(library, 'nonlinear');
  const method = { name: 'laplacian', cutoff: 1e30 };
  const options = { ...blurred, ...mapState(blurred, Math.round), method };
  expectRefusal(() => reverseViscousWave(options), /overflows.*method\.cutoff/, 'no-solution');
});
