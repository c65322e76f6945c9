import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

const compilerOptions = {
  target: 'ES2022',
  module: 'ESNext',
  verbatimModuleSyntax: true,
  removeComments: true,
};

/** A Rollup plugin that reads TypeScript source. It strips the types; `npm run check` checks them. */
export function typescript() {
  return {
    name: 'typescript',
    resolveId(id, importer) {
      if (!importer || !id.startsWith('.')) return null;
      const source = resolve(dirname(importer), id.replace(/\.js$/, '.ts'));
      return source.endsWith('.ts') && existsSync(source) ? source : null;
    },
    transform(code, id) {
      return id.endsWith('.ts')
        ? ts.transpileModule(code, { compilerOptions, fileName: id }).outputText
        : null;
    },
  };
}
