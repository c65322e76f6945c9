import { median, overDraws, relativeError } from '../support/measures.js';

const { abs, exp, sin, PI } = Math;

/** A function at the interior nodes of the unit square. */
export function squareField(intervals, f) {
  const n = intervals - 1;
  const at = (k) => f(((k % n) + 1) / intervals, (Math.floor(k / n) + 1) / intervals);
  return { data: new Float64Array(n * n).map((_, k) => at(k)), width: n, height: n };
}

export const IMAGES = {
  displacement: squareField(
    64,
    (x, y) =>
      60 * ((x - 0.5) ** 2 + (y - 0.5) ** 2 < 0.16) +
      195 * ((x - 0.4) ** 2 + (y - 0.55) ** 2 < 0.0225),
  ),
  velocity: squareField(
    64,
    (x, y) =>
      255 *
      (abs(x - 0.5) < 0.4 && abs(y - 0.5) < 0.3 && sin(2 * PI * (2 * x + 6 * x * x) + 0.1) > 0),
  ),
};

const common = { dx: 1 / 64, relaxationRate: 0.25, elapsed: 0.04 };
const coefficient = (x, y) => 1 + x * x + y * y;
export const MEDIA = {
  constant: { ...common, viscosity: 6e-3 },
  variable: { ...common, viscosity: 4e-3, coefficient },
  nonlinear: { ...common, viscosity: 2e-3, coefficient, nonlinearity: { growth: 0.005 } },
};

export const errorsOf = (result, truth) =>
  ['displacement', 'velocity'].map((key) => relativeError(result[key].data, truth[key].data));

export const mapState = ({ displacement, velocity }, f) => ({
  displacement: { ...displacement, data: displacement.data.map(f) },
  velocity: { ...velocity, data: velocity.data.map(f) },
});

/** The images after 2000 plain Euler steps, with the medium: options for the way back. */
export function blurredImages({ simulateViscousWave }, medium) {
  const method = { name: 'euler', timeSteps: 2000 };
  const { displacement, velocity } = simulateViscousWave({ ...IMAGES, ...MEDIA[medium], method });
  return { ...MEDIA[medium], displacement, velocity };
}

/** Median errors in (w, z) over ten draws of noise 0.3. */
export function noisyErrors(library, medium, method) {
  const blurred = blurredImages(library, medium);
  const draws = overDraws(10, (random) => {
    const noisy = mapState(blurred, (value) => value + 0.3 * random.gaussian());
    return errorsOf(library.reverseViscousWave({ ...blurred, ...noisy, method }), IMAGES);
  });
  return [0, 1].map((k) => median(draws.map((errors) => errors[k])));
}

export function lShapeErrors({ simulateViscousWave, reverseViscousWave }, method) {
  const inside = (x, y) => (x >= 0.5 && y >= 0.5 ? 0 : 1);
  const bump = (height, cx, cy, size) =>
    squareField(40, (x, y) => inside(x, y) * height * exp(-((x - cx) ** 2 + (y - cy) ** 2) / size));
  const start = {
    displacement: bump(100, 0.25, 0.7, 0.008),
    velocity: bump(200, 0.3, 0.25, 0.005),
  };
  const sheet = {
    dx: 1 / 40,
    viscosity: 4e-3,
    relaxationRate: 0.25,
    elapsed: 0.2,
    mask: squareField(40, inside),
  };
  const { displacement, velocity } = simulateViscousWave({ ...sheet, ...start });
  return errorsOf(reverseViscousWave({ ...sheet, displacement, velocity, method }), start);
}
