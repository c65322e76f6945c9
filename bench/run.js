// Usage: npm run bench -- [text] [--runtime node,deno,bun] [--json] [--rounds 2]
// Runs the cases whose file or name contains the text, on each runtime that is installed.
//
// Each file in cases/ exports a list of { name, target, prepare, tolerance?, skip?, group? }.
// prepare(random) returns two functions, `ours` and `baseline`; `target` is the least ratio of
// their times on Node. Both must return the same numbers, to a relative `tolerance` (1e-9 by
// default), or nothing. A side that times itself returns { milliseconds } instead.
// A case with no `group` is against a pure-JS twin, and only those run on Deno and Bun too.
//
// Every side runs in a process of its own: on Node 20, one growth of Wasm memory slows
// Float64Array code in the whole process, which would flatter the kernels.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { findRuntimes, runSide } from './runtimes.js';
import { formatTables } from './tables.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runtime: { type: 'string', default: 'node,deno,bun' },
    json: { type: 'boolean' },
    rounds: { type: 'string', default: '2' },
  },
});

function checkAgreement({ name, tolerance = 1e-9 }, ours, baseline) {
  if (!ours || !baseline) return;
  const scale = Math.max(...baseline.map(Math.abs));
  const agree = ours.every((value, i) => Math.abs(value - baseline[i]) <= tolerance * scale);
  if (!agree) throw new Error(`${name}: the two sides give different results`);
}

/** The best time of each side in ms, and the peak memory of its process in MB. */
function measure(runtime, file, index, benchCase) {
  const best = { ours: { milliseconds: Infinity }, baseline: { milliseconds: Infinity } };
  for (let round = 0; round < Number(flags.rounds); round++) {
    const samples = Object.keys(best).map((side) => {
      const { sample, ...figures } = runSide(runtime, file, index, side);
      if (figures.milliseconds < best[side].milliseconds) best[side] = figures;
      return sample;
    });
    checkAgreement(benchCase, ...samples);
    // A second round would hardly move a time this long.
    if (best.ours.milliseconds + best.baseline.milliseconds > 1000) break;
  }
  return { ...best, ratio: best.baseline.milliseconds / best.ours.milliseconds };
}

const runtimes = findRuntimes(flags.runtime.split(','));
const results = [];
for (const file of readdirSync(new URL('cases', import.meta.url)).sort()) {
  const { default: cases } = await import(`./cases/${file}`);
  for (const [index, benchCase] of cases.entries()) {
    const { name, target, skip, group = 'twins' } = benchCase;
    if (!`${file} ${name}`.toLowerCase().includes((positionals[0] ?? '').toLowerCase())) continue;
    console.error(name);
    const chosen = skip?.()
      ? []
      : runtimes.filter((one) => group === 'twins' || one.name === 'node');
    const runs = chosen.map((runtime) => [runtime.name, measure(runtime, file, index, benchCase)]);
    results.push({ name, group, target, ...Object.fromEntries(runs) });
  }
}

const versions = Object.fromEntries(runtimes.map(({ name, version }) => [name, version]));
const report = { processor: cpus()[0].model, versions, results };
console.log(flags.json ? JSON.stringify(report, null, 2) : formatTables(report));
