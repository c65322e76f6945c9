import { describe, expect, it } from 'vitest';
import { sidewaysHeat2d } from '../../bindings/index.js';
import { SOLUTIONS, square } from '../published/sideways-2d-cases.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, relativeError } from '../support/measures.js';
import { fieldOf, lineSource, mapField, measure, sample, unitWall } from '../support/planes.js';
import { createRandom } from '../support/random.js';

const METHODS = ['polynomial', 'guo-murio', 'liu'];
const GROWING = SOLUTIONS['Liu 3'];
const { options, truth } = square('Liu 3', 41, createRandom(0));
const codesOf = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const present = ({ data }) => data.filter((value) => !Number.isNaN(value));
const errorOf = (found, exact) =>
  relativeError(
    present(found),
    exact.data.filter((_, i) => !Number.isNaN(found.data[i])),
  );

function solve(solution, x, time, noise, more) {
  const random = createRandom(1);
  const data = measure(sample(solution, 0, x, time), () => noise * random.gaussian());
  const result = sidewaysHeat2d({ wall: unitWall(0.5), x, time, ...data, ...more });
  const exact = sample(solution, 0.5, x, time);
  return { result, data, error: errorOf(result.temperature, exact.temperature) };
}

describe.each(METHODS)('%s', (method) => {
  const first = sidewaysHeat2d({ ...options, method });

  it('repeats its result from the reported parameters', () => {
    const again = sidewaysHeat2d({
      ...options,
      method: { name: method, ...first.diagnostics.parameters },
    });
    expect(again.flux).toEqual(first.flux);
    expect(again.diagnostics.rule).toBe('given');
  });

  it('returns the axes of its fields', () => {
    expect(first.x).toEqual(Float64Array.from(options.x));
    expect(first.time).toEqual(Float64Array.from(options.time));
  });

  it.each([1e-12, 1e12])('follows a change of units by %d, and of origins', (scale) => {
    const [length, second, kelvin, watt] = [scale, 3 / scale, 7 * scale, 0.2 / scale];
    const conductivity = (watt * length) / kelvin;
    const volumetricHeatCapacity = (conductivity * second) / length ** 2;
    const result = sidewaysHeat2d({
      wall: { layers: [{ thickness: 0.5 * length, conductivity, volumetricHeatCapacity }] },
      x: options.x.map((x) => (x - 4) * length),
      time: options.time.map((t) => (t + 100) * second),
      temperature: mapField(options.temperature, (value) => (value + 273) * kelvin),
      flux: mapField(options.flux, (value) => value * watt),
      method,
    });
    const temperature = present(result.temperature).map((value) => value / kelvin - 273);
    expect(maxError(temperature, present(first.temperature))).toBeLessThan(1e-6);
    expect(
      maxError(
        present(result.flux).map((value) => value / watt),
        present(first.flux),
      ),
    ).toBeLessThan(1e-6);
    expect(codesOf(result)).toEqual(codesOf(first));
  });

  it('gives the field between its steps', () => {
    const { field, temperature } = sidewaysHeat2d({ ...options, method, depths: [0.5, 0.137] });
    expect(field.temperature[0]).toEqual(temperature);
    const exact = sample(GROWING, 0.137, options.x, options.time);
    expect(errorOf(field.temperature[1], exact.temperature)).toBeLessThan(0.01);
    expect(errorOf(field.flux[1], exact.flux)).toBeLessThan(0.1);
  });

  it('keeps a wall at rest as it is', () => {
    const temperature = mapField(options.temperature, () => 20);
    const result = sidewaysHeat2d({ ...options, temperature, flux: 0, method });
    expect(new Set(present(result.temperature))).toEqual(new Set([20]));
    expect(codesOf(result)).not.toContain('noise-amplified');
  });

  it('reports progress up to 1', () => {
    const seen = [];
    sidewaysHeat2d({ ...options, method, onProgress: (share) => seen.push(share) });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  });
});

