import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { thirdPartyNotices } from '../scripts/third-party-notices.js';
import { typescript } from '../scripts/typescript-plugin.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const STYLES = [
  '../node_modules/uplot/dist/uPlot.min.css',
  '../bindings/io/report/viewer/style.css',
  'style.css',
];

/** Writes the playground to playground/dist as static files, and returns that folder. */
export async function buildPlayground() {
  const folder = here('dist');
  rmSync(folder, { recursive: true, force: true });
  const bundle = await rollup({
    input: [here('main.ts'), here('worker.ts')],
    plugins: [
      typescript(),
      nodeResolve({ browser: true }),
      commonjs(),
      thirdPartyNotices('THIRD-PARTY-NOTICES.txt'),
    ],
  });
  await bundle.write({ dir: folder });
  copyFileSync(here('index.html'), join(folder, 'index.html'));
  const styles = STYLES.map((path) => readFileSync(here(path), 'utf8'));
  writeFileSync(join(folder, 'style.css'), styles.join('\n'));
  return folder;
}
