import assert from 'node:assert/strict';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { bundle, project } from './support/install.js';
import { assertCorrect } from './support/problems.js';
import { assertSameAsNode, reference } from './support/reference.js';
import { newFolder, run, runtime } from './support/run.js';

const COMMANDS = {
  'Node, by require': [process.execPath, 'require.cjs'],
  Deno: [runtime('deno'), 'run', '--cached-only', '--node-modules-dir=manual', 'import.js'],
  Bun: [runtime('bun'), '--no-install', 'import.js'],
};

const node = async (...args) => run(await project(), process.execPath, ...args);

/** Bundles under an export condition, and runs the handler in workerd, with no socket. */
async function inWorkerd(conditions, wasmName) {
  const folder = newFolder('workerd');
  const outfile = join(folder, 'worker.js');
  const external = ['*.wasm', '*.wasm?module'];
  await bundle({ entryPoints: ['edge.js'], outfile, conditions, external, platform: 'neutral' });
  const wasm = join(await project(), 'node_modules/wellposed/dist/kernels.wasm');
  copyFileSync(wasm, join(folder, 'kernels.wasm'));
  const config = `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      compatibilityDate = "2025-01-01",
      modules = [
        (name = "worker.js", esModule = embed "worker.js"),
        (name = "${wasmName}", wasm = embed "kernels.wasm"),
      ],
    ))]);`;
  writeFileSync(join(folder, 'config.capnp'), config);
  return run(folder, runtime('workerd'), 'test', 'config.capnp');
}

describe('the installed package', () => {
  it('gives the analytic answers on Node, by import', async () => assertCorrect(await reference()));

  for (const [name, command] of Object.entries(COMMANDS)) {
    it(`matches on ${name}`, async (test) => {
      await assertSameAsNode(test, await run(await project(), ...command));
    });
  }

  it('matches on workerd', async (test) => {
    await assertSameAsNode(test, await inWorkerd(['workerd'], 'kernels.wasm'));
  });

  it('matches in its edge-light build, run on workerd', async (test) => {
    await assertSameAsNode(test, await inWorkerd(['edge-light'], 'kernels.wasm?module'));
  });

  it('names the export condition when an edge bundle lacks it', async () => {
    assert.match(await inWorkerd([], 'kernels.wasm'), /"workerd" or "edge-light" export condition/);
  });

  it('says so when there is no WebAssembly', async () => {
    assert.match(await node('--jitless', 'import.js'), /has no WebAssembly/);
  });

  // Without SSE4.1, V8 refuses SIMD. It has no such switch for other processors.
  it('says so when there is no SIMD', { skip: process.arch !== 'x64' }, async () => {
    assert.match(await node('--no-enable-sse4-1', 'import.js'), /needs WebAssembly SIMD/);
  });
});
