// Times one side of one case for run.js, and prints its best time, the peak memory of its first
// call, and a sample of its result.
import process from 'node:process';
import { Bench } from 'tinybench';
import { createRandom } from '../test/support/random.js';

/** A call that lasts this many ms has warmed itself up. */
const LONG = 1500;

const [file, index, side] = process.argv.slice(2);
const { default: cases } = await import(`./cases/${file}`);
const run = cases[index].prepare(createRandom(0))[side];

const start = performance.now();
const result = run();
const first = performance.now() - start;
const megabytes = ((process.resourceUsage?.().maxRSS ?? 0) * 1024) / 1e6;

function bestTime() {
  if (first > LONG) return first;
  const warmup = first < 100;
  const bench = new Bench({
    time: 300,
    iterations: 2,
    warmup,
    warmupTime: 150,
    warmupIterations: 1,
    throws: true,
  });
  const [task] = bench.add(side, run, { async: false }).runSync();
  return task.result.latency.min;
}

const sample =
  result?.length &&
  Array.from({ length: 50 }, (_, i) => result[Math.floor((i * result.length) / 50)]);
const milliseconds = result?.milliseconds ?? bestTime();
console.log(JSON.stringify({ milliseconds, megabytes, sample: result?.sample ?? sample }));
