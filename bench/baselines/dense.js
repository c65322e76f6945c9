/** Quadrature and Haar transform, merging the cells as they arrive. `out` is column-major. */
export function assembleHaar({ rows, cells, weights, sample }, out) {
  const [w0, w1, w2, w3] = weights;
  const stack = Array.from({ length: Math.log2(cells) + 1 }, () => new Float64Array(rows));
  let top = 0;
  for (let cell = 0; cell < cells; cell++) {
    const nodes = sample(cell);
    const sums = stack[top++];
    for (let j = 0; j < rows; j++) {
      sums[j] =
        w0 * nodes[j] +
        w1 * nodes[rows + j] +
        (w2 * nodes[2 * rows + j] + w3 * nodes[3 * rows + j]);
    }
    for (let node = cells + cell; node > 1 && node % 2 === 1; node >>= 1) {
      const odd = stack[--top];
      const even = stack[top - 1];
      const column = (node >> 1) * rows;
      for (let j = 0; j < rows; j++) {
        const a = even[j];
        const b = odd[j];
        even[j] = Math.SQRT1_2 * (a + b);
        out[column + j] = Math.SQRT1_2 * (a - b);
      }
    }
  }
  out.set(stack[0]);
  return out;
}

function pack(n, source, lineStride, step) {
  const panels = new Float64Array(n * n);
  for (let first = 0, p = 0; first < n; first += 4) {
    for (let k = 0; k < n; k++) {
      for (let i = 0; i < 4; i++) panels[p++] = source[(first + i) * lineStride + k * step];
    }
  }
  return panels;
}

// prettier-ignore
function multiplyTile(n, left, right, i, j, out) {
  let c00 = 0, c10 = 0, c20 = 0, c30 = 0, c01 = 0, c11 = 0, c21 = 0, c31 = 0;
  let c02 = 0, c12 = 0, c22 = 0, c32 = 0, c03 = 0, c13 = 0, c23 = 0, c33 = 0;
  for (let p = i * n, q = j * n, end = p + 4 * n; p < end; p += 4, q += 4) {
    const a0 = left[p], a1 = left[p + 1], a2 = left[p + 2], a3 = left[p + 3];
    let b = right[q];
    c00 += a0 * b; c10 += a1 * b; c20 += a2 * b; c30 += a3 * b;
    b = right[q + 1];
    c01 += a0 * b; c11 += a1 * b; c21 += a2 * b; c31 += a3 * b;
    b = right[q + 2];
    c02 += a0 * b; c12 += a1 * b; c22 += a2 * b; c32 += a3 * b;
    b = right[q + 3];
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

/** The product of column-major matrices whose order n is a multiple of 64, in 4 x 4 tiles. */
export function multiply(n, a, b) {
  const [left, right] = [pack(n, a, 1, n), pack(n, b, n, 1)];
  const out = new Float64Array(n * n);
  for (let block = 0; block < n; block += 64) {
    for (let j = 0; j < n; j += 4) {
      for (let i = block; i < block + 64; i += 4) multiplyTile(n, left, right, i, j, out);
    }
  }
  return out;
}
