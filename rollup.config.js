// Bundles what tsc has written to build/lib.
import { readFileSync, rmSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import { thirdPartyNotices } from './scripts/third-party-notices.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const external = (id) =>
  id.startsWith('node:') ||
  Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`));

const bundle = (input, output, plugins = []) => ({
  input,
  output,
  external,
  plugins: [...plugins, nodeResolve(), commonjs()],
});

/** Edge runtimes refuse to compile bytes at run time: import the module as a file instead. */
function importedWasm(specifier) {
  return {
    name: 'imported-wasm',
    resolveId(id, importer) {
      if (id === './module.js' && importer.endsWith('instance.js')) return '\0module';
      return id === specifier ? { id, external: true } : null;
    },
    load(id) {
      if (id !== '\0module') return null;
      return `import module from '${specifier}'; export const getModule = () => module;`;
    },
    generateBundle() {
      const source = readFileSync('build/kernels.wasm');
      this.emitFile({ type: 'asset', fileName: 'kernels.wasm', source });
    },
  };
}

rmSync('dist', { recursive: true, force: true });

const index = 'build/lib/index.js';

export default [
  bundle({ index, cli: 'build/lib/cli/main.js' }, { dir: 'dist', chunkFileNames: 'shared.js' }, [
    thirdPartyNotices('THIRD-PARTY-NOTICES.txt'),
  ]),
  bundle(index, { file: 'dist/index.cjs', format: 'cjs' }),
  bundle(index, { file: 'dist/workerd.js' }, [importedWasm('./kernels.wasm')]),
  bundle(index, { file: 'dist/edge-light.js' }, [importedWasm('./kernels.wasm?module')]),
  {
    input: 'build/lib/index.d.ts',
    output: [{ file: 'dist/index.d.ts' }, { file: 'dist/index.d.cts' }],
    plugins: [dts()],
  },
];
