import { convolveDirect } from './convolution.js';

/** In place, in tiles of 4 rows by 2 vectors whose sums stay in registers. It skips the zeros. */
export function multiplyUpper({ rows: n, data: m }, vectors) {
  const count = vectors.length / n;
  const tiled = n - (n % 4);
  // A row needs only the entries from its own on, so rows in rising order may overwrite them.
  for (let first = 0; first < count; first += 32) {
    const end = Math.min(first + 32, count);
    const paired = end - ((end - first) % 2);
    for (let i = 0; i < tiled; i += 4) {
      for (let j = first; j < paired; j += 2) multiplyTile(m, n, i, vectors, j * n);
    }
    for (let j = first; j < end; j++) {
      for (let i = j < paired ? tiled : 0; i < n; i++) {
        let sum = 0;
        for (let k = i; k < n; k++) sum += m[i * n + k] * vectors[j * n + k];
        vectors[j * n + i] = sum;
      }
    }
  }
}

function multiplyTile(m, n, i, vectors, a) {
  const b = a + n;
  const r0 = i * n,
    r1 = r0 + n,
    r2 = r1 + n,
    r3 = r2 + n;
  let a0 = 0,
    a1 = 0,
    a2 = 0,
    a3 = 0,
    b0 = 0,
    b1 = 0,
    b2 = 0,
    b3 = 0;
  for (let k = i; k < n; k++) {
    const x = vectors[a + k],
      y = vectors[b + k];
    const m0 = m[r0 + k],
      m1 = m[r1 + k],
      m2 = m[r2 + k],
      m3 = m[r3 + k];
    a0 += m0 * x;
    a1 += m1 * x;
    a2 += m2 * x;
    a3 += m3 * x;
    b0 += m0 * y;
    b1 += m1 * y;
    b2 += m2 * y;
    b3 += m3 * y;
  }
  vectors[a + i] = a0;
  vectors[a + i + 1] = a1;
  vectors[a + i + 2] = a2;
  vectors[a + i + 3] = a3;
  vectors[b + i] = b0;
  vectors[b + i + 1] = b1;
  vectors[b + i + 2] = b2;
  vectors[b + i + 3] = b3;
}

/** Filters each line into `out`. `extend` continues a line past its ends. */
export function smoothLines(lines, weights, extend, out) {
  lines.forEach((line, y) => {
    convolveDirect(extend(line), weights, out.subarray(y * line.length, (y + 1) * line.length));
  });
}
