// Rear-face curves that share nothing with the modes under test: the stack's exact Laplace
// transform, inverted on Talbot's contour (Abate and Valkó, 2004).
const NODES = 20;

const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
const scale = (a, factor) => [a[0] * factor, a[1] * factor];
const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const over = (a, b) => scale(times(a, [b[0], -b[1]]), 1 / (b[0] ** 2 + b[1] ** 2));
const polar = (size, angle) => [size * Math.cos(angle), size * Math.sin(angle)];
const exp = (a) => polar(Math.exp(a[0]), a[1]);
const sqrt = (a) => polar(Math.sqrt(Math.hypot(...a)), Math.atan2(a[1], a[0]) / 2);

const perVolume = (layer) => layer.density * layer.specificHeat;

/** J/m²/K. */
export const capacityOf = (layers) =>
  layers.reduce((sum, layer) => sum + layer.thickness * perVolume(layer), 0);

/** The rear temperature per flux into the front, both transformed. */
function transfer(layers, loss, s) {
  let [temperature, flux, decay] = [
    [1, 0],
    [loss, 0],
    [1, 0],
  ];
  for (const layer of layers.toReversed()) {
    temperature = add(temperature, scale(flux, layer.contactResistance ?? 0));
    const wave = sqrt(scale(s, perVolume(layer) / layer.conductivity));
    const admittance = scale(wave, layer.conductivity);
    const echo = exp(scale(wave, -2 * layer.thickness));
    const [cosh, sinh] = [0.5, -0.5].map((half) => add([0.5, 0], scale(echo, half)));
    [temperature, flux] = [
      add(times(cosh, temperature), over(times(sinh, flux), admittance)),
      add(times(times(sinh, admittance), temperature), times(cosh, flux)),
    ];
    decay = times(decay, exp(scale(wave, -layer.thickness)));
  }
  return over(decay, add(flux, scale(temperature, loss)));
}

function invert(transform, t) {
  if (t <= 1e-30) return 0;
  const radius = (2 * NODES) / (5 * t);
  let sum = 0.5 * transform([radius, 0])[0] * Math.exp(radius * t);
  for (let k = 1; k < NODES; k++) {
    const angle = (k * Math.PI) / NODES;
    const cot = 1 / Math.tan(angle);
    const s = [radius * angle * cot, radius * angle];
    const turn = [1, angle + (angle * cot - 1) * cot];
    sum += times(times(exp(scale(s, t)), transform(s)), turn)[0];
  }
  return (radius * sum) / NODES;
}

/** A pulse of unit energy, as terms [start, size, divisor of the transform]. */
function termsOf({ shape, duration, peak, fall = peak } = {}) {
  if (!shape) return [[0, 1, () => [1, 0]]];
  if (shape === 'rectangle')
    return [0, 1].map((k) => [k * duration, (1 - 2 * k) / duration, (s) => s]);
  const squared = (s) => times(s, s);
  if (shape === 'exponential') return [[0, 1, (s) => squared(add([1, 0], scale(s, peak)))]];
  const down = shape === 'triangle' ? duration - peak : fall;
  const height = 1 / (duration - (peak + down) / 2);
  return [
    [0, height / peak, squared],
    [peak, -height / peak, squared],
    [duration - down, -height / down, squared],
    [duration, height / down, squared],
  ];
}

/** The rear face at each time, as a share of its rise without loss. */
export function flashCurve(layers, time, { biot = 0, pulse } = {}) {
  const resistance = layers.reduce(
    (sum, layer) => sum + layer.thickness / layer.conductivity + (layer.contactResistance ?? 0),
    0,
  );
  const terms = termsOf(pulse);
  const part = (t, [start, size, divisor]) =>
    size * invert((s) => over(transfer(layers, biot / resistance, s), divisor(s)), t - start);
  return Float64Array.from(
    time,
    (t) => capacityOf(layers) * terms.reduce((sum, term) => sum + part(t, term), 0),
  );
}

export const diffusivityOf = (layer) => layer.conductivity / perVolume(layer);

/** The layers, with the conductivity of one left out. */
export const hiding = (layers, index) =>
  layers.map((layer, i) => (i === index ? { ...layer, conductivity: undefined } : layer));
