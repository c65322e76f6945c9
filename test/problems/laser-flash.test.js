import { describe, expect, test } from 'vitest';
import { laserFlash } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { diffusivityOf, flashCurve, hiding } from '../support/flash.js';
import { linspace, maxError, overDraws, rms } from '../support/measures.js';
import { createRandom } from '../support/random.js';

// A slab whose diffusivity is 1e-5 m²/s, and whose thickness² / diffusivity is 0.4 s.
const slab = { thickness: 2e-3, conductivity: 40, density: 8000, specificHeat: 500 };
const { thickness } = slab;
const time = linspace(-0.1, 0.7, 401);
const late = linspace(0.002, 0.7, 350);
const METHODS = ['fit', 'integral', 'half-time'];

const noisy = (values, size = 0.01, random = createRandom(1)) =>
  values.map((value) => value + size * random.gaussian());
const errorOf = ({ diffusivity }) => Math.abs(diffusivity / 1e-5 - 1);
const codesOf = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const lossless = flashCurve([slab], time);
const lossy = flashCurve([slab], time, { biot: 0.3 });
const shot = { time, signal: noisy(lossless), thickness };

describe('exact curves', () => {
  test.each([
    [undefined, 0],
    [{ shape: 'rectangle', duration: 0.2 }, 5],
    [{ shape: 'triangle', duration: 0.05, peak: 0.01 }, 0.3],
    [{ shape: 'trapezoid', duration: 0.05, peak: 0.005, fall: 0.02 }, 1],
    [{ shape: 'exponential', peak: 0.01 }, 0.02],
  ])('pulse %j, Biot number %f', (pulse, biot) => {
    const signal = flashCurve([slab], time, { biot, pulse });
    const result = laserFlash({ time, signal, thickness, pulse });
    expect(errorOf(result)).toBeLessThan(1e-4);
    expect(result.biot).toBeCloseTo(biot, 3);
    expect(maxError(result.fitted, signal)).toBeLessThan(1e-4);
    expect(codesOf(result).filter((code) => code !== 'long-pulse')).toEqual([]);
  });

  test('a measured pulse of any size and sign', () => {
    const signal = flashCurve([slab], time, {
      pulse: { shape: 'triangle', duration: 0.04, peak: 0.01 },
    });
    const pulse = { time: [-0.01, 0, 0.01, 0.02, 0.04, 0.05], power: [0, 0, -7, NaN, 0, 0] };
    expect(errorOf(laserFlash({ time, signal, thickness, pulse }))).toBeLessThan(1e-5);
  });

  const stack = [
    {
      thickness: 1e-3,
      conductivity: 400,
      density: 8900,
      specificHeat: 385,
      contactResistance: 2e-5,
    },
    { thickness: 0.2e-3, conductivity: 8, density: 3000, specificHeat: 800 },
    { thickness: 1e-3, conductivity: 400, density: 8900, specificHeat: 385 },
  ];

  test.each(METHODS)('%s finds a layer or a contact in a stack', (method) => {
    const time = linspace(0, 2, 401);
    const signal = flashCurve(stack, time, { biot: method === 'fit' ? 0.05 : 0 });
    const layer = laserFlash({ time, signal, layers: hiding(stack, 1), method });
    expect(layer.diagnostics.method).toBe(method);
    expect(layer.conductivity / 8).toBeCloseTo(1, method === 'fit' ? 5 : 1);
    expect(layer.diffusivity / layer.conductivity).toBeCloseTo(diffusivityOf(stack[1]) / 8, 15);
    const layers = stack.with(0, { ...stack[0], contactResistance: 'unknown' });
    const { contactResistance } = laserFlash({ time, signal, layers, method });
    expect(contactResistance / 2e-5).toBeCloseTo(1, method === 'fit' ? 5 : 1);
  });

  test('a perfect contact is an answer', () => {
    const half = { ...slab, thickness: 1e-3 };
    const layers = [{ ...half, contactResistance: 'unknown' }, half];
    const result = laserFlash({ time, signal: lossy, layers });
    expect(result.contactResistance).toBeLessThan(1e-9);
    expect(errorOf(result)).toBeLessThan(1e-4);
  });

  test('absorption below the surface', () => {
    const decay = (t, n) => Math.exp((-((n * Math.PI) ** 2) * t) / 0.4);
    const term = (t, n) =>
      (2 * (-1) ** n * Math.sin(0.3 * n * Math.PI) * decay(t, n)) / (0.3 * n * Math.PI);
    const signal = late.map((t) => linspace(1, 60, 60).reduce((sum, n) => sum + term(t, n), 1));
    const method = { name: 'integral', absorptionDepth: 0.3 * thickness };
    expect(errorOf(laserFlash({ time: late, signal, thickness, method }))).toBeLessThan(2e-3);
  });
});