describe('the polynomial march', () => {
  it.each([0, 0.001])('finds a hot spot behind a long face, with noise %d', (noise) => {
    const [x, time] = [linspace(0, 6, 61), linspace(0, 2, 101)];
    const { result, data, error } = solve(lineSource(1.2, 2.5, 0), x, time, noise);
    expect(error).toBeLessThan(0.06);
    const method = { name: 'polynomial', ...result.diagnostics.parameters };
    expect(method.degree.length).toBeGreaterThan(1);
    expect(sidewaysHeat2d({ wall: unitWall(0.5), x, time, ...data, method }).flux).toEqual(
      result.flux,
    );
  });

  it('follows a wave along the face that has nothing in its lowest degrees', () => {
    const growth = Math.hypot(Math.PI, 1);
    const u = (x, y, t) => Math.exp(growth * x + t) * Math.cos(Math.PI * y + 0.3);
    const wave = { u, slope: (x, y, t) => growth * u(x, y, t) };
    expect(solve(wave, linspace(0, 3, 61), linspace(0, 1, 101), 0.002).error).toBeLessThan(0.05);
  });

  it('takes few sensors, dense times and uneven samples', () => {
    expect(solve(GROWING, linspace(0, 1, 5), linspace(0, 1, 10_001), 0.005).error).toBeLessThan(
      0.01,
    );
    const { result, error } = solve(
      GROWING,
      options.x.map((x) => x ** 1.5),
      options.time.map((t) => t ** 1.3),
      0.005,
    );
    expect(error).toBeLessThan(0.01);
    expect(codesOf(result)).toContain('resampled');
  });

  it('bridges gaps and a dead sensor, masks a dead edge, and leaves its input alone', () => {
    const isLost = (i) => i % 41 === 0 || i % 41 === 7 || i % 13 === 5 || Math.floor(i / 41) === 20;
    const temperature = mapField(options.temperature, (value, i) => (isLost(i) ? NaN : value));
    const copy = temperature.data.slice();
    const result = sidewaysHeat2d({ ...options, temperature });
    expect(
      result.temperature.data.every((value, i) => Number.isNaN(value) === (i % 41 === 0)),
    ).toBe(true);
    expect(errorOf(result.temperature, truth.temperature)).toBeLessThan(0.01);
    expect(codesOf(result)).toEqual(['resampled', 'masked', 'uncertain-end']);
    expect(temperature.data).toEqual(copy);
  });

  it("is not misled by sensors' offsets", () => {
    const offsets = createRandom(2).array(41, -0.02, 0.02);
    const temperature = mapField(options.temperature, (value, i) => value + offsets[i % 41]);
    expect(
      errorOf(sidewaysHeat2d({ ...options, temperature }).temperature, truth.temperature),
    ).toBeLessThan(0.02);
  });

  it('crosses layers and their contact', () => {
    // T = exp(t) cos(y) f(x), with k f'' = (c + k) f in each layer.
    const layers = [
      { thickness: 0.2, conductivity: 2, volumetricHeatCapacity: 3, contactResistance: 0.3 },
      { thickness: 0.3, conductivity: 0.5, volumetricHeatCapacity: 1 },
    ];
    let [f, flow] = [1, 0.4];
    for (const {
      thickness,
      conductivity: k,
      volumetricHeatCapacity: c,
      contactResistance = 0,
    } of layers) {
      const m = Math.sqrt(c / k + 1);
      const [cosh, sinh] = [Math.cosh(m * thickness), Math.sinh(m * thickness)];
      [f, flow] = [f * cosh + (flow * sinh) / (k * m), f * k * m * sinh + flow * cosh];
      f += contactResistance * flow;
    }
    const shape = (y, t) => Math.exp(t) * Math.cos(y);
    const plane = (size) => fieldOf(options.x, options.time, (y, t) => size * shape(y, t));
    const flux = (y, t) => -0.4 * shape(y, t);
    const result = sidewaysHeat2d({ ...options, wall: { layers }, temperature: plane(1), flux });
    expect(errorOf(result.temperature, plane(f))).toBeLessThan(0.005);
    expect(errorOf(result.flux, plane(-flow))).toBeLessThan(0.005);
  });

  it('warns of too much smoothing, too little, and too short a record', () => {
    const codesFor = (more) => codesOf(sidewaysHeat2d({ ...options, ...more }));
    expect(codesFor({})).toEqual(['uncertain-end']);
    expect(codesFor({ method: { name: 'polynomial', degree: 0 } })).toContain('over-smoothed');
    expect(codesFor({ method: { name: 'polynomial', degree: 12 } })).toContain('noise-amplified');
    expect(codesFor({ wall: unitWall(2) })).toContain('sensor-too-deep');
  });
});

