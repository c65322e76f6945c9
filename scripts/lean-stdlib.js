/** What these polyfills resolve to on any engine that has WebAssembly. */
const NATIVE = new Map([
  ['@stdlib/array-float64', 'Float64Array'],
  ['@stdlib/array-uint32', 'Uint32Array'],
  ['@stdlib/array-uint16', 'Uint16Array'],
  ['@stdlib/array-uint8', 'Uint8Array'],
  ['@stdlib/number-ctor', 'Number'],
  ['@stdlib/utils-define-property', 'Object.defineProperty'],
]);

/**
 * A Rollup plugin that keeps stdlib's special functions small in users' bundles. It leaves out the
 * polyfills, and lets a bundler drop a function that is not called. Put it before `commonjs()`.
 */
export function leanStdlib() {
  return {
    name: 'lean-stdlib',
    transform(code, id) {
      if (!id.includes('@stdlib')) return null;
      const required = /require\(\s*'([^']+)'\s*\)/g;
      return code.replace(required, (call, name) =>
        NATIVE.has(name) ? `globalThis.${NATIVE.get(name)}` : call,
      );
    },
    renderChunk: (code) =>
      code.replace(/^(var [\w$]+ = )(require[\w$]+\(\);)$/gm, '$1/*@__PURE__*/$2'),
  };
}
