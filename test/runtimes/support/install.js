import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { problems } from './problems.js';
import { newFolder, once, ROOT, run } from './run.js';

/** The package as it would be published. */
export const tarball = once(async () => {
  const folder = newFolder('pack');
  await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
});

/** A new project that depends on `source`. */
export async function install(source) {
  const folder = newFolder('project');
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return folder;
}

/** A user's project: the installed tarball, the programs of consumer/ and their data. */
export const project = once(async () => {
  const folder = await install(await tarball());
  cpSync(join(ROOT, 'test/runtimes/consumer'), folder, { recursive: true });
  writeFileSync(join(folder, 'problems.js'), `export default ${JSON.stringify(problems)};`);
  return folder;
});

/** Bundles with esbuild, in the user's project. */
export async function bundle(options) {
  const absWorkingDir = await project();
  return build({ absWorkingDir, bundle: true, format: 'esm', logLevel: 'silent', ...options });
}
