import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
const ARGUMENTS = { node: [], deno: ['run', '--allow-all'], bun: [] };

/** Those of the named runtimes that are in test/runtimes, or else on the path. */
export function findRuntimes(names) {
  return names.flatMap((name) => {
    if (!(name in ARGUMENTS)) throw new Error(`--runtime takes node, deno or bun, not ${name}.`);
    const local =
      name === 'node' ? process.execPath : path(`../test/runtimes/node_modules/.bin/${name}`);
    for (const command of [local, name]) {
      const { status, stdout } = spawnSync(command, ['--version'], { encoding: 'utf8', env });
      if (status === 0) return { name, command, version: /[\d.]+/.exec(stdout)[0] };
    }
    console.error(`${name} is not installed. "npm ci --prefix test/runtimes" installs it.`);
    return [];
  });
}

/** Runs side.js, and returns what it measured. */
export function runSide({ name, command }, file, index, side) {
  const args = [...ARGUMENTS[name], path('side.js'), file, String(index), side];
  return JSON.parse(execFileSync(command, args, { encoding: 'utf8', env }));
}
