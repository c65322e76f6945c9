// The twin of assembly/grid-system.ts's factorization and batched solve.

/** LU of a nine-point matrix, as a band with the pivots' reciprocals on its diagonal. */
export function factorNinePoint(matrix, rows) {
  const [n, reach] = [matrix.length / 9, rows + 1];
  const band = new Float64Array(n * (2 * reach + 1));
  matrix.forEach((entry, k) => {
    const offset = (Math.floor((k % 9) / 3) - 1) * rows + (k % 3) - 1;
    band[(2 * reach + 1) * Math.floor(k / 9) + reach + offset] += entry;
  });
  for (let i = 0; i < n; i++) {
    const diagonal = (2 * reach + 1) * i + reach;
    const inverse = (band[diagonal] = 1 / band[diagonal]);
    const below = Math.min(reach, n - 1 - i);
    for (let k = 1; k <= below; k++) {
      const entry = diagonal + 2 * reach * k;
      const multiplier = (band[entry] *= inverse);
      for (let j = 1; j <= below; j++) band[entry + j] -= multiplier * band[diagonal + j];
    }
  }
  return { n, reach, band };
}

function subtractRows(x, out, from, stride, band, first, terms, scale) {
  for (let c = 0; c < stride; c += 4) {
    let a = x[out + c];
    let b = x[out + c + 1];
    let d = x[out + c + 2];
    let e = x[out + c + 3];
    for (let k = 0, row = from + c; k < terms; k++, row += stride) {
      const factor = band[first + k];
      a -= factor * x[row];
      b -= factor * x[row + 1];
      d -= factor * x[row + 2];
      e -= factor * x[row + 3];
    }
    x[out + c] = a * scale;
    x[out + c + 1] = b * scale;
    x[out + c + 2] = d * scale;
    x[out + c + 3] = e * scale;
  }
}

/** In place, for a multiple of four right-hand sides. */
export function solveBlock({ n, reach, band }, x, stride) {
  for (let i = 1; i < n; i++) {
    const terms = Math.min(reach, i);
    const first = (2 * reach + 1) * i + reach - terms;
    subtractRows(x, i * stride, (i - terms) * stride, stride, band, first, terms, 1);
  }
  for (let i = n - 1; i >= 0; i--) {
    const diagonal = (2 * reach + 1) * i + reach;
    const terms = Math.min(reach, n - 1 - i);
    subtractRows(
      x,
      i * stride,
      (i + 1) * stride,
      stride,
      band,
      diagonal + 1,
      terms,
      band[diagonal],
    );
  }
  return x;
}
