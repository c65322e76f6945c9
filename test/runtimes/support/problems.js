import assert from 'node:assert/strict';

// The numbers are made once, here, because Math.sin differs between engines in its last bit.
let state = 1993;
function noise(size) {
  state = (48271 * state) % 2147483647;
  return size * (2 * (state / 2147483647) - 1);
}

const time = Array.from({ length: 401 }, (_, i) => i / 20);
const steel = { conductivity: 16, density: 7900, specificHeat: 500 };
const effusivity = Math.sqrt(steel.conductivity * steel.density * steel.specificHeat);
const FLUX_RATE = 1e4;

/** The surface of a half-space under a flux that rises in proportion to time. */
const surface = (t) => 20 + (4 * FLUX_RATE * t ** 1.5) / (3 * Math.sqrt(Math.PI) * effusivity);

export const problems = {
  surfaceHeatFlux: {
    wall: { layers: [{ thickness: 0.1, ...steel }] },
    time,
    sensors: [{ depth: 0, temperature: time.map((t) => surface(t) + noise(0.05)) }],
  },
  differentiate: { x: time, y: time.map((t) => Math.sin(t) + noise(0.01)) },
};

function relativeError(actual, expected) {
  assert.equal(actual.length, expected.length);
  const difference = expected.map((value, i) => (actual[i] ?? NaN) - value);
  return Math.hypot(...difference) / Math.hypot(...expected);
}

/** Requires answers near the analytic ones. */
export function assertCorrect({ flux, derivative }) {
  const exactFlux = time.map((t) => FLUX_RATE * t);
  assert.ok(relativeError(flux, exactFlux) < 0.02);
  assert.ok(relativeError(derivative, time.map(Math.cos)) < 0.02);
}

/** Requires the reference's answers, and returns the largest relative difference. */
export function assertMatches(answers, reference) {
  const errors = Object.keys(reference).map((key) => relativeError(answers[key], reference[key]));
  const worst = Math.max(...errors);
  assert.ok(worst < 1e-6, `The answers differ by ${worst}.`);
  return worst;
}
