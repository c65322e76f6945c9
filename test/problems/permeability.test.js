import { describe, expect, it } from 'vitest';
import { identifyPermeability } from '../../bindings/index.js';
import { GridModel } from '../../bindings/problems/permeability/grid-model.js';
import { fitRandomWalk } from '../../bindings/problems/permeability/random-walk.js';
import { RitzModel } from '../../bindings/problems/permeability/ritz-model.js';
import { readSurvey } from '../../bindings/problems/permeability/survey.js';
import { solveCholesky } from '../../bindings/wasm/cholesky.js';
import { columnOf } from '../../bindings/wasm/matrices.js';
import { multiply, multiplyTransposed } from '../../bindings/wasm/multiply.js';
import { integrate, PROFILES, source, surveyOf } from '../published/permeability-cases.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, mean, overDraws, relativeError, rms } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const survey = (...size) => surveyOf(PROFILES.wavy, createRandom(1), ...size);
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);

describe('the models', () => {
  const scaled = readSurvey(survey(), survey().x);
  const [grid, ritz] = [new GridModel(scaled, 13), new RitzModel(scaled, 4, 9)];

  it.each([
    ['grid', grid, (m) => grid.residuals(m), createRandom(0).array(14)],
    ['Rayleigh-Ritz', ritz, (a) => ritz.pressures(a), Float64Array.of(1, 0.3, -0.2, 0.1)],
  ])('%s: the Jacobian matches differences', (_, model, f, point) => {
    const jacobian = model.jacobian(point);
    point.forEach((_, j) => {
      const [up, down] = [1e-5, -1e-5].map((step) =>
        f(point.map((v, i) => (i === j ? v + step : v))),
      );
      expect(
        relativeError(
          columnOf(jacobian, j),
          up.map((v, i) => (v - down[i]) / 2e-5),
        ),
      ).toBeLessThan(1e-7);
    });
  });

  it.each([4, 15])('the solve in data space matches the normal equations, with %i data', (rows) => {
    const random = createRandom(rows);
    const jacobian = { rows, columns: 8, data: random.array(8 * rows) };
    const y = random.array(rows);
    const gram = multiply(jacobian, jacobian, { transposeA: true });
    const hessian = { ...gram, data: gram.data.slice() };
    for (let j = 0; j < 7; j++) {
      for (const [offset, sign] of [
        [0, 1],
        [9, 1],
        [1, -1],
        [8, -1],
      ])
        hessian.data[9 * j + offset] += 0.3 * sign;
    }
    const diagonal = (data) => data.filter((_, k) => k % 9 === 0);
    const identity = gram.data.map((_, k) => (k % 9 ? 0 : 1));
    const fit = fitRandomWalk(jacobian, y, 0.3);
    expect(maxError(fit.m, solveCholesky(hessian, multiplyTransposed(jacobian, y)))).toBeLessThan(
      1e-12,
    );
    expect(maxError(fit.variance(), diagonal(solveCholesky(hessian, identity)))).toBeLessThan(
      1e-12,
    );
    expect(fit.freedom()).toBeCloseTo(8 * mean(diagonal(solveCholesky(hessian, gram.data))), 10);
  });
});

