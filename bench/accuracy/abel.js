// Prints the table of docs/abel.md.
import { abelInvert, solveAbel } from '../../build/lib/problems/abel/index.js';
import { linspace, medianOfDraws, rmsError } from '../../test/support/measures.js';

const METHODS = ['mollified-data', 'mollified-kernel', 'truncated-kernel', 'tikhonov'];
const root = (value) => Math.sqrt(Math.max(value, 0));
const [r, t] = [linspace(0, 4, 201), linspace(0, 1, 501)];

const radial = (name, view, truth) => ({
  name: `\`abelInvert\`, ${name}`,
  data: r.map(view),
  truth: r.map(truth),
  solve: (projection, method) => abelInvert({ projection, dx: 0.02, method }).profile,
});
const volterra = (name, f, g) => ({
  name: `\`solveAbel\`, ${name}`,
  data: t.map(f),
  truth: t.map(g),
  solve: (y, method) => solveAbel({ x: t, y, method }).solution,
});
const bell = (x) => Math.exp(-x * x);

const CASES = [
  radial('exp(−r²)', (x) => Math.sqrt(Math.PI) * bell(x), bell),
  radial(
    'r² exp(−r²)',
    (x) => Math.sqrt(Math.PI) * (x * x + 0.5) * bell(x),
    (x) => x * x * bell(x),
  ),
  radial(
    '1 for r < 2.01',
    (x) => 2 * root(2.01 ** 2 - x * x),
    (x) => +(x < 2.01),
  ),
  volterra(
    '2 √x / π',
    (x) => x,
    (x) => (2 * root(x)) / Math.PI,
  ),
  volterra(
    '1 + x',
    (x) => 2 * root(x) + (4 / 3) * x ** 1.5,
    (x) => 1 + x,
  ),
  volterra(
    '1 on [0.2, 0.6]',
    (x) => 2 * (root(x - 0.2) - root(x - 0.6)),
    (x) => +(x >= 0.2 && x <= 0.6),
  ),
];

console.log(`| Solution | ${METHODS.join(' | ')} |\n|-|-|-|-|-|`);
for (const { name, data, truth, solve } of CASES) {
  const errors = METHODS.map((method) =>
    medianOfDraws(15, (random) => {
      const noisy = data.map((value) => value + 0.01 * random.gaussian());
      return rmsError(solve(noisy, method), truth);
    }),
  );
  console.log(`| ${name} | ${errors.map((error) => error.toFixed(4)).join(' | ')} |`);
}