describe('shots as instruments give them', () => {
  const glare = (t) => (t < 0 ? 0 : Math.exp(-t / 0.003));

  test.each([20, 0.5, -5])('glare of %f times the rise, with and without a baseline', (size) => {
    for (const clock of [time, late]) {
      const curve = flashCurve([slab], clock, { biot: 0.2 });
      const signal = noisy(curve, 0.003).map((value, i) => 4 - value - size * glare(clock[i]));
      const result = laserFlash({ time: clock, signal, thickness });
      expect(errorOf(result)).toBeLessThan(0.01);
      expect(result.amplitude).toBeCloseTo(-1, 1);
      expect(codesOf(result)).toContain('glare');
    }
  });

  test.each([
    [0.5, 0.006, 1],
    [3, 0.006, -1],
    [20, 0.0012, 1],
  ])('glare of %f that fades in %f s is not taken for the rise', (size, decay, direction) => {
    const clock = linspace(0, 0.48, 150);
    const signal = noisy(flashCurve([slab], clock), 0.005).map(
      (value, i) => direction * (value + size * Math.exp(-clock[i] / decay)),
    );
    const result = laserFlash({ time: clock, signal, thickness });
    expect(errorOf(result)).toBeLessThan(0.03);
    expect(Math.sign(result.amplitude)).toBe(direction);
    expect(codesOf(result)).toContain('no-baseline');
    const method = { name: 'fit', ...result.diagnostics.parameters };
    expect(laserFlash({ time: clock, signal, thickness, method }).diffusivity).toBe(
      result.diffusivity,
    );
  });

  test('a direction is 1 or -1', () => {
    const method = { name: 'fit', direction: 0 };
    expect(() => laserFlash({ ...shot, method })).toThrow(/method.direction must be 1/);
  });

  test.each(METHODS)('%s passes over glare, spikes and gaps, and repeats itself', (method) => {
    const signal = noisy(lossless, 0.003).map((value, i) => value + 3 * glare(time[i]));
    [signal[80], signal[200], signal[300]] = [9, -4, NaN];
    const result = laserFlash({ time, signal, thickness, method });
    expect(errorOf(result)).toBeLessThan(0.015);
    expect(codesOf(result)).toEqual(['outliers', 'glare']);
    expect(result.fitted.every(Number.isFinite)).toBe(true);
    const given = { name: method, ...result.diagnostics.parameters };
    expect(laserFlash({ time, signal, thickness, method: given }).diffusivity).toBe(
      result.diffusivity,
    );
  });

  test('a clipped signal is reported, and a rounded one is not', () => {
    const signal = noisy(lossy, 0.003).map((value) => Math.min(value, 0.62));
    const result = laserFlash({ time, signal, thickness });
    expect(codesOf(result)).toContain('saturated');
    expect(errorOf(result)).toBeLessThan(0.01);
    for (const levels of [200, 1e5]) {
      const rounded = lossless.map((value) => Math.round(value * levels));
      expect(codesOf(laserFlash({ time, signal: rounded, thickness }))).not.toContain('saturated');
    }
  });

  test('a late flash is noticed, and can be fitted', () => {
    const shifted = { time: time.map((t) => t + 0.1), signal: noisy(lossy, 0.003), thickness };
    expect(codesOf(laserFlash(shifted))).toContain('poor-fit');
    const result = laserFlash({ ...shifted, method: { name: 'fit', fitShift: true } });
    expect(result.timeShift).toBeCloseTo(0.1, 2);
    expect(errorOf(result)).toBeLessThan(0.02);
  });

  test('a window keeps out what is beyond it', () => {
    const signal = lossy.map((value, i) => (time[i] > 0.5 ? 0 : value));
    const method = { name: 'fit', to: 0.49, biot: 0.3 };
    expect(errorOf(laserFlash({ time, signal, thickness, method }))).toBeLessThan(1e-5);
  });

  test('a curve with no plateau', () => {
    const options = { time, signal: noisy(lossy), thickness };
    const integral = laserFlash({ ...options, method: 'integral' });
    expect([integral.diagnostics.method, ...codesOf(integral)]).toEqual(['fit', 'no-plateau']);
    expect(errorOf(integral)).toBeLessThan(0.02);
    expect(codesOf(laserFlash({ ...options, method: 'half-time' }))).toEqual(['no-plateau']);
    const short = laserFlash({ ...shot, method: { name: 'fit', to: 0.1 } });
    expect(codesOf(short)).toContain('no-plateau');
  });

  test.each(METHODS)('the error of %s is the scatter of its answers', (method) => {
    const scores = overDraws(30, (random) => {
      const result = laserFlash({ ...shot, signal: noisy(lossless, 0.02, random), method });
      return (result.diffusivity - 1e-5) / result.diffusivityError;
    });
    expect(rms(scores)).toBeGreaterThan(0.6);
    expect(rms(scores)).toBeLessThan(1.5);
  });
});

