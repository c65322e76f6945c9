// Murio (1993), chapter 2, and round objects whose projections are known in closed form.
import { abelInvert, solveAbel } from '../../bindings/problems/abel/index.js';
import { linspace, medianOfDraws, rmsError } from '../support/measures.js';

const ramp = (t) => Math.max(t, 0);

const EXAMPLES = {
  1: { f: (t) => t, g: (t) => (2 / Math.PI) * Math.sqrt(t) },
  2: {
    f: (t) => 2 * t * t - 4 * ramp(t - 0.5) ** 2,
    g: (t) => (16 / (3 * Math.PI)) * (t ** 1.5 - 2 * ramp(t - 0.5) ** 1.5),
  },
  3: {
    f: (t) => 2 * Math.sqrt(ramp(t - 0.2)) - 2 * Math.sqrt(ramp(t - 0.6)),
    g: (t) => (t >= 0.2 && t <= 0.6 ? 1 : 0),
  },
};

/** The median rms error on 501 nodes, with uniform noise of this half-width. */
export function volterraError(example, noise, method) {
  const { f, g } = EXAMPLES[example];
  const x = linspace(0, 1, 501);
  return medianOfDraws(noise > 0 ? 15 : 1, (random) => {
    const y = x.map((t, i) => (i === 0 ? 0 : f(t) + random.uniform(-noise, noise)));
    return rmsError(solveAbel({ x, y, method }).solution, x.map(g));
  });
}

export const gaussian = {
  profile: (r) => Math.exp(-r * r),
  projection: (x) => Math.sqrt(Math.PI) * Math.exp(-x * x),
};

/** The median rms error of exp(-r²) on 201 pixels, with Gaussian noise. */
export function radialError(noise, method) {
  const r = linspace(0, 4, 201);
  return medianOfDraws(noise > 0 ? 15 : 1, (random) => {
    const projection = r.map((x) => gaussian.projection(x) + noise * random.gaussian());
    return rmsError(abelInvert({ projection, dx: 0.02, method }).profile, r.map(gaussian.profile));
  });
}

/** An image of `shape(x, row)`, with x measured from the axis. */
export function imageOf(shape, { width, height, axis, dx }) {
  const data = new Float64Array(width * height).map((_, k) =>
    shape(((k % width) - axis) * dx, Math.floor(k / width)),
  );
  return { data, width, height };
}
