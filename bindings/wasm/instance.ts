import { instantiateSync } from '@assemblyscript/loader';
import type { Kernels } from './generated/kernels.js';
import { getModule } from './module.js';

let kernels: Kernels | undefined;

/** The one instance, made on first use. */
export function getKernels(): Kernels {
  // The raw exports skip the wrapper that the loader puts around each call.
  kernels ??= instantiateSync(getModule()).instance.exports as unknown as Kernels;
  return kernels;
}

/** Wasm memory cannot shrink: the only way to give it back is to let go of the instance. */
export function dropKernels(): void {
  kernels = undefined;
}
