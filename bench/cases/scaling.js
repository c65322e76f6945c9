import * as library from '../../build/lib/index.js';
import { linspace } from '../../test/support/measures.js';
import { tenfold } from '../tenfold.js';

const noisy = (n, random, curve) =>
  linspace(0, 1, n).map((t) => curve(t) + 0.01 * random.gaussian());
const wave = (t) => Math.sin(9 * t);

/** The rear face of a sample with no losses (Parker et al., 1961). */
function rise(t) {
  let sum = 1;
  for (let m = 1; m <= 30; m++) sum += 2 * (-1) ** m * Math.exp(-((m * Math.PI) ** 2) * t);
  return t < 0.005 ? 0 : sum;
}

function blurredSpot(pixels, random) {
  const side = Math.round(Math.sqrt(pixels));
  const bump = linspace(-4, 4, side).map((x) => Math.exp(-x * x));
  const data = new Float64Array(side * side).map(
    (_, k) => bump[k % side] * bump[Math.floor(k / side)] + 1e-3 * random.gaussian(),
  );
  return {
    values: { data, width: side, height: side },
    dx: 8 / side,
    diffusivity: 0.1,
    elapsed: 1,
  };
}

const driver = (name, size, n, optionsOf) =>
  tenfold(`${name}, ${size}`, n, (count, random) => {
    const options = optionsOf(count, random);
    return () => library[name](options);
  });

export default [
  driver('convolve', 'n samples and n / 5 weights', 100_000, (n, random) => ({
    signal: random.array(n),
    kernel: random.array(n / 5),
  })),
  driver('mollify', 'n samples', 100_000, (n, random) => ({ y: noisy(n, random, wave), dx: 1 })),
  driver('fractionalDerivative', 'n samples', 30_000, (n, random) => ({
    y: noisy(n, random, wave),
    dx: 1,
    order: 0.5,
  })),
  driver('laserFlash', 'n samples', 5000, (n, random) => ({
    time: linspace(0, 1, n),
    signal: noisy(n, random, rise),
    thickness: 1,
  })),
  driver('backwardDiffusion', 'n pixels', 100_000, blurredSpot),
];
