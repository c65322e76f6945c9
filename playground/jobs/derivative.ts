import { differentiate } from '../../bindings/index.js';
import { evenAxis } from '../../bindings/io/report/figures.js';
import { columnLabel } from '../entries.js';
import { columnField, type Choice } from '../fields.js';
import type { Example, Job } from './job.js';
import { logCsv } from './made-up.js';

type Input = Parameters<typeof differentiate>[0];
type Result = ReturnType<typeof differentiate>;

const ORDERS: Choice[] = [
  ['1', 'First'],
  ['2', 'Second'],
  ['3', 'Third'],
  ['0', 'None: only smooth'],
];
/** How far each end of the slider moves the bandwidth. */
const FACTOR = 10;

const spring: Example = {
  title: 'Damped spring',
  fileName: 'simulated-spring.csv',
  settings: {},
  csv() {
    const time = evenAxis(401, 0.01);
    const position = time.map((t) => 20 * Math.exp(-0.6 * t) * Math.cos(6 * t));
    return logCsv(['Time (s)', 'Position (mm)'], time, [position], 0.6);
  },
};

export const derivative: Job<Input, Result> = {
  title: 'Derivative',
  driver: 'differentiate',
  examples: [spring],

  sections: (columns) => [
    {
      title: 'Columns',
      fields: [columnField('x', 'x', columns, 0), columnField('y', 'y', columns, 1)],
    },
    { title: 'Derivative', fields: [{ name: 'order', label: 'Order', choices: ORDERS }] },
  ],

  read(entries) {
    const [x, y] = [entries.column('x'), entries.column('y')];
    return {
      input: { x: x.values, y: y.values, order: entries.number('order') },
      labels: { x: columnLabel(x), y: [columnLabel(y)] },
    };
  },

  solve: differentiate,

  smoothed: ({ method, parameters }, amount) => ({
    name: method,
    ...parameters,
    bandwidth: [parameters.bandwidth].flat().map((width) => Number(width) * FACTOR ** amount),
  }),

  table: (_, { x, value, derivative, derivativeError }) => ({
    x,
    value,
    derivative,
    derivativeError,
  }),
};
