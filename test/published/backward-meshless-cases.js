// The plates of Iijima and Onishi, with unit diffusivity, on random clouds of points.
import { collocate, evaluate } from '../../bindings/problems/backward-meshless/basis.js';
import { backwardMeshless } from '../../bindings/index.js';
import { linspace, maxError, median, medianOfDraws, overDraws } from '../support/measures.js';

const { PI, sin, cos, exp, hypot } = Math;

const ARC = Array.from(linspace(PI / 6, (11 * PI) / 6, 61));
const NECK = cos(PI / 6) / 2;
const kernel = (x, y, t) => exp(-(x * x + y * y) / (4 * (t + 0.3))) / (4 * PI * (t + 0.3));

/** A disc with a rectangular fin. The gradient is known on the arc. */
export const FIN = {
  outline: {
    x: [...ARC.map((angle) => cos(angle) / 2), 1, 1],
    y: [...ARC.map((angle) => sin(angle) / 2), -0.25, 0.25],
  },
  peak: kernel(0, 0, 0),
  size: 1.5,
  exact: kernel,
  gradient: (x, y, t) => -kernel(x, y, t) / (4 * (t + 0.3)),
  inside(random) {
    const [x, y] = [random.uniform(-0.5, 1), random.uniform(-0.5, 0.5)];
    return hypot(x, y) < 0.5 || (x > 0 && Math.abs(y) < 0.25) ? { x, y } : FIN.inside(random);
  },
  onEdge(random) {
    const [arc, side] = [(5 * PI) / 6, 1 - NECK];
    const along = random.uniform(-arc, 2 * side + 0.5);
    if (along < 0) {
      const angle = PI / 6 - 2 * along;
      return { x: cos(angle) / 2, y: sin(angle) / 2, normal: [cos(angle), sin(angle)] };
    }
    if (along > 2 * side) return { x: 1, y: along - 2 * side - 0.25 };
    return { x: NECK + (along % side), y: along < side ? 0.25 : -0.25 };
  },
};

/** A decaying product of sines. The gradient is known on two opposite sides. */
export const square = (l) => ({
  outline: { x: [-0.5, 0.5, 0.5, -0.5], y: [-0.5, -0.5, 0.5, 0.5] },
  peak: sin(Math.min(l, PI) / 2) ** 2,
  size: 1,
  exact: (x, y, t) => exp(-2 * l * l * t) * sin(l * x) * sin(l * y),
  gradient: (x, y, t) => Math.sign(y) * l * exp(-2 * l * l * t) * sin(l * x) * cos(l * y),
  inside: (random) => ({ x: random.uniform(-0.5, 0.5), y: random.uniform(-0.5, 0.5) }),
  onEdge(random) {
    const [along, side] = [random.uniform(-0.5, 0.5), Math.sign(random.uniform(-1, 1))];
    return random.uniform() < 0.5
      ? { x: side / 2, y: along }
      : { x: along, y: side / 2, normal: [0, side] };
  },
});

const draw = (count, point) => Array.from({ length: count }, point);
const positions = (points) => ({ x: points.map(({ x }) => x), y: points.map(({ y }) => y) });
const timed = (points) => ({ ...positions(points), time: points.map(({ t }) => t) });
const valuesAt = (points, field) => points.map(({ x, y, t }) => field(x, y, t));

function drawCloud(plate, random, edgeCount, finalCount) {
  const edge = draw(edgeCount, () => ({ ...plate.onEdge(random), t: random.uniform() }));
  const final = draw(finalCount, () => ({ ...plate.inside(random), t: 1 }));
  return { final, held: edge.filter((p) => !p.normal), open: edge.filter((p) => p.normal) };
}

function optionsOf(plate, { final, held, open }, disturb = () => 0) {
  const temperature = (points) => valuesAt(points, plate.exact).map((value) => value + disturb());
  const value = valuesAt(open, plate.gradient).map((slope) => slope + disturb() / plate.size);
  const normal = positions(open.map(({ normal: [x, y] }) => ({ x, y })));
  return {
    outline: plate.outline,
    diffusivity: 1,
    elapsed: 1,
    final: { ...positions(final), temperature: temperature(final) },
    edge: { ...timed(held), temperature: temperature(held) },
    gradient: { ...timed(open), value, normal },
  };
}

/** The median over 10 clouds of the largest error at the 500 points. */
export function collocationError(plate, rho) {
  return medianOfDraws(10, (random) => {
    const cloud = drawCloud(plate, random, 180, 70);
    const interior = draw(250, () => ({ ...plate.inside(random), t: random.uniform() }));
    const all = [...interior, ...Object.values(cloud).flat()];
    const { temperature } = backwardMeshless({
      ...optionsOf(plate, cloud),
      interior: timed(interior),
      at: timed(all),
      method: { name: 'collocation', rho },
    });
    return maxError(temperature, valuesAt(all, plate.exact));
  });
}

/** For each noise level, the median over 10 clouds of the largest error at time 0. */
export function leastSquaresErrors(plate, levels) {
  const errors = overDraws(10, (random) => {
    const cloud = drawCloud(plate, random, 400, 200);
    const at = draw(400, () => ({ ...plate.inside(random), t: 0 }));
    return levels.map((level) => {
      const options = optionsOf(plate, cloud, () => level * plate.peak * random.gaussian());
      const { temperature } = backwardMeshless({ ...options, at: positions(at) });
      return maxError(temperature, valuesAt(at, plate.exact));
    });
  });
  return levels.map((_, k) => median(errors.map((row) => row[k])));
}

/** The Laplacian of sin 3x sin 3y from its values at 100 points: the median largest error. */
export function laplacianError(rho) {
  return medianOfDraws(20, (random) => {
    const points = draw(100, () => ({ ...square(3).inside(random), t: 0 }));
    const values = Float64Array.from(valuesAt(points, square(3).exact));
    const laplacian = points.map((point) => ({ ...point, symbol: ({ x, y }) => x * x + y * y }));
    const found = evaluate(collocate(points, values, rho), laplacian);
    return maxError(
      found,
      values.map((value) => -18 * value),
    );
  });
}
