// Prints the table of docs/fractional.md.
import { fractionalDerivative } from '../../build/lib/problems/fractional/index.js';
import { EXAMPLES, measure, x } from '../../test/published/wang-2025-cases.js';
import { medianOfDraws, relativeError } from '../../test/support/measures.js';

const METHODS = ['spline', 'joint', 'backward', 'sum', 'forward'];
const SIGNALS = [
  ['polynomial', EXAMPLES[1], [0.3, 0.7, 1, 1.5]],
  ['two sines', EXAMPLES[2], [0.3, 0.7, 1]],
  ['joined parabolas', EXAMPLES[3], [0.3, 0.7, 1]],
];

console.log(`| Signal | Order | ${METHODS.join(' | ')} |\n|-|-|-|-|-|-|-|`);
for (const [name, { value, caputo }, orders] of SIGNALS) {
  for (const order of orders) {
    const truth = x.map((at) => caputo(at, order));
    const errors = METHODS.map((method) =>
      medianOfDraws(25, (random) => {
        const y = measure(value, 0.01, random);
        return relativeError(fractionalDerivative({ x, y, order, method }).derivative, truth);
      }),
    );
    console.log(`| ${name} | ${order} | ${errors.map((error) => error.toFixed(3)).join(' | ')} |`);
  }
}
