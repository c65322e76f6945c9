// Prints the table of docs/mollify.md.
import { mollify } from '../../build/lib/problems/mollify/index.js';
import { linspace, medianOfDraws, rmsError } from '../../test/support/measures.js';

const NOISE = 0.1;
const wave = (x) => Math.sin(4 * Math.PI * x);

const signal = (positions) => (random) => {
  const x = positions(random);
  const truth = x.map(wave);
  const y = truth.map((value) => value + NOISE * random.gaussian());
  return (method) => rmsError(mollify({ x, y, method }).value, truth);
};

function field(random) {
  const truth = new Float64Array(1e4).map(
    (_, i) => wave((i % 100) / 99) * wave(Math.floor(i / 100) / 99),
  );
  const data = truth.map((value) => value + NOISE * random.gaussian());
  const options = { field: { data, width: 100, height: 100 }, dx: 1 / 99 };
  return (method) => rmsError(mollify({ ...options, method }).value.data, truth);
}

const CASES = {
  '100 even samples': signal(() => linspace(0, 1, 100)),
  '1000 even samples': signal(() => linspace(0, 1, 1000)),
  '1000 random x': signal((random) => random.array(1000, 0, 1)),
  '100 by 100 field': field,
};

console.log('| Data | Gaussian | Best Gaussian radius | Friedrichs |\n|-|-|-|-|');
for (const [name, draw] of Object.entries(CASES)) {
  const errors = [
    (error) => error('gaussian'),
    (error) =>
      Math.min(...linspace(0.01, 0.04, 16).map((radius) => error({ name: 'gaussian', radius }))),
    (error) => error('friedrichs'),
  ].map((pick) => medianOfDraws(15, (random) => pick(draw(random))));
  console.log(`| ${name} | ${errors.map((error) => error.toFixed(4)).join(' | ')} |`);
}
