// Times one side of one case for run.js, and prints its best time and a sample of its result.
import { Bench } from 'tinybench';
import { createRandom } from '../test/support/random.js';

const [file, index, side] = process.argv.slice(2);
const { default: cases } = await import(`./cases/${file}`);
const run = cases[index].prepare(createRandom(0))[side];

const result = run();
if (result?.milliseconds !== undefined) {
  console.log(JSON.stringify(result));
} else {
  const sample =
    result && Array.from({ length: 50 }, (_, i) => result[Math.floor((i * result.length) / 50)]);
  const bench = new Bench({
    time: 400,
    iterations: 2,
    warmupTime: 200,
    warmupIterations: 1,
    throws: true,
  });
  const [task] = bench.add(side, run, { async: false }).runSync();
  console.log(JSON.stringify({ milliseconds: task.result.latency.min, sample }));
}
