import { describe, expect, test } from 'vitest';
import { simulateHeat } from '../../bindings/index.js';
import { erfc, stepResponse, sumOver, unitWall } from '../support/conduction.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError } from '../support/measures.js';

const { PI, exp, sin, cos, sqrt, log } = Math;
const held = (value) => ({ type: 'temperature', value });
const flux = (value) => ({ type: 'flux', value });
const layer = (thickness, conductivity, volumetricHeatCapacity, more) => ({
  thickness,
  conductivity,
  volumetricHeatCapacity,
  ...more,
});

/** The largest error after the start, as a share of the range of the exact temperatures. */
function errorShare(options, exact) {
  const { depths, temperature } = simulateHeat(options);
  const later = [...options.time].slice(1);
  const expected = [...depths].flatMap((depth) => later.map((t) => exact(depth, t)));
  const found = temperature.flatMap((history) => [...history.subarray(1)]);
  const all = [...expected, ...temperature.map((history) => history[0])];
  return maxError(found, expected) / (Math.max(...all) - Math.min(...all));
}

const depths = [0, 0.013, 0.1, 0.37, 0.8, 1];
const atRest = { wall: unitWall(1), initialTemperature: 0, depths };
const BESSEL_ZEROS = [2.404825558, 5.52007811, 8.653727913, 11.79153444, 14.93091771];
const BESSEL_J1 = [0.519147497, -0.340264807, 0.2714523, -0.232459831, 0.206546433];

const anyTimes = {
  'a flux step': [{ ...atRest, front: flux(1) }, (x, t) => stepResponse(x, t, 1)],
  'a flux step on the back': [{ ...atRest, back: flux(1) }, (x, t) => stepResponse(1 - x, t, 1)],
  'a temperature step on an endless wall': [
    { ...atRest, wall: unitWall(Infinity), front: held(1) },
    (x, t) => erfc(x / (2 * sqrt(t))),
  ],
  'convection on an endless wall': [
    {
      ...atRest,
      wall: unitWall(Infinity),
      front: { type: 'convection', coefficient: 3, ambient: 1 },
    },
    (x, t) => erfc(x / (2 * sqrt(t))) - exp(3 * x + 9 * t) * erfc(x / (2 * sqrt(t)) + 3 * sqrt(t)),
  ],
  'a flux that is switched off between two times': [
    { ...atRest, front: flux((t) => (t < 0.0437 ? 1 : 0)) },
    (x, t) => stepResponse(x, t, 1) - stepResponse(x, t - 0.0437, 1),
  ],
  'a quenched sphere': [
    { ...atRest, wall: unitWall(1, { shape: 'sphere' }), initialTemperature: 1, front: held(0) },
    (x, t) => {
      const sinc = (z) => (z === 0 ? 1 : sin(z) / z);
      return sumOver(
        1,
        2000,
        (n) => -2 * (-1) ** n * sinc(n * PI * (1 - x)) * exp(-((n * PI) ** 2) * t),
      );
    },
  ],
  'a small spherical cavity': [
    {
      ...atRest,
      wall: unitWall(Infinity, { shape: 'sphere', radius: 0.01, frontFace: 'inner' }),
      front: held(1),
    },
    (x, t) => (0.01 / (0.01 + x)) * erfc(x / (2 * sqrt(t))),
  ],
  'two bodies brought into contact': [
    {
      wall: { layers: [layer(20, 1, 1), layer(Infinity, 9, 1)] },
      initialTemperature: { depth: [20, 20], value: [4, 0] },
      depths: [19, 19.9, 20, 20.2, 22],
    },
    (x, t) => (x < 20 ? 4 - 3 * erfc((20 - x) / (2 * sqrt(t))) : erfc((x - 20) / (6 * sqrt(t)))),
  ],
  'conductivity and heat capacity that rise together': [
    {
      ...atRest,
      wall: {
        layers: [
          layer(
            1,
            { temperature: [0, 9], value: [1, 19] },
            { temperature: [0, 9], value: [1, 19] },
          ),
        ],
      },
      front: flux(3),
    },
    (x, t) => (sqrt(1 + 12 * stepResponse(x, t, 1)) - 1) / 2,
  ],
};

