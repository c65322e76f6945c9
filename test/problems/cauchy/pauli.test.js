import { describe, expect, test } from 'vitest';
import { pauliCauchy } from '../../../bindings/problems/cauchy/index.js';
import { midpoints, withNoise } from '../../published/fredholm-cases.js';
import { fluxOf, ONE, SQUARE, traceError, traceOf } from '../../published/pauli-cases.js';
import { expectRefusal } from '../../support/errors.js';
import {
  linspace,
  maxError,
  overDraws,
  relativeError,
  rms,
  rmsError,
} from '../../support/measures.js';
import { createRandom } from '../../support/random.js';
import { manufacturedStrip } from '../../support/strips.js';

const { PI, exp, sin } = Math;
const x = midpoints([0, 1], 64);
const exact = { ...SQUARE, x, flux: x.map(fluxOf(ONE)) };
const noisy = { ...exact, flux: withNoise(exact.flux, 0.01, createRandom(0)) };
const codes = ({ diagnostics }) => diagnostics.warnings.map(({ code }) => code);
const OBLONG = { width: 2, depth: 0.7, vectorPotential: [0.8, 1.3] };

describe('sources and boundary values, at random points', () => {
  test.each([
    ['the reduced model', {}],
    ['its second component', { component: 2 }],
    ['the full operator', { model: 'full' }],
    ['its second component', { model: 'full', component: 2 }],
    ['the physical operator', { model: 'physical' }],
    ['modes that oscillate', { electricPotential: -60 }],
    ['a rate of zero', { ...SQUARE, electricPotential: -3 - PI ** 2 }],
    ['a resonance', { ...SQUARE, electricPotential: -3 - 2 * PI ** 2 }],
  ])('%s', (_, changes) => {
    const settings = { ...OBLONG, rows: 5, cells: 9, ...changes };
    const truth = manufacturedStrip(settings, createRandom(1).array(80, 0, settings.width));
    const { x: at, y, trace, robin, field } = pauliCauchy(truth.options);
    (settings.model ? ['real', 'imaginary'] : [undefined]).forEach((key, part) => {
      const of = (values) => (key ? values[key] : values);
      const rows = Array.from(y, (depth) => [...at.map((p) => truth.field(p, depth)[part])]);
      expect(maxError(of(field).data, rows.flat())).toBeLessThan(1e-7);
      expect(maxError(of(trace), rows[4])).toBeLessThan(1e-7);
      expect(
        maxError(
          of(robin),
          at.map((p) => truth.robin(p)[part]),
        ),
      ).toBeLessThan(1e-6);
    });
  });

  test('the error of a tabulated source is not taken for a signal', () => {
    const { options, field } = manufacturedStrip(OBLONG, midpoints([0, 2], 60));
    const data = [...linspace(0, 0.7, 15)].flatMap((y) => [
      ...linspace(0, 2, 21).map((p) => options.source(p, y)),
    ]);
    const result = pauliCauchy({ ...options, source: { data, width: 21, height: 15 } });
    expect(
      relativeError(
        result.trace,
        result.x.map((p) => field(p, 0.7)[0]),
      ),
    ).toBeLessThan(1e-3);
  });

  test('P = x (1 - x) (1 + y + y²), which has every mode', () => {
    const value = x.map((p) => p * (1 - p));
    const source = (p, y) => (4 - 2 * p - 2 * p * p) * (1 + y + y * y) - 2 * p * (1 - p);
    const { trace } = pauliCauchy({ ...SQUARE, x, value, flux: value.map((v) => -v), source });
    expect(
      relativeError(
        trace,
        value.map((v) => 3 * v),
      ),
    ).toBeLessThan(0.05);
  });
});

test('a high mode alone is found', () => {
  const gamma = (6 * PI) / 10;
  const at = midpoints([0, 10], 50);
  const flux = at.map((p) => -gamma * sin(gamma * p));
  const { trace } = pauliCauchy({ x: at, flux, width: 10, depth: 1, vectorPotential: [0, 0] });
  expect(
    relativeError(
      trace,
      at.map((p) => Math.sinh(gamma) * sin(gamma * p)),
    ),
  ).toBeLessThan(1e-9);
});

test('traceError is the scatter of the trace', () => {
  const results = overDraws(100, (random) =>
    pauliCauchy({ ...exact, rows: 2, flux: withNoise(exact.flux, 0.01, random) }),
  );
  const actual = rms(results.map(({ trace }) => rmsError(trace, x.map(traceOf(ONE)))));
  const stated = rms(results.map((result) => rms(result.traceError)));
  expect(Math.abs(stated / actual - 1)).toBeLessThan(0.25);
});

