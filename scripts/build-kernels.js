// Compiles every assembly/*.ts into one module, and writes it and its types for bindings/wasm/.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const GENERATED = 'bindings/wasm/generated';

const entries = readdirSync('assembly')
  .filter((name) => name.endsWith('.ts'))
  .sort()
  .map((name) => `assembly/${name}`);
const flags = ['--target', 'release', '--bindings', 'raw', '--outFile', 'build/kernels.wasm'];
const { error } = await asc.main([...entries, ...flags], { stderr: process.stderr });
if (error) process.exit(1);

const declarations = readFileSync('build/kernels.d.ts', 'utf8');
const signatures = [...declarations.matchAll(/export function (.*;)/g)].map((match) => match[1]);
const base64 = readFileSync('build/kernels.wasm').toString('base64');

mkdirSync(GENERATED, { recursive: true });
writeFileSync(`${GENERATED}/binary.ts`, `export const BINARY: string = '${base64}';\n`);
writeFileSync(
  `${GENERATED}/kernels.ts`,
  `export interface Kernels {\n  memory: WebAssembly.Memory;\n  ${signatures.join('\n  ')}\n}\n`,
);
