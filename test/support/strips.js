// Solutions of -ΔP + bx P_x + by P_y + r P = s that are known in closed form. Numbers are [re, im].
const { PI, cos, exp, sin } = Math;

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const sum = (...terms) => [0, 1].map((part) => terms.reduce((all, term) => all + term[part], 0));
const scale = ([a, b], factor) => [a * factor, b * factor];

function drifts({ model = 'reduced', component = 1, vectorPotential: [a1, a2] }) {
  const squared = a1 * a1 + a2 * a2;
  if (model === 'reduced') {
    return component === 1
      ? [
          [squared / a2, 0],
          [0, 0],
        ]
      : [
          [0, 0],
          [squared / a1, 0],
        ];
  }
  const spin = model === 'physical' ? 0 : component === 1 ? 1 : -1;
  return [
    [spin * a2, 2 * a1],
    [-spin * a1, 2 * a2],
  ];
}

/**
 * P = exp(bx x / 2) (sin(w x) (1 + t + sin 2t) + 0.3 sin(2 w x) cos t), with t = y / depth, and the
 * options that lead to it. The source comes from the derivatives of P in x and y, not from modes.
 */
export function manufacturedStrip(settings, x) {
  const { width, depth, vectorPotential, electricPotential = 0, model = 'reduced' } = settings;
  const [bx, by] = drifts(settings);
  const half = scale(bx, 0.5);
  const r = vectorPotential[0] ** 2 + vectorPotential[1] ** 2 + electricPotential;
  const terms = [
    [PI / width, (t) => [1 + t + sin(2 * t), 1 + 2 * cos(2 * t), -4 * sin(2 * t)]],
    [(2 * PI) / width, (t) => [0.3 * cos(t), -0.3 * sin(t), -0.3 * cos(t)]],
  ];
  // For each term at p: the function of x, and the factors of Y, Y' and Y'' in the source.
  const cache = new Map();
  const across = (p) => {
    if (cache.has(p)) return cache.get(p);
    const envelope = scale([cos(half[1] * p), sin(half[1] * p)], exp(half[0] * p));
    const each = terms.map(([w]) => {
      const [s, c] = [sin(w * p), w * cos(w * p)];
      const value = scale(envelope, s);
      const first = times(envelope, sum(scale(half, s), [c, 0]));
      const second = times(
        envelope,
        sum(scale(times(half, half), s), scale(bx, c), [-w * w * s, 0]),
      );
      const plain = sum(scale(second, -1), times(bx, first), scale(value, r));
      return {
        value,
        factors: [plain, scale(times(by, value), 1 / depth), scale(value, -1 / depth ** 2)],
      };
    });
    return cache.set(p, each).get(p);
  };
  const derivative = (order) => (p, y) =>
    sum(
      ...across(p).map(({ value }, k) =>
        scale(value, terms[k][1](y / depth)[order] / depth ** order),
      ),
    );
  const [field, slope] = [derivative(0), derivative(1)];
  const source = (part) => (p, y) =>
    across(p).reduce((total, { factors }, k) => {
      const profile = terms[k][1](y / depth);
      for (let order = 0; order < 3; order++) total += factors[order][part] * profile[order];
      return total;
    }, 0);
  const parts = (make) => (model === 'reduced' ? make(0) : { real: make(0), imaginary: make(1) });
  const options = {
    ...settings,
    x,
    value: parts((part) => x.map((p) => field(p, 0)[part])),
    flux: parts((part) => x.map((p) => -slope(p, 0)[part])),
    source: parts(source),
  };
  const robin = (p) => {
    const [a, b] = field(p, depth);
    return scale(times(slope(p, depth), [a, -b]), -1 / (a * a + b * b));
  };
  return { options, field, robin };
}
