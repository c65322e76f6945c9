// Restarted GMRES in plain JavaScript, with the same fused modified Gram-Schmidt as the library.

function dot(a, b) {
  const n = a.length;
  let [s0, s1, s2, s3] = [0, 0, 0, 0];
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < n; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

/** w -= factor q, and returns w · next. */
function subtractThenDot(w, factor, q, next) {
  const n = w.length;
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    s0 += (w[i] -= factor * q[i]) * next[i];
    s1 += (w[i + 1] -= factor * q[i + 1]) * next[i + 1];
    s2 += (w[i + 2] -= factor * q[i + 2]) * next[i + 2];
    s3 += (w[i + 3] -= factor * q[i + 3]) * next[i + 3];
  }
  for (; i < n; i++) s0 += (w[i] -= factor * q[i]) * next[i];
  return s0 + s1 + s2 + s3;
}

function addScaled(y, factor, x) {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

function scale(x, factor) {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
}

function multiplyCsr({ rowPointers, columnIndices, values }, x, y) {
  for (let row = 0, k = 0; row < y.length; row++) {
    let sum = 0;
    for (const end = rowPointers[row + 1]; k < end; k++) sum += values[k] * x[columnIndices[k]];
    y[row] = sum;
  }
}

function multiplyDiagonals({ offsets, bands }, x, y) {
  y.fill(0);
  for (let k = 0; k < offsets.length; k++) {
    const offset = offsets[k];
    const band = bands[k];
    const end = Math.min(y.length, y.length - offset);
    for (let i = Math.max(0, -offset); i < end; i++) y[i] += band[i] * x[i + offset];
  }
}

function arnoldiStep(multiply, basis, j) {
  const w = basis[j + 1];
  const column = new Float64Array(j + 2);
  multiply(basis[j], w);
  column[0] = dot(w, basis[0]);
  for (let i = 0; i <= j; i++)
    column[i + 1] = subtractThenDot(w, column[i], basis[i], basis[i + 1]);
  column[j + 1] = Math.sqrt(column[j + 1]);
  scale(w, 1 / column[j + 1]);
  return column;
}

function cycle(multiply, basis, beta, target, x) {
  const [columns, cosines, sines, rhs] = [[], [], [], [beta]];
  for (let j = 0; j + 1 < basis.length && Math.abs(rhs[j]) > target; j++) {
    const column = arnoldiStep(multiply, basis, j);
    for (let i = 0; i < j; i++) {
      const top = column[i];
      column[i] = cosines[i] * top + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * top;
    }
    const pivot = Math.hypot(column[j], column[j + 1]);
    cosines.push(column[j] / pivot);
    sines.push(column[j + 1] / pivot);
    rhs.push(-sines[j] * rhs[j]);
    rhs[j] *= cosines[j];
    column[j] = pivot;
    columns.push(column);
  }
  for (let j = columns.length - 1; j >= 0; j--) {
    const weight = rhs[j] / columns[j][j];
    for (let i = 0; i < j; i++) rhs[i] -= weight * columns[j][i];
    addScaled(x, weight, basis[j]);
  }
}

export function gmres({ matrix, rhs, restart, tolerance }) {
  const product = matrix.bands ? multiplyDiagonals : multiplyCsr;
  const multiply = (from, to) => product(matrix, from, to);
  const basis = Array.from({ length: restart + 1 }, () => new Float64Array(rhs.length));
  const x = new Float64Array(rhs.length);
  const target = tolerance * Math.sqrt(dot(rhs, rhs));
  for (;;) {
    multiply(x, basis[0]);
    addScaled(basis[0], -1, rhs);
    const beta = Math.sqrt(dot(basis[0], basis[0]));
    if (beta <= target) return x;
    scale(basis[0], -1 / beta);
    cycle(multiply, basis, beta, target, x);
  }
}
