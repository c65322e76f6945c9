// Problems 1 to 8 of Murio (1993), chapter 5, on a wall of unit properties. All have exact solutions.
import {
  initialTemperature,
  inverseStefan,
  radiationLaw,
  surfaceSource,
  trackFront,
} from '../../bindings/index.js';
import { erfc, stepResponse, unitWall } from '../support/conduction.js';
import { linspace, medianOfDraws, rms } from '../support/measures.js';

const NOISE = 0.005;
const LONG = linspace(0, 2, 201);
const SHORT = linspace(0, 1.3, 131);
const wall = unitWall(1);
const { cos, exp, PI, sin, sqrt, SQRT1_2, SQRT2 } = Math;

/** From the jump at t = 0.2, where the value before it holds. */
const afterJump = (f) => (t) => (t > 0.2 + 1e-9 ? f(t - 0.2) : 0);

const noisy = (time, f, random, noise = NOISE) => time.map((t) => f(t) + noise * random.gaussian());

const marched = (time, { depth, temperature, flux }, radius, random, noise) => ({
  wall,
  time,
  sensors: [
    {
      depth,
      temperature: noisy(time, temperature, random, noise),
      flux: noisy(time, flux, random, noise),
    },
  ],
  method: { name: 'marching', radius },
});

/** The rms error over the times from `from` to 1. */
function timeError(time, values, truth, from = 0.01) {
  const kept = [...time.keys()].filter((i) => time[i] > from - 1e-9 && time[i] < 1 + 1e-9);
  return rms(kept.map((i) => values[i] - truth(time[i])));
}

const STEPS = {
  1: {
    depth: 1,
    temperature: afterJump((t) => stepResponse(1, t, 1)),
    flux: () => 0,
    surface: afterJump((t) => stepResponse(0, t, 1)),
    surfaceFlux: afterJump(() => 1),
  },
  2: {
    depth: 1,
    temperature: afterJump((t) => erfc(0.5 / sqrt(t))),
    flux: afterJump((t) => exp(-0.25 / t) / sqrt(PI * t)),
    surface: afterJump(() => 1),
    surfaceFlux: afterJump((t) => 1 / sqrt(PI * t)),
  },
};

/** Problems 1 and 2. The book's source is f^p - q, which is minus that of a loss of -f^p. */
export function sourceError(problem, power, radius, { noise = NOISE, from } = {}) {
  const step = STEPS[problem];
  const truth = (t) => step.surfaceFlux(t) - step.surface(t) ** power;
  return medianOfDraws(noise > 0 ? 15 : 1, (random) => {
    const options = marched(LONG, step, radius, random, noise);
    return timeError(
      LONG,
      surfaceSource({ ...options, loss: (f) => -(f ** power) }).source,
      truth,
      from,
    );
  });
}

/** Problem 1 with a loss of f⁴, over the times from 0.4 to 1. */
export function lawError() {
  const law = (t) => STEPS[1].surface(t) ** 4;
  const source = (t) => STEPS[1].surfaceFlux(t) + law(t);
  return medianOfDraws(15, (random) => {
    const { loss } = radiationLaw({ ...marched(LONG, STEPS[1], undefined, random), source });
    return timeError(LONG, loss, law, 0.4);
  });
}

const growth = (t) => exp(1 - SQRT1_2 + t / 2);

const FRONTS = {
  3: {
    depth: 0,
    temperature: (t) => growth(t) - 1,
    flux: (t) => SQRT1_2 * growth(t),
    position: (t) => SQRT1_2 * t + SQRT2 - 1,
  },
  4: {
    depth: 0,
    temperature: (t) => -t - 0.5,
    flux: () => -2,
    position: (t) => 2 - sqrt(3 - 2 * t),
  },
  5: { ...STEPS[2], position: afterJump((t) => 1.6 * sqrt(t)), isotherm: 0.257899, time: LONG },
};

/** Problems 3 to 5, where the front is found and lies 0.02 to 0.98 from the sensor. */
export function frontError(problem, radius) {
  const { time = SHORT, isotherm = 0, position: truth } = FRONTS[problem];
  const inRange = [...time.keys()].filter(
    (i) => time[i] > 0 && time[i] <= 1 && Math.abs(truth(time[i]) - 0.5) <= 0.48,
  );
  return medianOfDraws(15, (random) => {
    const { position } = trackFront({
      ...marched(time, FRONTS[problem], radius, random),
      isotherm,
    });
    const errors = inRange.map((i) => position[i] - truth(time[i])).filter(Number.isFinite);
    return errors.length < 0.9 * inRange.length ? NaN : rms(errors);
  });
}

/** Problem 6: the error of `'surfaceTemperature'` or `'flux'`, with noise on `'flux'` or `'position'`. */
export function stefanError(output, noiseOn, radius) {
  const { position, temperature, flux } = FRONTS[3];
  return medianOfDraws(15, (random) => {
    const front =
      noiseOn === 'flux'
        ? { position, flux: noisy(SHORT, () => SQRT1_2, random) }
        : { position: noisy(SHORT, position, random), volumetricLatentHeat: 1 };
    const method = { name: 'marching', radius };
    const result = inverseStefan({
      wall: unitWall(Infinity),
      time: SHORT,
      meltingTemperature: 0,
      method,
      ...front,
    });
    return timeError(SHORT, result[output], output === 'flux' ? flux : temperature);
  });
}

const PROFILES = {
  7: {
    depth: 1,
    temperature: (t) => 1 + exp(-t) * (cos(1) + sin(1)),
    flux: (t) => exp(-t) * (sin(1) - cos(1)),
    profile: (x) => 1 + cos(x) + sin(x),
  },
  8: {
    depth: 1,
    temperature: () => 0,
    flux: (t) => PI * exp(-PI * PI * t),
    profile: (x) => sin(PI * x),
  },
};

const profileOf = (problem, radius, random) =>
  initialTemperature(marched(LONG, PROFILES[problem], radius, random));

/** Problems 7 and 8. */
export const profileError = (problem, radius) =>
  medianOfDraws(15, (random) => {
    const { depths, temperature } = profileOf(problem, radius, random);
    return rms(temperature.map((value, d) => value - PROFILES[problem].profile(depths[d])));
  });

/** The front face's history in Problem 7. */
export const surfaceError = (radius) =>
  medianOfDraws(15, (random) =>
    timeError(LONG, profileOf(7, radius, random).surfaceTemperature, (t) => 1 + exp(-t)),
  );
