// Compiles every assembly/*.ts into one module, and writes it and its types for bindings/wasm/.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { encodeBinary } from './encode-binary.js';

const GENERATED = 'bindings/wasm/generated';

const entries = readdirSync('assembly')
  .filter((name) => name.endsWith('.ts'))
  .sort()
  .map((name) => `assembly/${name}`);
const flags = ['--target', 'release', '--bindings', 'raw', '--outFile', 'build/kernels.wasm'];
// Picks the log, exp and pow that need no tables, which would gzip to 8 KB in every bundle.
// Unlike the flag --shrinkLevel, this leaves the optimiser set for speed.
class CompactMath {
  afterParse() {
    this.program.options.shrinkLevelHint = 1;
  }
}
const options = { stderr: process.stderr, transforms: [CompactMath] };
const { error } = await asc.main([...entries, ...flags], options);
if (error) process.exit(1);

const declarations = readFileSync('build/kernels.d.ts', 'utf8');
const signatures = [...declarations.matchAll(/export function (.*;)/g)].map((match) => match[1]);
const { ranking, text } = encodeBinary(readFileSync('build/kernels.wasm'));

mkdirSync(GENERATED, { recursive: true });
writeFileSync(
  `${GENERATED}/binary.ts`,
  `export const RANKING: number[] = [${ranking}];\nexport const TEXT: string = ${JSON.stringify(text)};\n`,
);
writeFileSync(
  `${GENERATED}/kernels.ts`,
  `export interface Kernels {\n  memory: WebAssembly.Memory;\n  ${signatures.join('\n  ')}\n}\n`,
);
