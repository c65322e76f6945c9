// Installs and builds when either is missing or stale, so each npm script works on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

function newestSource() {
  const paths = ['assembly', 'bindings'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  return Math.max(...[...paths, 'rollup.config.js'].map(modified));
}

// npm's output goes to standard error, which keeps `npm start > flux.csv` clean.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (!existsSync('node_modules/.bin/asc')) run('npm ci --include=dev --ignore-scripts');
if (modified('dist/index.d.cts') < newestSource()) run('npm run build');