test("Lavrentiev's default rule beats the two published ones", () => {
  const [pilot, ...published] = ['pilot', 'l-curve', 'a-priori'].map((rule) =>
    traceError(ONE, 64, 0.01, { name: 'lavrentiev', rule }),
  );
  expect(pilot).toBeLessThan(0.2);
  for (const error of published) expect(error).toBeGreaterThan(pilot);
});

describe.each(['spectral', 'lavrentiev'])('%s', (name) => {
  const first = pauliCauchy({ ...noisy, method: name });

  test('its parameters repeat the result', () => {
    const again = pauliCauchy({ ...noisy, method: { name, ...first.diagnostics.parameters } });
    expect(again.trace).toEqual(first.trace);
    expect(again.diagnostics.rule).toBe('given');
  });

  test.each([1e-12, 1e12])('units scaled by %f', (unit) => {
    const { trace, robin } = pauliCauchy({
      x: x.map((p) => p * unit),
      flux: noisy.flux.map((g) => g / unit ** 2),
      width: unit,
      depth: unit,
      vectorPotential: [1 / unit, 1 / unit],
      method: name,
    });
    expect(
      relativeError(
        trace.map((v) => v * unit),
        first.trace,
      ),
    ).toBeLessThan(1e-6);
    expect(
      relativeError(
        robin.map((v) => v * unit),
        first.robin,
      ),
    ).toBeLessThan(1e-6);
  });

  test('missing samples, in reverse order', () => {
    const flux = exact.flux.map((g, i) => (i % 9 === 4 ? NaN : g)).reverse();
    const result = pauliCauchy({ ...exact, x: x.slice().reverse(), flux, method: name });
    expect(relativeError(result.trace, x.map(traceOf(ONE)))).toBeLessThan(0.05);
    expect(codes(result).includes('resampled')).toBe(name === 'lavrentiev');
  });

  test('complex data on the real operator', () => {
    const flux = { real: noisy.flux, imaginary: noisy.flux.map((g) => -2 * g) };
    const { trace } = pauliCauchy({ ...noisy, flux, method: name });
    expect(
      relativeError(
        trace.imaginary,
        first.trace.map((v) => -2 * v),
      ),
    ).toBeLessThan(1e-6);
  });

  test('no flux gives no field, and no Robin coefficient', () => {
    const result = pauliCauchy({ ...exact, flux: x.map(() => 0), method: name });
    expect(rms(result.field.data)).toBe(0);
    expect(result.robin.every(Number.isNaN)).toBe(true);
    expect(codes(result)).toContain('masked');
  });
});

test('warnings', () => {
  expect(codes(pauliCauchy(noisy))).toEqual([]);
  expect(codes(pauliCauchy({ ...noisy, noise: 1e-5 }))).toContain('noise-mismatch');
  const tooMany = pauliCauchy({ ...noisy, method: { name: 'spectral', modes: 5 } });
  expect(codes(tooMany)).toContain('noise-amplified');
  expect(codes(pauliCauchy({ ...exact, flux: x.map((p) => exp(p)) }))).toContain('noise-amplified');
});

test('progress ends at 1', () => {
  const seen = [];
  pauliCauchy({ ...exact, onProgress: (fraction) => seen.push(fraction) });
  expect(seen.at(-1)).toBe(1);
});

test.each(
  [
    [{ widht: 1 }, /"widht".*width/],
    [{ width: 0.5 }, /x\[32\].*between 0 and width/],
    [{ flux: [1, 2] }, /flux has 2 values/],
    [{ flux: { real: exact.flux } }, /flux.imaginary/],
    [{ flux: x.map(() => NaN) }, /flux is known at 0/],
    [{ vectorPotential: [1, 0] }, /vectorPotential\[1\]/],
    [{ vectorPotential: [1, 1e-3] }, /vectorPotential makes/],
    [{ component: 3 }, /component/],
    [{ source: () => NaN }, /source\(/],
    [{ model: 'full', method: 'lavrentiev' }, /real operator/],
    [{ method: { name: 'spectral', modes: 70 } }, /at most 64/],
    [{ method: { name: 'spectral', alpha: 1 } }, /"alpha"/],
    [{ matrix: true }, /lavrentiev/],
    [{ cells: 1e9 }, /cells/, 'too-large'],
    [{ depth: 1000 }, /smaller depth/, 'no-solution'],
  ].map(([changes, message, code]) => ({ changes, message, code })),
)('refusal: $message', ({ changes, message, code }) => {
  expectRefusal(() => pauliCauchy({ ...exact, ...changes }), message, code);
});
