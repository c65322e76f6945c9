/** Linear growth, with room for a logarithm and for leaving the cache. */
const MOST_GROWTH = 15;

/** A case that times `callOf(10 n)` against `callOf(n)`. Each side builds only its own input. */
export const tenfold = (name, n, callOf) => ({
  name: `${name}: n = ${(10 * n).toLocaleString('en')}, against a tenth`,
  group: 'costs',
  target: 1 / MOST_GROWTH,
  prepare(random) {
    const sideOf = (size) => {
      let call;
      return () => void (call ??= callOf(size, random))();
    };
    return { ours: sideOf(10 * n), baseline: sideOf(n) };
  },
});
