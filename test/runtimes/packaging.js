import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { bundle, install, project, tarball } from './support/install.js';
import { newFolder, ROOT, run } from './support/run.js';

const tool = (name) => join(ROOT, 'node_modules/.bin', name);

/** A repository of the working tree, so that uncommitted changes are checked too. */
async function repository() {
  const folder = newFolder('repository');
  const listed = await run(
    ROOT,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  const files = listed.split('\0').filter((file) => file && existsSync(join(ROOT, file)));
  for (const file of files) cpSync(join(ROOT, file), join(folder, file));
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'];
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  await run(folder, 'git', ...settings.flatMap((line) => ['-c', line]), 'commit', '-m', 'Snapshot');
  return folder;
}

const importing = (names, options) =>
  project().then((resolveDir) => {
    const stdin = { contents: `export { ${names} } from 'wellposed';`, resolveDir };
    return bundle({ stdin, write: false, metafile: true, ...options });
  });

describe('the package', () => {
  it('passes publint', async () => {
    await run(ROOT, tool('publint'), 'run', await tarball(), '--strict');
  });

  it('passes attw', async () => {
    await run(ROOT, tool('attw'), await tarball(), '--no-definitely-typed');
  });

  it('has wellposed/io, by import and by require', async () => {
    for (const load of ['import("wellposed/io")', 'Promise.resolve(require("wellposed/io"))']) {
      const script = `${load}.then((io) => console.log(typeof io.readTable, typeof io.writeReport))`;
      const flags = ['--input-type=commonjs', '-e', script];
      assert.equal(await run(await project(), process.execPath, ...flags), 'function function\n');
    }
  });

  it('runs its command when installed from a git URL', async () => {
    const folder = await install(`git+${pathToFileURL(await repository())}`);
    const rows = Array.from({ length: 20 }, (_, i) => `${i},${3 * i}`);
    writeFileSync(join(folder, 'line.csv'), ['x,y', ...rows].join('\n'));
    const command = join(folder, 'node_modules/.bin/wellposed');
    const { derivative } = JSON.parse(
      await run(folder, command, 'derivative', 'line.csv', '--json'),
    );
    assert.equal(derivative.filter((slope) => Math.abs(slope - 3) < 1e-6).length, rows.length);
  });
});

describe('a bundle of differentiate alone', () => {
  it('is under 80 KB gzipped, with its WebAssembly', async (test) => {
    const [{ text }] = (await importing('differentiate', { minify: true })).outputFiles;
    const wasm = readFileSync(join(await project(), 'node_modules/wellposed/dist/kernels.wasm'));
    const { differentiate } = await import(
      `data:text/javascript;base64,${Buffer.from(text).toString('base64')}`
    );
    const { derivative } = differentiate({ y: Array.from({ length: 20 }, (_, i) => 3 * i), dx: 1 });
    assert.ok(Math.abs(derivative[10] - 3) < 1e-6, 'The bundle runs with no other file.');
    const { length } = gzipSync(text);
    test.diagnostic(`${length} bytes gzipped; the WebAssembly alone is ${gzipSync(wasm).length}`);
    assert.ok(length < 80_000, `It is ${length} bytes.`);
  });

  it('holds no other driver and no other package', async () => {
    const { outputFiles, metafile } = await importing('differentiate');
    const isOurs = (path) => path === '<stdin>' || path.startsWith('node_modules/wellposed/dist/');
    assert.deepEqual(
      Object.keys(metafile.inputs).filter((path) => !isOurs(path)),
      [],
    );

    const index = readFileSync(join(ROOT, 'bindings/index.ts'), 'utf8');
    const lists = [...index.matchAll(/export \{([^}]*)\} from '\.\/(?:problems|models)\//g)];
    const drivers = lists.flatMap(([, names]) => names.match(/\w+/g));
    assert.ok(drivers.includes('surfaceHeatFlux'));
    const isHeld = (name) => new RegExp(`function ${name}\\(`).test(outputFiles[0].text);
    assert.deepEqual(drivers.filter(isHeld), ['differentiate']);
  });
});
