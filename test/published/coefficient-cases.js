// The examples of Murio (1993, chapter 6) and of Mejía and Murio (1993), with the physical sign.
import { identifyDiffusivity, identifyForcing } from '../../bindings/index.js';
import { linspace, medianOfDraws, rms } from '../support/measures.js';

const { cos, exp, PI, sin } = Math;

export const fieldOf = (x, time, at) => ({
  data: Float64Array.from({ length: x.length * time.length }, (_, i) =>
    at(x[i % x.length], time[Math.floor(i / x.length)]),
  ),
  width: x.length,
  height: time.length,
});

export const BOOK = {
  1: {
    state: [(t) => (3 * exp(t) - cos(t) - sin(t)) / 2],
    dynamics: (t, [y]) => y,
    truth: sin,
  },
  2: {
    state: [(t) => exp(2 * t) + exp(-t) + t - 1, (t) => exp(2 * t) / 2 + exp(-t) + t - 0.5],
    dynamics: [
      [5, -6],
      [3, -4],
    ],
    truth: (t) => t + 3,
  },
  3: {
    u: (x) => x + x ** 3 / 3,
    source: (x) => -4 * x * (1 + x * x),
    flux: -1,
    truth: (x) => 1 + x * x,
  },
  4: { u: exp, source: (x) => -3 * exp(3 * x), flux: -1, truth: (x) => exp(2 * x) },
  5: {
    u: (x) => -sin(PI * x),
    source: (x) => PI * cos(PI * x) - (1 + x) * PI * PI * sin(PI * x),
    truth: (x) => 1 + x,
  },
  6: { u: (x, t) => x * t, source: (x) => x, flux: (t) => -t, truth: () => 1 },
  7: {
    u: (x, t) => (x - 0.4) ** 2 + (t - 0.4) ** 2,
    source: (x, t) => 2 * (t - 0.4) - 2 * exp(-x * t) * (1 - t * (x - 0.4)),
    truth: (x, t) => exp(-x * t),
  },
  8: { u: (x, t) => x * t, source: (x, t) => x - t * t, flux: 0, truth: (x, t) => x * t },
};

const AXIS = linspace(0, 1, 101);

export const bookRadius = (example) => (example === 3 ? 0.04 : 0.06);

/** The rms error more than three radii from the edges, under uniform noise: a median of 15 draws. */
export function bookError(example, { eps = 0.005, radius = bookRadius(example), method }) {
  const { state, dynamics, u, source, flux, truth } = BOOK[example];
  const isInside = (x) => x > 3 * radius - 1e-9 && x < 1 - 3 * radius + 1e-9;
  const errorOn = (found) =>
    rms(found.map((value, i) => value - truth(AXIS[i])).filter((_, i) => isInside(AXIS[i])));
  return medianOfDraws(eps > 0 ? 15 : 1, (random) => {
    const noisy = (at) => (x, t) => at(x, t) + random.uniform(-eps, eps);
    if (state) {
      const measured = state.map((at) => AXIS.map(noisy(at)));
      return errorOn(identifyForcing({ time: AXIS, state: measured, dynamics, method }).forcing[0]);
    }
    if (example <= 5) {
      const data = { values: AXIS.map(noisy(u)), source: AXIS.map(noisy(source)) };
      return errorOn(identifyDiffusivity({ x: AXIS, ...data, flux, method }).diffusivity);
    }
    const [values, sources] = [u, source].map((at) => fieldOf(AXIS, AXIS, noisy(at)));
    const { diffusivity } = identifyDiffusivity({
      x: AXIS,
      time: AXIS,
      values,
      source: sources,
      flux,
      method,
    });
    const inside = fieldOf(AXIS, AXIS, (x, t) => isInside(x) && isInside(t)).data;
    const errors = fieldOf(AXIS, AXIS, truth).data.map((a, i) => diffusivity.data[i] - a);
    return rms(errors.filter((_, i) => inside[i]));
  });
}

export const fixedBookError = (example, eps = 0.005, radius = bookRadius(example)) =>
  bookError(example, { eps, radius, method: { name: 'mollification', radius } });

const tent = (x) => Math.max(0.5, Math.min(3 * x - 0.5, Math.max(1.75 - 1.5 * x, 0.75)));
const exponential = { u: (x, t) => exp(x + t), gradient: exp };

export const ONE_SIDED = {
  1: { ...exponential, truth: (x) => 1 + x * x, source: (x, t) => -(x * x + 2 * x) * exp(x + t) },
  2: {
    u: (x, t) => x * exp(-t) + t * exp(x + t),
    gradient: (t) => exp(-t) + t * exp(t),
    truth: (x) => 1 + 0.01 * x,
    source: (x, t) => -(x + 0.01) * exp(-t) + (1 - 0.01 * (x + 1) * t) * exp(x + t),
  },
  3: {
    ...exponential,
    truth: tent,
    // The centred difference gives the mean of both sides at a kink.
    source: (x, t) => (1 - tent(x) - (tent(x + 1e-6) - tent(x - 1e-6)) / 2e-6) * exp(x + t),
  },
};

/** The paper's γ and radius, by example and noise. */
const TABLES = {
  1: { 0: [0.05, 0], 0.003: [0.1, 0.02], 0.005: [0.1, 0.03] },
  2: { 0: [0.1, 0], 0.003: [0.1, 0.03], 0.005: [0.1, 0.03] },
  3: { 0: [0.08, 0], 0.003: [0.12, 0.03], 0.005: [0.12, 0.03] },
};

export function tableMethod(example, eps) {
  const [gamma, radius] = TABLES[example][eps];
  return { name: 'hyperbolic', relaxationTime: gamma ** 2, radius, ends: 'constant' };
}

/** The input of an example, with `noise()` added to each of the three records. */
export function oneSidedInput(
  example,
  noise = () => 0,
  x = linspace(0, 1, 201),
  time = linspace(0, 3, 601),
) {
  const { u, gradient, truth, source } = ONE_SIDED[example];
  return {
    x,
    time,
    source,
    initial: x.map((position) => u(position, 0) + noise()),
    boundary: {
      value: time.map((t) => u(0, t) + noise()),
      gradient: time.map((t) => gradient(t) + noise()),
      diffusivity: truth(x[1] / 2),
    },
  };
}

/** The rms error of the diffusivity, or of u up to time 1, under Gaussian noise: a median of 15 draws. */
export function oneSidedError(example, eps, method, of = 'diffusivity') {
  const { u, truth } = ONE_SIDED[example];
  return medianOfDraws(eps > 0 ? 15 : 1, (random) => {
    const input = oneSidedInput(example, () => eps * random.gaussian());
    const { x, diffusivity, field } = identifyDiffusivity({ ...input, method });
    if (of === 'diffusivity') return rms(diffusivity.map((a, i) => a - truth(x[i])));
    const exact = fieldOf(field.x, field.time.subarray(0, 201), u).data;
    return rms(exact.map((value, i) => value - field.values.data[i]));
  });
}
