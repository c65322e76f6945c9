import { describe, expect, test } from 'vitest';
import { sidewaysHeat } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxAbs, maxError, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';
import { steel } from '../support/rigs.js';
import { innerError, sidewaysRig } from '../support/sideways.js';

const plate = sidewaysRig({ start: { depth: [0, 0.005], value: [20, 30] } });
const codesOf = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

function expectRecovery(rig, method, bound) {
  const result = sidewaysHeat({ ...rig.options, depths: [rig.thickness / 2], method });
  expect(innerError(result.temperature, rig.temperature)).toBeLessThan(bound);
  expect(innerError(result.field.temperature[0], rig.middle)).toBeLessThan(bound);
  expect(innerError(result.flux, rig.flux)).toBeLessThan(4 * bound);
  return result;
}

describe.each([
  [{ name: 'mollification' }, 0.003],
  [{ name: 'mollification', form: 'euler' }, 0.015],
  [{ name: 'taylor' }, 0.002],
  [{ name: 'taylor', derivatives: 'central' }, 0.004],
  [{ name: 'taylor', derivatives: 'forward' }, 0.02],
  [{ name: 'time-differences' }, 0.004],
  [{ name: 'time-differences', scheme: 'backward' }, 0.01],
])('%j', (method, bound) => {
  const solve = (change) => sidewaysHeat({ ...plate.options, method, ...change });

  test('finds the back of a plate from an unknown start, and repeats it from its parameters', () => {
    const first = expectRecovery(plate, method, bound);
    const noisy = method.form === 'euler' ? ['noise-amplified'] : [];
    expect(codesOf(first)).toEqual(['uncertain-end', ...noisy]);
    const again = solve({ method: { ...method, ...first.diagnostics.parameters } });
    expect(again.flux).toEqual(first.flux);
    expect(again.diagnostics.rule).toBe('given');
  });

  test.each([1e-12, 1e12])('follows a change of units by %f, and of origins', (scale) => {
    const { time, temperature, flux } = plate.options;
    const moved = solve({
      wall: { layers: [steel(0.005, { density: 7900 * scale })] },
      time: time.map((t) => scale * (t + 1000)),
      temperature: temperature.map((value) => scale * (value + 273)),
      flux: flux.map((value) => scale * value),
    });
    expect(
      relativeError(
        moved.flux.map((value) => value / scale),
        solve().flux,
      ),
    ).toBeLessThan(1e-6);
  });

  test('keeps a steady wall steady, on as few as 8 samples', () => {
    const time = linspace(0, 60, 8);
    const result = solve({ time, temperature: time.map(() => 300), flux: 3200 });
    expect(maxAbs(result.temperature.map((value) => value - 299))).toBeLessThan(1e-9);
    expect(maxAbs(result.flux.map((value) => value - 3200))).toBeLessThan(1e-6);
    expect(codesOf(result)).toEqual(['uncertain-end']);
  });

  test('bridges missing readings, and masks those at the ends', () => {
    const gappy = plate.options.temperature.map((value, i) => (i < 3 || i % 7 === 3 ? NaN : value));
    const result = solve({ temperature: gappy });
    expect(result.temperature.findIndex(Number.isFinite)).toBe(4);
    expect(innerError(result.temperature, plate.temperature)).toBeLessThan(2 * bound);
    expect(codesOf(result)).toEqual(expect.arrayContaining(['resampled', 'masked']));
  });

  test('reports rising progress and leaves its input alone', () => {
    const before = structuredClone(plate.options);
    const fractions = [];
    solve({ onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    expect(plate.options).toEqual(before);
  });
});

const coating = { thickness: 3e-4, conductivity: 1, volumetricHeatCapacity: 2e6 };
const changing = {
  conductivity: { temperature: [-100, 300], value: [10, 28] },
  specificHeat: { temperature: [-100, 70, 80, 90, 300], value: [450, 500, 900, 520, 600] },
};
const graded = { conductivity: { depth: [0, 0.005], value: [10, 40] } };

describe.each(['mollification', 'time-differences'])('%s', (method) => {
  test.each([
    [
      'a coating and a contact',
      { wall: { layers: [{ ...coating, contactResistance: 1e-4 }, steel(0.004)] } },
    ],
    ['a pipe', { wall: { layers: [steel(0.005)], shape: 'cylinder', radius: 0.01 } }],
    [
      'a shell from within',
      { wall: { layers: [steel(0.005)], shape: 'sphere', radius: 0.01, frontFace: 'inner' } },
    ],
    ['a graded layer', { wall: { layers: [steel(0.005, graded)] } }],
    ['uneven times', { time: createRandom(0).array(400, 0, 60).fill(0, 0, 1).sort() }],
    ['dense samples', { time: linspace(0, 60, 3001) }],
    ['exact data', { noise: 0 }],
  ])('serves %s', (_, setup) => {
    expectRecovery(sidewaysRig(setup), method, 0.005);
  });
});

test('the march serves layers with sources and a peak of specific heat', () => {
  const source = (x, t) => 1e8 * x * t;
  const layers = [
    steel(0.002, { ...changing, source: 1e7 }),
    steel(0.003, { ...changing, source }),
  ];
  const rig = sidewaysRig({ wall: { layers } });
  expectRecovery(rig, 'mollification', 0.003);
  for (const method of ['taylor', 'time-differences']) {
    expectRefusal(() => sidewaysHeat({ ...rig.options, method }), /Use "mollification"/);
  }
});

test('the field meets both faces', () => {
  const { field, flux } = sidewaysHeat({ ...plate.options, depths: [0, 0.005] });
  expect(maxError(field.flux[1], flux)).toBe(0);
  expect(innerError(field.flux[0], plate.options.flux)).toBeLessThan(0.005);
});

test('an error bound sets the published steps', () => {
  const method = { name: 'taylor', derivatives: 'central', terms: 1, errorBound: 1 };
  const { spacing } = sidewaysHeat({ ...plate.options, method }).diagnostics.parameters;
  expect(spacing[0]).toBeCloseTo(0.8, 12);
});

test.each([
  [
    'noise-amplified',
    { wall: { layers: [steel(0.015)] }, method: { name: 'mollification', radius: 0.1 } },
  ],
  ['over-smoothed', { method: { name: 'mollification', radius: 8 } }],
  ['sensor-too-deep', { wall: { layers: [steel(0.05)] } }],
  [
    'outside-table',
    {
      wall: {
        layers: [steel(0.005, { conductivity: { temperature: [20, 30], value: [15, 16] } })],
      },
    },
  ],
])('warns of %s', (code, change) => {
  expect(codesOf(sidewaysHeat({ ...plate.options, ...change }))).toContain(code);
});

test.each([
  [{ fluxes: 0 }, /Did you mean "flux"/],
  [{ flux: undefined }, /flux must be/],
  [{ flux: [1, 2] }, /flux has 2 values/],
  [{ temperature: plate.options.time.map(() => NaN) }, /temperature has too few readings/],
  [{ wall: { layers: [steel(Infinity)] } }, /no back face/],
  [{ wall: { layers: [steel(0.005)], shape: 'sphere' } }, /solid body/],
  [{ depths: [0.1] }, /depths\[0\]/],
  [{ noise: { flux: -1 } }, /noise.flux/],
  [{ method: { name: 'mollification', radius: [1, 1] } }, /method.radius has 2 values/],
  [{ method: { name: 'taylor', spacing: 1 } }, /does not apply/],
  [{ method: { name: 'taylor', derivatives: 'forward', spacing: 40 } }, /longer than the record/],
])('refuses case %# with its cure', (change, message) => {
  expectRefusal(() => sidewaysHeat({ ...plate.options, ...change }), message);
});

test('refuses a record past the size limit before reading it', () => {
  const time = { length: 2e6 };
  expectRefusal(() => sidewaysHeat({ ...plate.options, time }), /thin the record/, 'too-large');
});

test("Euler's form warns where its own rule smooths too little, and not on sparse samples", () => {
  const method = { name: 'mollification', form: 'euler' };
  const codesOn = (samples) => {
    const { options } = sidewaysRig({ time: linspace(0, 60, samples) });
    return codesOf(sidewaysHeat({ ...options, method }));
  };
  expect(codesOn(601)).toContain('noise-amplified');
  expect(codesOn(31)).not.toContain('noise-amplified');
});
