function haar(values, scratch) {
  for (let half = values.length >> 1; half > 0; half >>= 1) {
    for (let i = 0; i < half; i++) {
      const even = values[2 * i];
      const odd = values[2 * i + 1];
      scratch[i] = Math.SQRT1_2 * (even + odd);
      scratch[half + i] = Math.SQRT1_2 * (even - odd);
    }
    values.set(scratch.subarray(0, 2 * half));
  }
}

// prettier-ignore
function productTile(n, depth, u, d, j, i, out) {
  let c00 = 0, c10 = 0, c20 = 0, c30 = 0, c01 = 0, c11 = 0, c21 = 0, c31 = 0;
  let c02 = 0, c12 = 0, c22 = 0, c32 = 0, c03 = 0, c13 = 0, c23 = 0, c33 = 0;
  for (let p = i, q = j, end = depth * n; p < end; p += n, q += n) {
    const a0 = d[p], a1 = d[p + 1], a2 = d[p + 2], a3 = d[p + 3];
    let b = u[q];
    c00 += a0 * b; c10 += a1 * b; c20 += a2 * b; c30 += a3 * b;
    b = u[q + 1];
    c01 += a0 * b; c11 += a1 * b; c21 += a2 * b; c31 += a3 * b;
    b = u[q + 2];
    c02 += a0 * b; c12 += a1 * b; c22 += a2 * b; c32 += a3 * b;
    b = u[q + 3];
    c03 += a0 * b; c13 += a1 * b; c23 += a2 * b; c33 += a3 * b;
  }
  let o = j * n + i;
  out[o] = c00; out[o + 1] = c10; out[o + 2] = c20; out[o + 3] = c30;
  o += n;
  out[o] = c01; out[o + 1] = c11; out[o + 2] = c21; out[o + 3] = c31;
  o += n;
  out[o] = c02; out[o + 1] = c12; out[o + 2] = c22; out[o + 3] = c32;
  o += n;
  out[o] = c03; out[o + 1] = c13; out[o + 2] = c23; out[o + 3] = c33;
}

/** The Haar collocation matrix of a strip of width 1, by rows, from its two thin factors. */
export function assemblePauli(bx, modes, x, out) {
  const n = x.length;
  const q = -bx / 2;
  const [u, d] = [new Float64Array(n * modes.length), new Float64Array(n * modes.length)];
  const growth = x.map((point) => Math.exp(-q * point));
  const decay = new Float64Array(n + 1).map((_, i) => Math.exp((q * i) / n));
  const scratch = new Float64Array(n);
  modes.forEach(({ w, beta }, k) => {
    let before = -w / (q * q + w * w);
    for (let i = 0; i < n; i++) {
      const angle = (w * (i + 1)) / n;
      const after = (decay[i + 1] * (q * Math.sin(angle) - w * Math.cos(angle))) / (q * q + w * w);
      d[k * n + i] = after - before;
      before = after;
      u[k * n + i] = -2 * beta.re * growth[i] * Math.sin(w * x[i]);
    }
    haar(d.subarray(k * n, (k + 1) * n), scratch);
  });
  for (let j = 0; j < n; j += 4) {
    for (let i = 0; i < n; i += 4) productTile(n, modes.length, u, d, j, i, out);
  }
  return out;
}
