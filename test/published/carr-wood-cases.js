// The samples of Carr and Wood, "Rear-surface integral method for calculating thermal diffusivity:
// finite pulse time correction and two-layer samples".
import { laserFlash } from '../../bindings/index.js';
import { capacityOf, diffusivityOf, flashCurve, hiding } from '../support/flash.js';
import { linspace, medianOfDraws } from '../support/measures.js';

const aluminium = { conductivity: 222, density: 2700, specificHeat: 896 };
const steel = { conductivity: 16.3, density: 7810, specificHeat: 480 };
export const ONE_LAYER = [{ thickness: 2e-3, ...aluminium }];
export const TWO_LAYERS = [
  { thickness: 1.76e-3, ...aluminium },
  { thickness: 0.24e-3, ...steel },
];
/** Each sample, with the index of the layer that is sought. */
export const UNKNOWNS = {
  alpha: [ONE_LAYER, 0],
  alpha1: [TWO_LAYERS, 0],
  alpha2: [TWO_LAYERS, 1],
};
export const PULSES = {
  rectangle: { shape: 'rectangle', duration: 5e-3 },
  triangle: { shape: 'triangle', duration: 5e-3, peak: 1e-3 },
  exponential: { shape: 'exponential', peak: 1e-3 },
};
export const ENERGY = 7000;
export const TIME = linspace(0, 0.1, 1001);

/** The rise in K. */
export const riseOf = (layers, time, { biot, pulse = PULSES.exponential } = {}) =>
  flashCurve(layers, time, { biot, pulse }).map((share) => (share * ENERGY) / capacityOf(layers));

export const noisy = (values, random) => values.map((value) => value + 0.02 * random.gaussian());

/** 1 - estimate / truth, in percent. */
export function percentError(unknown, options) {
  const [layers, index] = UNKNOWNS[unknown];
  const { diffusivity } = laserFlash({
    time: TIME,
    layers: hiding(layers, index),
    pulse: PULSES.exponential,
    ...options,
  });
  return 100 * (1 - diffusivity / diffusivityOf(layers[index]));
}

export function exactIntegralError(unknown, pulse = PULSES.exponential) {
  const signal = riseOf(UNKNOWNS[unknown][0], TIME, { pulse });
  const method = { name: 'integral', energy: ENERGY };
  return Math.abs(percentError(unknown, { signal, pulse, method }));
}

export function automaticIntegralError(unknown, draws) {
  const exact = riseOf(UNKNOWNS[unknown][0], TIME);
  return medianOfDraws(draws, (random) =>
    Math.abs(percentError(unknown, { signal: noisy(exact, random), method: 'integral' })),
  );
}

export function fitError(biot, drift = 0) {
  const time = linspace(-0.02, 0.1, 1201);
  const exact = riseOf(ONE_LAYER, time, { biot }).map((value, i) => value + drift * time[i]);
  return medianOfDraws(20, (random) =>
    Math.abs(percentError('alpha', { time, signal: noisy(exact, random) })),
  );
}