describe('the published schemes', () => {
  it('mask what the rim has reached on a strip', () => {
    const method = { name: 'guo-murio', form: 'euler', edges: 'mask', lateralStride: 2 };
    expect(present(sidewaysHeat2d({ ...options, method }).flux)).toHaveLength(21 * 31);
  });

  it('report the gain of the worst wave', () => {
    // One step on the shortest wave, unsmoothed: the flow gains 4 h / s², and the temperature h times that.
    const method = {
      name: 'guo-murio',
      form: 'euler',
      steps: 1,
      lateralStride: 1,
      lateralRadius: 1e-4,
      radius: 0.5,
    };
    expect(sidewaysHeat2d({ ...options, method }).amplification).toBeCloseTo(1 + 4 * 20 ** 2, 6);
  });

  it('stay quiet when they are safe and accurate', () => {
    const [x, time] = [linspace(0, 3, 61), linspace(0, 1, 101)];
    const { result } = solve(GROWING, x, time, 0.002, { method: 'liu' });
    expect(errorOf(result.flux, sample(GROWING, 0.5, x, time).flux)).toBeLessThan(0.05);
    expect(codesOf(result)).toEqual(['masked', 'uncertain-end']);
  });

  it('warn when they are safe but biased', () => {
    const { result } = solve(GROWING, options.x, options.time, 1e-4, { method: 'guo-murio' });
    expect(errorOf(result.flux, truth.flux)).toBeGreaterThan(0.1);
    expect(codesOf(result)).toEqual(['uncertain-end', 'methods-disagree']);
  });

  it("recover Liu's lost strips on request", () => {
    const count = (more) =>
      present(sidewaysHeat2d({ ...options, method: { name: 'liu', ...more } }).flux).length;
    expect([{}, { dynamical: true }, { dynamical: true, sideMarch: true }].map(count)).toEqual([
      25 * 25,
      25 * 41,
      41 * 41,
    ]);
  });

  it('refuse to return an overflow', () => {
    const method = { name: 'guo-murio', steps: 1000, lateralStride: 1, radius: 0.05 };
    expectRefusal(
      () => sidewaysHeat2d({ ...options, wall: unitWall(50), method }),
      /diverged.*amplification/,
      'no-solution',
    );
  });
});

describe('bad input', () => {
  const [layer] = options.wall.layers;
  const table = { temperature: [0, 1], value: [1, 2] };
  it.each([
    [{ depth: [0] }, /unknown option "depth"/],
    [{ method: { name: 'liu', lambda: 1 } }, /unknown option "lambda"/],
    [{ x: options.x.subarray(1) }, /temperature is 41 wide.*x has 40/],
    [{ x: options.x.toReversed() }, /x must increase/],
    [{ flux: undefined }, /flux must be/],
    [{ flux: () => NaN }, /flux\(0, 0\)/],
    [{ temperature: mapField(options.temperature, () => NaN) }, /too few readings/],
    [{ wall: unitWall(Infinity) }, /endless/],
    [{ wall: { layers: [layer], shape: 'cylinder', radius: 2 } }, /must be plane/],
    [{ wall: { layers: [{ ...layer, conductivity: table }] } }, /constant properties/],
    [{ wall: { layers: [layer, layer] }, method: 'liu' }, /one layer/],
    [{ depths: [0.6] }, /outside the wall/],
    [{ method: { name: 'polynomial', degree: [2, 3] } }, /method.degree has 2 values/],
    [{ method: { name: 'liu', radius: 0.2 } }, /Lower method.radius/],
    [{ method: { name: 'guo-murio', edges: 'mask' } }, /leaves nothing/],
    [{ method: { name: 'guo-murio', coefficient: () => 0 } }, /method.coefficient gave 0/],
  ])('is refused: case %#', (change, message) => {
    expectRefusal(() => sidewaysHeat2d({ ...options, ...change }), message);
  });

  it('is refused past the size limit', () => {
    const huge = { x: { length: 1e4 }, time: { length: 1e4 } };
    expectRefusal(() => sidewaysHeat2d({ ...options, ...huge }), /limit of 10000000/, 'too-large');
  });
});