describe('the default grid and steps are within 0.1% of the range', () => {
  const clocks = {
    few: [0, 0.3, 2],
    even: linspace(0, 1, 101),
    uneven: [0, 1e-5, 1e-3, 0.02, 0.021, 0.5],
  };
  for (const [clock, time] of Object.entries(clocks)) {
    test.each(Object.keys(anyTimes))(`%s, at ${clock} times`, (name) => {
      const [options, exact] = anyTimes[name];
      expect(errorShare({ ...options, time }, exact)).toBeLessThan(1e-3);
    });
  }

  test('the axis of a quenched cylinder', () => {
    const options = {
      wall: unitWall(1, { shape: 'cylinder' }),
      time: [0, 0.1, 0.2, 0.6],
      initialTemperature: 1,
      front: held(0),
      depths: [1],
    };
    const term = (t, n) =>
      (2 * exp(-(BESSEL_ZEROS[n] ** 2) * t)) / (BESSEL_ZEROS[n] * BESSEL_J1[n]);
    expect(errorShare(options, (_, t) => sumOver(0, 4, (n) => term(t, n)))).toBeLessThan(1e-3);
  });

  test('a wave that is much faster than the times asked for', () => {
    const wave = (x, t) => exp(-10 * x) * cos(200 * t - 10 * x);
    const depth = linspace(0, 2, 801);
    const initialTemperature = { depth, value: depth.map((x) => wave(x, 0)) };
    const options = { wall: unitWall(Infinity), time: [0, 0.5, 1], initialTemperature, depths };
    expect(errorShare({ ...options, front: held((t) => wave(0, t)) }, wave)).toBeLessThan(1e-3);
  });

  test('a steady pipe with a contact resistance and a cooled outside', () => {
    const layers = [layer(1, 2, 1, { contactResistance: 0.3 }), layer(2, 0.5, 3)];
    const wall = { layers, shape: 'cylinder', radius: 1, frontFace: 'inner' };
    const back = { type: 'convection', coefficient: 2, ambient: 5 };
    const outer = (r) => 5 + 1 / 8 + log(4 / r) / 0.5;
    const exact = (x) => (x > 1 ? outer(1 + x) : outer(2) + 0.3 / 2 + log(2 / (1 + x)) / 2);
    const options = {
      wall,
      time: [0, 5000],
      initialTemperature: 5,
      front: flux(1),
      back,
      depths: [0, 0.5, 1, 1.001, 3],
    };
    expect(errorShare(options, exact)).toBeLessThan(1e-3);
  });

  test('a steady source, and a conductivity that varies with depth', () => {
    const wall = { layers: [layer(1, { depth: [0, 1], value: [0.02, 1.02] }, 1, { source: 1 })] };
    const exact = (x) => 1.02 * log((x + 0.02) / 0.02) - x;
    expect(errorShare({ ...atRest, wall, time: [0, 500], front: held(0) }, exact)).toBeLessThan(
      1e-3,
    );
  });

  const thinFoil = { layers: [layer(1e-4, 4000, 3.5e6)] };

  test('a thin foil that radiates to space', () => {
    const front = { type: 'convection', coefficient: 0, ambient: 0, emissivity: 0.8 };
    const exact = (_, t) => (1200 ** -3 + (3 * 0.8 * 5.670374419e-8 * t) / 350) ** (-1 / 3);
    const options = { wall: thinFoil, time: [0, 1, 10, 300], initialTemperature: 1200, front };
    expect(errorShare(options, exact)).toBeLessThan(1e-3);
  });

  test('a thin foil under a coefficient that is given as samples', () => {
    const front = { type: 'convection', coefficient: [0, 100, 300], ambient: 20 };
    const options = { wall: thinFoil, time: [0, 2, 6], initialTemperature: 120, front };
    expect(errorShare(options, (_, t) => 20 + 100 * exp((-25 * t * t) / 350))).toBeLessThan(1e-3);
  });

  test('heat is conserved through a sharp peak of the specific heat', () => {
    const specificHeat = { temperature: [0, 49.9, 50, 50.1, 200], value: [1, 1, 401, 1, 1] };
    const wall = { layers: [{ thickness: 1, conductivity: 1, density: 2, specificHeat }] };
    const front = flux([200, 200, 0, 0]);
    const { temperature } = simulateHeat({
      wall,
      time: [0, 1, 2, 60],
      initialTemperature: 0,
      front,
    });
    expect(temperature[1][3]).toBeCloseTo(300 / 2 - 40, 1);
  });
});

