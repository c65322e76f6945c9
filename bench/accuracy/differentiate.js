// Prints the table in docs/differentiate.md. Run `npm run build` first.
import { differentiate } from '../../build/lib/problems/differentiate/index.js';
import { METHODS } from '../../build/lib/problems/differentiate/methods.js';
import { linspace, medianOfDraws, relativeError } from '../../test/support/measures.js';

const DRAWS = 25;
const TAU = 2 * Math.PI;

const even = (count) => () => linspace(0, 1, count);
const sine = (cycles) => ({
  signal: (x) => Math.sin(TAU * cycles * x),
  exact: (x) => TAU * cycles * Math.cos(TAU * cycles * x),
});
const growth = { signal: (x) => Math.exp(2 * x) / 4, exact: (x) => Math.exp(2 * x) / 2 };
const peak = (x) => 1 / (1 + 400 * (x - 0.5) ** 2);
const rise = (x) => Math.tanh(40 * (x - 0.5));

// Unless a case says otherwise: 200 even samples, white noise of 0.02, the first derivative.
const CASES = {
  Trend: growth,
  Waves: sine(4.3),
  Peak: { signal: peak, exact: (x) => -800 * (x - 0.5) * peak(x) ** 2 },
  Rise: { signal: rise, exact: (x) => 40 * (1 - rise(x) ** 2) },
  Corner: { signal: (x) => 4 * Math.abs(x - 0.4), exact: (x) => 4 * Math.sign(x - 0.4) },
  Uneven: { ...sine(1.3), positions: (random) => random.array(200, 0, 1) },
  Few: { ...growth, positions: even(12) },
  Spikes: { ...sine(1.3), spike: (i) => (i % 100 === 37 ? 0.6 : 0) },
  Second: { ...sine(1.3), exact: (x) => -((1.3 * TAU) ** 2) * Math.sin(1.3 * TAU * x), order: 2 },
};

function medianError(method, { signal, exact, positions = even(200), spike = () => 0, order }) {
  return medianOfDraws(DRAWS, (random) => {
    const x = positions(random);
    const y = x.map((at, i) => signal(at) + 0.02 * random.gaussian() + spike(i));
    return relativeError(differentiate({ x, y, order, method }).derivative, x.map(exact));
  });
}

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

printRow(['Method', ...Object.keys(CASES)]);
printRow(['---', ...Object.keys(CASES).map(() => '--:')]);
for (const method of Object.keys(METHODS)) {
  const errors = Object.values(CASES).map((example) => 100 * medianError(method, example));
  printRow([`\`${method}\``, ...errors.map((error) => error.toFixed(error < 9.95 ? 1 : 0))]);
}
