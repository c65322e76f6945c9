// Exact temperatures in a slab with insulated back and sides, under fluxes that are cosines in x.

/** The rise at a depth under a unit step of flux of wavenumber kappa, for unit properties. */
export function waveStep(kappa, thickness, depth, t) {
  if (t <= 1e-12) return 0;
  const L = thickness;
  let rise = kappa
    ? (Math.exp(-kappa * depth) + Math.exp(-kappa * (2 * L - depth))) /
        (kappa * -Math.expm1(-2 * kappa * L)) -
      Math.exp(-kappa * kappa * t) / (kappa * kappa * L)
    : t / L + L / 3 - depth + depth ** 2 / (2 * L);
  for (let m = 1; ((m * Math.PI) / L) ** 2 * t < 40; m++) {
    const rate = kappa ** 2 + ((m * Math.PI) / L) ** 2;
    rise -= ((2 / L) * Math.cos((m * Math.PI * depth) / L) * Math.exp(-rate * t)) / rate;
  }
  return rise;
}

/**
 * A steel slab under a sum of waves, each { k, at(t) } with k half waves across the width. The
 * histories are summed as staircases of `stairs` steps.
 */
export function steelStrip({ width = 0.08, thickness = 0.01, duration, waves, stairs = 400 }) {
  const [conductivity, volumetricHeatCapacity] = [16, 4e6];
  const diffusivity = conductivity / volumetricHeatCapacity;
  const shape = (k, x) => Math.cos((k * Math.PI * x) / width);
  const step = duration / stairs;
  const cache = new Map();
  const amplitudes = (depth, t) =>
    waves.map(({ k, at }) => {
      let sum = 0;
      for (let j = 0; j * step < t; j++) {
        const jump = at((j + 0.5) * step) - (j ? at((j - 0.5) * step) : 0);
        sum +=
          jump * waveStep((k * Math.PI) / width, thickness, depth, diffusivity * (t - j * step));
      }
      return sum / conductivity;
    });
  const temperature = (x, depth, t) => {
    const key = `${depth} ${t}`;
    if (!cache.has(key)) cache.set(key, amplitudes(depth, t));
    return cache.get(key).reduce((sum, size, j) => sum + size * shape(waves[j].k, x), 20);
  };
  return {
    wall: { layers: [{ thickness, conductivity, volumetricHeatCapacity }] },
    width,
    temperature,
    flux: (x, t) => waves.reduce((sum, { k, at }) => sum + at(t) * shape(k, x), 0),
  };
}

/** A function of x and t on a result's axes, up to a share of the record. */
export function onAxes({ x, time }, value, share = 1) {
  const times = [...time].slice(0, Math.round(share * time.length));
  return Float64Array.from(times.flatMap((t) => [...x].map((at) => value(at, t))));
}
