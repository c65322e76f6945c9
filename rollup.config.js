// Bundles what tsc has written to build/lib.
import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import { minify } from 'terser';
import { leanStdlib } from './scripts/lean-stdlib.js';
import { thirdPartyNotices } from './scripts/third-party-notices.js';

const index = 'build/lib/index.js';
const io = 'build/lib/io/index.js';
const cli = { cli: 'build/lib/cli/main.js', 'cli-worker': 'build/lib/cli/worker.js' };

const { name, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const external = (id) =>
  id.startsWith('node:') ||
  Object.keys(dependencies).some((other) => id === other || id.startsWith(`${other}/`));

const bundle = (input, output, plugins = []) => ({
  input,
  output,
  external,
  plugins: [...plugins, leanStdlib(), nodeResolve(), commonjs()],
});

/** Edge runtimes refuse to compile bytes at run time: import the module as a file instead. */
function importedWasm() {
  const specifier = './kernels.wasm';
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
    generateBundle(_, { 'workerd.js': { code } }) {
      const forVercel = code.replace(`'${specifier}'`, `'${specifier}?module'`);
      this.emitFile({ type: 'asset', fileName: 'edge-light.js', source: forVercel });
      const source = readFileSync('build/kernels.wasm');
      this.emitFile({ type: 'asset', fileName: 'kernels.wasm', source });
    },
  };
}

/**
 * The other entries import the drivers and the error class from the main one, so that there is one
 * Wasm instance and `instanceof WellposedError` holds for every error.
 */
function importedLibrary() {
  return {
    name: 'imported-library',
    resolveId(id, importer) {
      const isMain = id === name || (importer && resolve(importer, '..', id) === resolve(index));
      return isMain ? { id: name, external: true, moduleSideEffects: false } : null;
    },
    load(id) {
      if (id !== resolve('build/lib/core/error.js')) return null;
      return `import { WellposedError } from '${name}';
        export { WellposedError };
        export const invalid = (message) => new WellposedError('invalid-input', message);`;
    },
  };
}

/** Parsing is most of the time of an import. Names of functions stay, for stack traces. */
const compact = {
  name: 'compact',
  async renderChunk(code, _, { format }) {
    const options = {
      module: format === 'es',
      compress: false,
      keep_classnames: true,
      keep_fnames: true,
      format: { ascii_only: true, preserve_annotations: true, max_line_len: 200 },
    };
    return (await minify(code, options)).code;
  },
};

const types = (input, entry) => ({
  input: input.replace(/\.js$/, '.d.ts'),
  output: [{ file: `dist/${entry}.d.ts` }, { file: `dist/${entry}.d.cts` }],
  plugins: [dts()],
});

rmSync('dist', { recursive: true, force: true });

export default [
  bundle(
    index,
    [
      { file: 'dist/index.js', plugins: [compact] },
      { file: 'dist/index.cjs', format: 'cjs', plugins: [compact] },
    ],
    [thirdPartyNotices('THIRD-PARTY-NOTICES.txt')],
  ),
  bundle(index, { file: 'dist/workerd.js' }, [importedWasm()]),
  bundle(
    io,
    [{ file: 'dist/io.js' }, { file: 'dist/io.cjs', format: 'cjs', interop: 'auto' }],
    [importedLibrary()],
  ),
  bundle(cli, { dir: 'dist', chunkFileNames: 'cli-shared.js' }, [importedLibrary()]),
  types(io, 'io'),
  types(index, 'index'),
];
