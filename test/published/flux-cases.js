// Beck's triangle and a step, in units where depth, conductivity and heat capacity are 1.
import { surfaceHeatFlux } from '../../bindings/index.js';
import { erfc, rampResponse, stepResponse, unitWall } from '../support/conduction.js';
import { linspace, rms } from '../support/measures.js';

export const TRIANGLE = {
  flux: (t) => Math.max(0, 0.6 - Math.abs(t - 0.84)),
  temperature: (depth, t, thickness) => {
    const ramp = (start) => rampResponse(depth, t - start, thickness);
    return ramp(0.24) - 2 * ramp(0.84) + ramp(1.44);
  },
};

export const STEP = {
  flux: (t) => (t > 0.24 + 1e-9 ? 1 : 0),
  temperature: (depth, t, thickness) => stepResponse(depth, t - 0.24, thickness),
};

function fluxCase(shape, step, thickness) {
  const time = linspace(0, 2.04, Math.round(2.04 / step) + 1);
  const exact = time.map((t) => shape.temperature(1, t, thickness));
  return { shape, step, thickness, time, exact };
}

export const FLUX_CASES = {
  A: fluxCase(TRIANGLE, 0.06, 1),
  B: fluxCase(TRIANGLE, 0.01, 1),
  C: fluxCase(TRIANGLE, 0.01, Infinity),
  D: fluxCase(STEP, 0.06, 1),
  E: fluxCase(STEP, 0.01, 1),
  F: fluxCase(STEP, 0.01, 4),
};

export const NOISE = 0.0017;

export const noisyLog = ({ exact }, random) =>
  exact.map((value) => value + NOISE * random.gaussian());

export function invertCase({ thickness, time }, temperature, more = {}) {
  const sensors = [{ depth: 1, temperature }];
  return surfaceHeatFlux({
    wall: unitWall(thickness),
    time,
    sensors,
    initialTemperature: 0,
    ...more,
  });
}

/** The mean of each two neighbours, for the intervals up to t = 1.68. */
export function intervalMeans({ step }, values) {
  return values.slice(0, Math.round(1.68 / step)).map((value, i) => (value + values[i + 1]) / 2);
}

/** The error of the mean flux in each of those intervals. */
export function intervalErrors(fluxCase, flux) {
  const { shape, step } = fluxCase;
  return intervalMeans(fluxCase, flux).map((mean, i) => mean - shape.flux((i + 0.5) * step));
}

export const fluxErrorOf = (fluxCase, { flux }) => rms(intervalErrors(fluxCase, flux));

/** Murio's (1993) test: the surface of an endless wall is at 1 from t = 0.2 to 0.6. */
export const PULSE = {
  thickness: Infinity,
  time: linspace(0, 2.4, 241),
  surface: (t) => (t > 0.2 + 1e-9 && t < 0.6 + 1e-9 ? 1 : 0),
  temperature(t) {
    const step = (since) => (since > 0 ? erfc(1 / (2 * Math.sqrt(since))) : 0);
    return step(t - 0.2) - step(t - 0.6);
  },
};

/** The rms error of the surface temperature up to t = 1, under uniform noise up to `bound`. */
export function pulseError(method, bound, random, samples = PULSE.time.length) {
  const time = PULSE.time.slice(0, samples);
  const log = time.map((t) => PULSE.temperature(t) + random.uniform(-bound, bound));
  const { surfaceTemperature } = invertCase({ ...PULSE, time }, log, { method });
  return rms(
    surfaceTemperature.slice(0, 101).map((value, i) => value - PULSE.surface(PULSE.time[i])),
  );
}
