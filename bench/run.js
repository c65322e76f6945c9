// Usage: npm run bench [-- text]     Runs the cases whose file or name contains the text.
//
// Each file in cases/ exports a list of { name, target, prepare, tolerance?, skip? }.
// prepare(random) returns two functions, `ours` and `baseline`; `target` is the least ratio of
// their times. Both must return the same numbers, to a relative `tolerance` (1e-9 by default).
// A side that runs another program returns { milliseconds } instead.
//
// Every side runs in a process of its own: on Node 20, one growth of Wasm memory slows
// Float64Array code in the whole process, which would flatter the kernels.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const ROUNDS = 3;
const sideScript = fileURLToPath(new URL('side.js', import.meta.url));

function runSide(file, index, side) {
  const output = execFileSync(process.execPath, [sideScript, file, index, side], {
    encoding: 'utf8',
  });
  return JSON.parse(output);
}

function checkAgreement({ name, tolerance = 1e-9 }, ours, baseline) {
  if (!ours || !baseline) return;
  const scale = Math.max(...baseline.map(Math.abs));
  const agree = ours.every((value, i) => Math.abs(value - baseline[i]) <= tolerance * scale);
  if (!agree) throw new Error(`${name}: the two sides give different results`);
}

function measure(file, index, benchCase) {
  let ours = Infinity;
  let baseline = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const [a, b] = ['ours', 'baseline'].map((side) => runSide(file, index, side));
    checkAgreement(benchCase, a.sample, b.sample);
    ours = Math.min(ours, a.milliseconds);
    baseline = Math.min(baseline, b.milliseconds);
  }
  return { ours, baseline };
}

const filter = process.argv[2] ?? '';
const figure = (value) => Number(value.toPrecision(3));

console.log(`Node ${process.versions.node}, ${cpus()[0].model}\n`);
console.log('| Case | wellposed (ms) | Baseline (ms) | Ratio | Target |\n|-|-|-|-|-|');
for (const file of readdirSync(new URL('cases', import.meta.url)).sort()) {
  const { default: cases } = await import(`./cases/${file}`);
  for (const [index, benchCase] of cases.entries()) {
    const { name, target, skip } = benchCase;
    if (!`${file} ${name}`.includes(filter)) continue;
    if (skip?.()) {
      console.log(`| ${name} | skipped | | | ${target} |`);
      continue;
    }
    const { ours, baseline } = measure(file, index, benchCase);
    const ratio = baseline / ours;
    const verdict = ratio >= target ? figure(target) : `${figure(target)}, missed`;
    console.log(
      `| ${name} | ${figure(ours)} | ${figure(baseline)} | ${figure(ratio)} | ${verdict} |`,
    );
  }
}
