import { decodeBinary } from './decode.js';
import { RANKING, TEXT } from './generated/binary.js';

let compiled: WebAssembly.Module | undefined;

/** The compiled kernels. The edge builds replace this file with an import of the .wasm file. */
export function getModule(): WebAssembly.Module {
  if (compiled) return compiled;
  try {
    compiled = new WebAssembly.Module(decodeBinary(TEXT, RANKING));
  } catch (cause) {
    const obstacle = findObstacle();
    throw obstacle ? new Error(obstacle, { cause }) : cause;
  }
  return compiled;
}

const EMPTY_MODULE = [0, 97, 115, 109, 1, 0, 0, 0];
/** The sections of a module with one function: `i32.const 0`, `i8x16.splat`, `drop`. */
const SIMD_SECTIONS = [1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11];

/** Why this runtime cannot compile the kernels. Engines word it differently, so probe instead. */
function findObstacle(): string | undefined {
  if (typeof WebAssembly === 'undefined') {
    return (
      'wellposed needs WebAssembly with SIMD, and this runtime has no WebAssembly. ' +
      'Turn off its JIT-less or lockdown mode, or use a current Node, Deno, Bun or browser.'
    );
  }
  if (!compiles(EMPTY_MODULE)) {
    return (
      'wellposed may not compile its WebAssembly here. In a browser, a Content Security Policy ' +
      "(CSP) blocks it: add 'wasm-unsafe-eval' to script-src. On an edge runtime, bundle with " +
      'the "workerd" or "edge-light" export condition.'
    );
  }
  if (!compiles([...EMPTY_MODULE, ...SIMD_SECTIONS])) {
    return (
      'wellposed needs WebAssembly SIMD, which this runtime or its processor lacks. ' +
      'Use a current Node, Deno, Bun or browser, on a processor with SSE4.1 or NEON.'
    );
  }
  return undefined;
}

function compiles(bytes: number[]): boolean {
  try {
    new WebAssembly.Module(Uint8Array.from(bytes));
    return true;
  } catch {
    return false;
  }
}
