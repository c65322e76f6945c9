import { BINARY } from './generated/binary.js';

let compiled: WebAssembly.Module | undefined;

/** The compiled kernels. The edge builds replace this file with an import of the .wasm file. */
export function getModule(): WebAssembly.Module {
  if (compiled) return compiled;
  const text = atob(BINARY);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  compiled = new WebAssembly.Module(bytes);
  return compiled;
}
