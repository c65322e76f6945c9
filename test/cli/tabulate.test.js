import { expect, test } from 'vitest';
import { callDriver } from '../../bindings/cli/drivers.js';
import { tabulate } from '../../bindings/cli/tabulate.js';
import { discretize, shaw } from '../published/fredholm-cases.js';

function tableOf(driver, options) {
  const { columns } = tabulate(
    { options },
    callDriver(driver, options, () => {}),
  );
  return Object.fromEntries(columns.map(({ name, values }) => [name, [...values]]));
}

const { matrix, exact: data } = discretize(shaw, 12, 8);
const x = Array.from({ length: 8 }, (_, i) => (i + 0.5) / 8);
const wave = x.map((at) => Math.sin(Math.PI * at));

test.each([
  ['solveIllPosed', { matrix, data, curves: true }, ['solution', 'solutionError']],
  ['gmres', { matrix: { lower: [1], diagonal: [2, 3], upper: [1] }, rhs: [1, 5] }, ['x']],
  [
    'pauliCauchy',
    { x, flux: wave, width: 1, depth: 0.2, vectorPotential: [1, 1] },
    ['x', 'trace', 'robin', 'traceError'],
  ],
])('the table of %s holds its answer, though other arrays are longer', (driver, options, names) => {
  expect(Object.keys(tableOf(driver, options)).sort()).toEqual(names.sort());
});

test('a field comes with its coordinates', () => {
  const edge = { real: wave, imaginary: wave };
  const options = { x, value: edge, derivative: edge, depth: 0.1, wavenumber: 1, rows: 6 };
  const table = tableOf('helmholtzCauchy', options);
  expect(Object.keys(table).join()).toBe('row,column,x,y,field.real,field.imaginary');
  expect(table.x[9]).toBeCloseTo(x[1], 12);
  expect(table.y[9]).toBeCloseTo(0.02, 12);
});