describe('conventions', () => {
  const options = { ...atRest, time: [0, 0.1, 0.2], front: flux(1) };

  test('origins of time and temperature change nothing else', () => {
    const run = (start, zero) =>
      simulateHeat({
        ...options,
        time: [start, start + 1, start + 2],
        initialTemperature: zero,
        front: flux((t) => t - start),
      }).temperature[0].map((value) => value - zero);
    expect(maxError(run(1.7e9, 273.15), run(0, 0))).toBeLessThan(1e-5);
  });

  test('by default it reports the faces and interfaces, and snaps depths to them', () => {
    const wall = { layers: [layer(0.1, 1, 1), layer(0.7, 1, 1)] };
    expect([...simulateHeat({ ...options, wall, depths: undefined }).depths]).toEqual([
      0,
      0.1,
      0.1 + 0.7,
    ]);
    expect([...simulateHeat({ ...options, wall, depths: [0.8] }).depths]).toEqual([0.1 + 0.7]);
  });

  test('a callback may call the library, even for a very large job', () => {
    const large = () => simulateHeat({ ...options, cells: 200_000, substeps: 1 });
    let calls = 0;
    const value = () => (calls++ === 50 ? large().depths[5] : 1);
    const nested = simulateHeat({ ...options, front: flux(value) });
    expect(nested).toEqual(simulateHeat({ ...options, front: flux(() => 1) }));
  });

  test('gaps in a boundary and a table left behind are reported', () => {
    const wall = { layers: [layer(1, { temperature: [0, 0.1], value: [1, 2] }, 1)] };
    const { warnings } = simulateHeat({ ...options, wall, front: flux([1, NaN, 1]), depths: [1] });
    expect(warnings.map(({ code }) => code)).toEqual(['filled-gaps', 'outside-table']);
  });

  test.each([
    [{ theta: 0, cells: 10 }, /unstable.*substeps to 20/],
    [{ depths: [1.1] }, /depths\[0\].*outside the wall/],
    [{ front: flux(() => NaN) }, /front\.value\(/],
    [{ front: { type: 'flux', value: [1, 2] } }, /front\.value has 2 values but time has 3/],
    [{ front: { type: 'convective' } }, /Did you mean "convection"/],
    [{ front: { value: 1 } }, /front\.type/],
    [{ wall: unitWall(1, { shape: 'sphere' }), back: held(0) }, /solid body/],
    [{ wall: unitWall(Infinity), back: held(0) }, /endless/],
    [{ wall: unitWall(1, { shape: 'sphere', radius: 0.5 }) }, /wall\.radius/],
    [
      { wall: { layers: [{ thickness: 1, conductivity: 1, density: 1 }] } },
      /specificHeat.*missing/,
    ],
    [
      {
        initialTemperature: -5,
        front: { type: 'convection', coefficient: 0, ambient: 9, emissivity: 1 },
      },
      /kelvin/,
    ],
  ])('refuses bad input (%#)', (change, message) => {
    expectRefusal(() => simulateHeat({ ...options, ...change }), message);
  });
});
