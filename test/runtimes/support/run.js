import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** The path of a tool from this folder's packages. */
export const runtime = (name) => join(ROOT, 'test/runtimes/node_modules/.bin', name);

// `npm run` passes down this checkout's settings, which a user's install would not have.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)/.test(name),
);
const env = { ...Object.fromEntries(inherited), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

/** The standard output of a command. A failure rejects with all that it printed. */
export async function run(cwd, command, ...args) {
  try {
    const options = { cwd, env, maxBuffer: 2 ** 26, timeout: 600_000 };
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'wellposed-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder outside the checkout, removed at exit. */
export const newFolder = (name) => mkdtempSync(join(scratch, `${name}-`));

/** Runs `make` on the first call, and gives every call its result. */
export function once(make) {
  let made;
  return () => (made ??= make());
}
