// Cases for sidewaysHeat, on walls of unit thickness, with analytic solutions.
import { sidewaysHeat } from '../../bindings/index.js';
import { erfc, stepResponse, sumOver, unitWall } from '../support/conduction.js';
import { linspace, median, medianOfDraws, overDraws, rms, rmsError } from '../support/measures.js';

/** The rms error from t = 0.1 to 0.9, on a record from 0 to 1. */
function middleError(estimate, truth) {
  const margin = (truth.length - 1) / 10;
  return rmsError(estimate.slice(margin, -margin), truth.slice(margin, -margin));
}

// Bodaghi and Zakeri (2016): the conductivity is (1 + u)², and v is its integral.
const ENTRIES = linspace(-0.3, 1.2, 301);
const squareLawWall = (source) => ({
  layers: [
    {
      thickness: 1,
      conductivity: { temperature: ENTRIES, value: ENTRIES.map((u) => (1 + u) ** 2) },
      volumetricHeatCapacity: 1,
      source,
    },
  ],
});
const potentialOf = (u) => ((1 + u) ** 3 - 1) / 3;
const temperatureOf = (v) => Math.cbrt(3 * v + 1) - 1;
const amplitude = (t) => (1 - Math.cos(t - 1)) ** 2;
const exampleField = (x, t) => amplitude(t) * Math.sin(x);

function exampleSource(x, t) {
  const u = exampleField(x, t);
  const rate = 2 * (1 - Math.cos(t - 1)) * Math.sin(t - 1) * Math.sin(x);
  return rate - 2 * (1 + u) * (amplitude(t) * Math.cos(x)) ** 2 + (1 + u) ** 2 * u;
}

/** Median errors of the whole field, the initial profile and the far face, under uniform noise. */
export function bodaghiErrors(bound, steps, intervals, form) {
  const time = linspace(0, 1, intervals + 1);
  const depth = linspace(0, 1, steps + 1);
  const draws = overDraws(bound ? 10 : 1, (random) => {
    const noisy = (value) => value + random.uniform(-bound, bound);
    const value = depth.map((x) => temperatureOf(noisy(potentialOf(exampleField(x, 1)))));
    const { field } = sidewaysHeat({
      wall: squareLawWall(exampleSource),
      time,
      temperature: time.map(() => temperatureOf(noisy(0))),
      flux: time.map((t) => -noisy(amplitude(t))),
      depths: depth.slice(1),
      method: {
        name: 'mollification',
        form,
        steps,
        ...(form === 'euler' && { finalTemperature: { depth, value } }),
      },
    });
    const errors = field.temperature.map((history, d) =>
      Array.from(history, (u, i) => u - exampleField(field.depths[d], time[i])),
    );
    const later = errors.map((history) => history.slice(1));
    return [later.flat(), errors.map((history) => history[0]), later.at(-1)].map(rms);
  });
  return [0, 1, 2].map((k) => median(draws.map((errors) => errors[k])));
}

/** The median error of the far face's potential, for a travelling wave in the same material. */
export function nonlinearWaveError(form) {
  const time = linspace(0, 1, 201);
  const wave = (x, t) => 1 + 0.5 * Math.sin(9 * t + 2 * x);
  const source = (x, t) =>
    (4.5 * Math.cos(9 * t + 2 * x)) / (3 * wave(x, t) + 1) ** (2 / 3) + 2 * Math.sin(9 * t + 2 * x);
  return medianOfDraws(10, (random) => {
    const { temperature } = sidewaysHeat({
      wall: squareLawWall(source),
      time,
      temperature: time.map((t) => temperatureOf(wave(0, t) + 0.005 * random.gaussian())),
      flux: time.map((t) => -Math.cos(9 * t) + 0.005 * random.gaussian()),
      method: { name: 'mollification', form },
    });
    return middleError(
      temperature.map(potentialOf),
      time.map((t) => wave(1, t)),
    );
  });
}

/** Cannon and Ewing: insulated at x = 0, and held at 1 at x = 1 from t = 0. */
export function heldStep(x, t) {
  const image = (distance) => erfc(distance / (2 * Math.sqrt(t)));
  const pair = (j) => (-1) ** j * (image(2 * j + 1 - x) + image(2 * j + 1 + x));
  return t > 0 ? sumOver(0, 8, pair) : 0;
}

const K = Math.sqrt(6);

/** Solutions for a unit diffusivity. */
export const LINEAR_CASES = {
  step: { temperature: heldStep },
  wave: {
    temperature: (x, t) => Math.exp(K * (x - 1)) * Math.cos(K * (x - 1) + 12 * t),
    flux: (t) => K * Math.exp(-K) * (Math.sin(12 * t - K) - Math.cos(12 * t - K)),
  },
};

/** The median error at a depth, from 1001 samples with a Gaussian noise of 0.001. */
export function linearError(name, depth, method, draws = 20) {
  const { temperature, flux } = LINEAR_CASES[name];
  const time = linspace(0, 1, 1001);
  const [front, truth] = [0, depth].map((x) => time.map((t) => temperature(x, t)));
  return medianOfDraws(draws, (random) => {
    const noisy = (value) => value + 0.001 * random.gaussian();
    const data = { temperature: front.map(noisy), flux: flux ? time.map(flux).map(noisy) : 0 };
    const result = sidewaysHeat({ wall: unitWall(depth), time, ...data, method });
    return middleError(result.temperature, truth);
  });
}

/** Murio's (1993) slabs: the median error up to t = 1, under uniform noise on both data. */
export function slabError(name, radius, bound) {
  const { wall, temperature, flux, answerOf, truth } = SLABS[name];
  const time = linspace(0, 2.4, 241);
  return medianOfDraws(bound ? 15 : 1, (random) => {
    const noisy = (value) => value + random.uniform(-bound, bound);
    const data = { temperature: time.map(temperature).map(noisy), flux: time.map(flux).map(noisy) };
    const method = { name: 'mollification', radius, steps: 100 };
    const answer = answerOf(sidewaysHeat({ wall, time, ...data, method }));
    return rmsError(answer.slice(0, 101), time.slice(0, 101).map(truth));
  });
}

const leak = (t) =>
  t > 1e-9 ? 1 + 2 * sumOver(1, 40, (n) => (-1) ** n * Math.exp(-((n * Math.PI) ** 2) * t)) : 0;
const softening = { temperature: [-5, 1], value: [0.5, 1.1] };
const cooled = (depth, t) => 10 * (Math.sqrt(1 - 0.2 * stepResponse(depth, t - 0.2, 1)) - 1);

const SLABS = {
  // The far face is at 1 from t = 0.2 to 0.6, and the measured one is held at 0.
  linear: {
    wall: unitWall(1),
    temperature: () => 0,
    flux: (t) => leak(t - 0.6) - leak(t - 0.2),
    answerOf: ({ temperature }) => temperature,
    truth: (t) => (t > 0.2 + 1e-9 && t < 0.6 + 1e-9 ? 1 : 0),
  },
  // A unit flux leaves the far face from t = 0.2. The book measures the gradient there.
  nonlinear: {
    wall: {
      layers: [{ thickness: 1, conductivity: softening, volumetricHeatCapacity: softening }],
    },
    temperature: (t) => cooled(1, t),
    flux: () => 0,
    answerOf: ({ temperature, flux }) => flux.map((q, i) => q / (1 + 0.1 * temperature[i])),
    truth: (t) => (t > 0.2 + 1e-9 ? 1 / (1 + 0.1 * cooled(0, t)) : 0),
  },
};
