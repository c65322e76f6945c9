import { describe, expect, it } from 'vitest';
import { writeReport } from '../../bindings/io/report/index.js';
import { tickLabels } from '../../bindings/io/report/viewer/numbers.js';
import { expectRefusal } from '../support/errors.js';

const diagnostics = {
  method: 'spline',
  parameters: { lambda: 12.34567 },
  rule: 'likelihood',
  noise: 0.1,
  residual: 0.09,
  warnings: [{ code: 'gap', message: 'There is a gap.' }],
};

const dataOf = (html) => JSON.parse(/type="application\/json">(.*?)<\/script>/s.exec(html)[1]);
const reportOf = (options) => dataOf(writeReport(options));
const titles = (report) => report.figures.map(({ title }) => title);

function derivativeCall(x, y) {
  const flat = new Float64Array(x.length).fill(1);
  const result = { x, value: flat, derivative: flat, derivativeError: flat, diagnostics };
  return { driver: 'differentiate', input: { x, y }, result };
}

describe('writeReport', () => {
  it('shows the answer, the fit, the residuals, the parameter and the warnings', () => {
    const labels = { x: { name: 'Time', unit: 's' }, y: [{ name: 'Lift', unit: 'mm' }] };
    const report = reportOf({ ...derivativeCall([2, 0, 1], [5, 3, NaN]), labels });
    expect(titles(report)).toEqual(['First derivative', 'Data and fit', 'Residuals']);
    expect(report.figures[0].yLabel).toBe('First derivative (mm/s)');
    expect(report.figures[0].series[0].error).toEqual([1, 1, 1]);
    expect(report.figures[2].x).toEqual([0, 1, 2]);
    expect(report.figures[2].series[0].values).toEqual([2, null, 4]);
    expect(report.facts).toContainEqual(['lambda', '12.35']);
    expect(report.warnings).toEqual(['There is a gap.']);
  });

  it('draws a fit that was asked for between the data', () => {
    const call = derivativeCall([0.5], []);
    const [, fit] = reportOf({ ...call, input: { y: [3, 4], dx: 1, at: [0.5] } }).figures;
    expect(fit.x).toEqual([0, 0.5, 1]);
    expect(fit.series.map(({ values }) => values)).toEqual([
      [3, null, 4],
      [null, 1, null],
    ]);
  });

  it('draws each sensor of a heat flux', () => {
    const pair = [1, 2];
    const sensors = [0.001, 0.004].map((depth) => ({ depth, temperature: pair }));
    const { figures } = reportOf({
      driver: 'surfaceHeatFlux',
      input: { time: pair, sensors },
      result: { flux: pair, surfaceTemperature: pair, fitted: [pair, [0, 0]], diagnostics },
      labels: { y: [{ name: 'TC1' }, { name: 'TC2' }] },
    });
    expect(figures[2].series).toMatchObject([
      { label: 'TC1 at 1 mm', values: [0, 0] },
      { label: 'TC2 at 4 mm', values: [1, 2] },
    ]);
  });

  it('draws the arrays and lists the scalars of any other driver', () => {
    const report = reportOf({
      driver: 'someOtherDriver',
      input: { time: [0, 5, 7], signal: [1, 2, 4] },
      result: {
        biot: 0.25,
        biotError: 0.01,
        fitted: [1, 2, 3],
        image: { data: [1, 2, 3, 4], width: 2, height: 2 },
      },
    });
    expect(titles(report)).toEqual(['Data and fit', 'Residuals', 'Image']);
    expect(report.figures[1]).toMatchObject({ x: [0, 5, 7], series: [{ values: [0, 0, 1] }] });
    expect(report.facts).toEqual([['Biot', '0.25 ± 0.01']]);
  });

  it('keeps a long record light, with its spike and its clock', () => {
    const x = Float64Array.from({ length: 300_000 }, (_, i) => 1.7e12 + i);
    const y = x.map((_, i) => (i === 123_457 ? 50 : Math.sin(i)));
    const html = writeReport(derivativeCall(x, y));
    expect(html.length).toBeLessThan(500_000);
    const fit = dataOf(html).figures[1];
    expect(fit.x[fit.series[0].values.indexOf(50)]).toBe(x[123_457]);
    expect([fit.x[0], fit.x.at(-1)]).toEqual([x[0], x.at(-1)]);
  });

  it('keeps names as text', () => {
    const name = '</title></script><!-- <b>$& &amp;';
    const labels = { file: name, y: [{ name }] };
    const html = writeReport({ ...derivativeCall([0, 1], [0, 1]), labels });
    expect(html).not.toContain('<b>');
    expect(dataOf(html).file).toBe(name);
  });

  it("carries uPlot's licence and links to nothing", () => {
    const html = writeReport(derivativeCall([0, 1], [0, 1]));
    expect(html).toContain('Permission is hereby granted');
    expect(html).not.toMatch(/(src|href)="(?!data:)/);
  });

  it('refuses bad options by name', () => {
    const call = derivativeCall([0, 1], [0, 1]);
    expectRefusal(() => writeReport({ ...call, label: {} }), /Did you mean "labels"/);
    expectRefusal(() => writeReport({ ...call, labels: { x: { name: 1 } } }), /labels.x.name/);
    expectRefusal(() => writeReport({ ...call, result: undefined }), /result must be/);
    expectRefusal(() => writeReport({ ...call, driver: 'surfaceHeatFlux' }), /not those of/);
  });
});

it.each([
  [[0, 0.25, 0.5], 0.25, ['0.00', '0.25', '0.50']],
  [[-2e7, 0, 2e7], 2e7, ['−2e7', '0', '2e7']],
  [[1e-9, 1.5e-9], 5e-10, ['1.0e-9', '1.5e-9']],
  [[1700000000, 1700000020], 20, ['1 700 000 000', '1 700 000 020']],
])('labels the ticks %j', (ticks, step, labels) => {
  expect(tickLabels(ticks, step).map((label) => label.normalize('NFKC'))).toEqual(labels);
});