test.each(METHODS)('%s does not depend on units or origins', (method) => {
  const { diffusivity } = laserFlash({ ...shot, method });
  for (const scale of [1e-12, 1e12]) {
    const result = laserFlash({
      time: time.map((t) => (t + 3) * scale),
      flashTime: (time[50] + 3) * scale,
      signal: shot.signal.map((value) => (300 - value) / scale),
      thickness: thickness * scale,
      method,
    });
    expect(result.diffusivity / scale / diffusivity).toBeCloseTo(1, 4);
  }
});

test('a ramp is not taken for the tail of an unseen rise', () => {
  const ramp = { time: late, signal: late, thickness };
  expectRefusal(() => laserFlash(ramp), /whole rise/, 'no-solution');
});

test('progress rises to 1', () => {
  const seen = [];
  laserFlash({ ...shot, onProgress: (fraction) => seen.push(fraction) });
  expect(seen).toEqual([0, 0.4, 0.7, 1]);
});

const layered = (...layers) => ({ thickness: undefined, layers });
const [unknown] = hiding([slab], 0);

test.each([
  [{ thicknes: 1 }, /Did you mean "thickness"/],
  [{ thickness: undefined }, /Give thickness/],
  [{ layers: [unknown] }, /not both/],
  [layered(slab), /0 unknowns/],
  [layered(unknown, unknown), /2 unknowns/],
  [layered({ thickness }), /layers\[0\] needs either density/],
  [layered({ ...slab, contactResistance: 'unknown' }), /there is none/],
  [{ pulse: { shape: 'square', duration: 1e-3 } }, /pulse.shape/],
  [{ pulse: { shape: 'triangle', duration: 1e-3, peak: 2e-3 } }, /pulse.peak/],
  [{ pulse: { shape: 'rectangle', duration: 1.8 } }, /Check the units/],
  [{ pulse: { time: [0, 1], power: [0, 0] } }, /no net energy/],
  [{ time: time.map((t) => t + 1e6) }, /Set flashTime/],
  [{ signal: time.map(() => NaN) }, /0 readings/],
  [{ method: { name: 'fit', from: 0.699 } }, /Widen/],
  [{ method: { name: 'integral', energy: 5 } }, /heat capacity/],
  [{ time: { length: 3e6 } }, /limit of 2000000/, 'too-large'],
])('refuses bad input %#', (options, message, code) => {
  expectRefusal(() => laserFlash({ ...shot, ...options }), message, code);
});

test.each(METHODS)('%s refuses a record with no answer', (method) => {
  const refused = (options, message) =>
    expectRefusal(() => laserFlash({ ...shot, method, ...options }), message, 'no-solution');
  refused({ signal: time.map(() => 2) }, /no rise/);
  refused({ signal: noisy(time.map(() => 2)) }, /no rise/);
  refused(layered({ ...slab, conductivity: 30 }, { ...unknown, thickness: 1e-4 }), /rises faster/);
});
