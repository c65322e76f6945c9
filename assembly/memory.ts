/** Where the static data ends. The arena in bindings/wasm owns everything from here on. */
export function heapBase(): usize {
  return __heap_base;
}