describe('identifyPermeability', () => {
  it('has error bars that cover the truth', () => {
    const coverage = overDraws(6, (random) => {
      const { x, permeability, permeabilityError } = identifyPermeability(
        surveyOf(PROFILES.wavy, random),
      );
      return mean(
        permeability.map((k, i) => Math.abs(k - PROFILES.wavy(x[i])) < 2 * permeabilityError[i]),
      );
    });
    expect(mean(coverage)).toBeGreaterThan(0.85);
  });

  it('follows K over two decades from pressures alone, under a through-flow', () => {
    const random = createRandom(4);
    const truth = (x) => 1e-9 * 10 ** Math.sin(x / 80);
    const wells = random.array(60, 0, 500);
    const value = wells.map(
      (x) => 2e6 - integrate((s) => 1e-6 / truth(s), 0, x) + 30 * random.gaussian(),
    );
    const { x, permeability } = identifyPermeability({
      x: linspace(0, 500, 101),
      inflow: 1e-6,
      reference: { x: 0, pressure: 2e6 },
      pressures: { x: wells, value, noise: 30 },
    });
    expect(rms(permeability.map((k, i) => Math.log(k / truth(x[i]))))).toBeLessThan(0.15);
  });

  it.each(['grid', 'rayleigh-ritz'])('%s repeats, whatever the units and origins', (name) => {
    const input = survey();
    const first = identifyPermeability({ ...input, method: name });
    const method = { name, ...first.diagnostics.parameters };
    expect(identifyPermeability({ ...input, method }).permeability).toEqual(first.permeability);
    for (const [metre, pascal, unit] of [
      [1e-12, 1e12, 1e-12],
      [1e12, 1e-12, 1e12],
    ]) {
      const position = (x) => (x + 3) * metre;
      const { pressures, cores } = input;
      const { permeability } = identifyPermeability({
        x: input.x.map(position),
        source: input.x.map((x) => (source(x) * unit * pascal) / metre ** 2),
        reference: { x: position(0.5), pressure: 7 * pascal },
        pressures: {
          x: pressures.x.map(position),
          value: pressures.value.map((p) => (p + 7) * pascal),
          noise: pressures.noise * pascal,
        },
        cores: {
          x: cores.x.map(position),
          value: cores.value.map((k) => k * unit),
          noise: cores.noise.map((k) => k * unit),
        },
        method: name,
      });
      expect(
        relativeError(
          permeability.map((k) => k / unit),
          first.permeability,
        ),
      ).toBeLessThan(1e-4);
    }
  });

  it('estimates a noise that is left out, and skips missing data', () => {
    const input = survey(60, 0.02);
    input.pressures.value[7] = NaN;
    const { diagnostics } = identifyPermeability({
      ...input,
      pressures: { ...input.pressures, noise: undefined },
    });
    expect(Math.abs(diagnostics.noise / 0.02 - 1)).toBeLessThan(0.3);
  });

  it.each([1e-6, 1e-10, 0])('gains from pressures as precise as %d, and doubts none', (noise) => {
    const [precise, rougher] = [noise, 1e-4].map((level) =>
      identifyPermeability(survey(60, level)),
    );
    const errorOf = ({ x, permeability }) => relativeError(permeability, x.map(PROFILES.wavy));
    expect(errorOf(precise)).toBeLessThan(errorOf(rougher));
    expect(codes(precise)).toEqual([]);
  });

  it('does not doubt a noise that it estimated from exact pressures', () => {
    const x = linspace(0, 1, 12);
    const pressures = { x, value: x.map((at) => -at / 2) };
    const reference = { x: 0, pressure: 0 };
    const result = identifyPermeability({ x, inflow: 1, reference, pressures });
    expect(result.permeability[5]).toBeCloseTo(2, 6);
    expect(codes(result)).toEqual(['nothing-to-recover']);
  });

  it('does not let a polynomial fit the noise when that is understated', () => {
    const input = surveyOf(PROFILES.linear, createRandom(1));
    input.pressures.noise /= 3;
    const result = identifyPermeability({ ...input, method: 'rayleigh-ritz' });
    expect(relativeError(result.permeability, result.x.map(PROFILES.linear))).toBeLessThan(0.065);
    expect(codes(result)).toEqual(['noise-mismatch']);
  });

  it('holds K within bounds', () => {
    const method = {
      name: 'rayleigh-ritz',
      lower: 0.7,
      upper: 1.6,
      pressureWeight: 1e3,
      coreVariance: 0.1,
    };
    const result = identifyPermeability({ ...survey(), method });
    expect(Math.min(...result.permeability)).toBeCloseTo(0.7, 2);
    expect(Math.max(...result.permeability)).toBeCloseTo(1.6, 2);
    expect(codes(result)).toEqual(['at-bound']);
  });

  it('says when the data show no variation, cover little or belie their noise', () => {
    const input = survey();
    const lone = identifyPermeability({ x: input.x, cores: { x: [0.4], value: [3], noise: 0.1 } });
    expect(codes(lone)).toEqual(['extrapolated', 'nothing-to-recover']);
    expect(lone.permeability[0]).toBeCloseTo(3, 6);
    const noisy = survey(40, 0.05);
    noisy.pressures.noise = 0.005;
    expect(codes(identifyPermeability(noisy))).toContain('noise-mismatch');
  });

  it('objects to a net source between closed ends', () => {
    expectRefusal(() => identifyPermeability({ ...survey(), source: 1 }), /closed ends/);
    const input = { ...survey(), source: (x) => source(x) + 0.2, inflow: 0 };
    expect(codes(identifyPermeability(input))).toContain('net-source');
  });

  it.each([
    [{ source: 0 }, /Nothing flows/],
    [{ source: (x) => -source(x) }, /rise along the flow/],
    [{ pressures: { x: [0, 1], value: [0, 0], noise: 1 } }, /all equal/],
  ])('objects to pressures that cannot determine K %#', (change, message) => {
    const input = { ...survey(), ...change };
    expectRefusal(
      () => identifyPermeability({ ...input, cores: undefined }),
      message,
      'no-solution',
    );
    expect(codes(identifyPermeability(input))).toContain('pressures-uninformative');
  });

  it.each([
    [{ core: {} }, /Did you mean "cores"/],
    [{ cores: { x: [2], value: [1] } }, /cores.x\[0\] is 2, outside/],
    [{ cores: { x: [0], value: [-1] } }, /cores.value\[0\]/],
    [{ cores: undefined, pressures: undefined }, /no data/],
    [{ reference: undefined }, /need a reference/],
    [{ pressures: { x: [0, 1], value: [0.5, -0.5] } }, /Give pressures.noise/],
    [{ method: { name: 'rayleigh-ritz', lower: 2, upper: 1 } }, /method.upper/],
    [{ pressures: { x: { length: 1e7 }, value: [] } }, /limit of 5000/, 'too-large'],
  ])('refuses bad input %#', (change, message, code) => {
    expectRefusal(() => identifyPermeability({ ...survey(), ...change }), message, code);
  });
});
