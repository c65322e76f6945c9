const ROW = 6;

/** Writes one row's factors: the right side's three, the load's scale, and the two carries. */
function factorRow(factors, i, inertia, outer, own, inner, theta, previousRatio) {
  const implicit = inertia === 0 ? 1 : theta;
  const explicit = implicit - 1;
  const scale = 1 / (inertia + implicit * (own + outer * previousRatio));
  factors[ROW * i] = scale * explicit * outer;
  factors[ROW * i + 1] = scale * (inertia + explicit * own);
  factors[ROW * i + 2] = scale * explicit * inner;
  factors[ROW * i + 3] = scale;
  factors[ROW * i + 4] = -implicit * outer * scale;
  return (factors[ROW * i + 5] = -implicit * inner * scale);
}

/** θ steps under a constant load, eliminating from both ends. */
export function thetaSteps({ mass, stiffness }, start, load, { dt, theta, steps }) {
  const { lower, diagonal, upper } = stiffness;
  const n = mass.length;
  const rows = Math.max(2, n + (n & 1));
  const half = rows / 2;
  const f = new Float64Array(ROW * rows);
  let topRatio = 0,
    bottomRatio = 0;
  for (let i = 0; i < Math.min(half, n); i++) {
    topRatio = factorRow(f, i, mass[i] / dt, lower[i], diagonal[i], upper[i], theta, topRatio);
  }
  for (let j = n - 1; j >= half; j--) {
    bottomRatio = factorRow(
      f,
      j,
      mass[j] / dt,
      upper[j],
      diagonal[j],
      lower[j],
      theta,
      bottomRatio,
    );
  }
  for (let i = 0; i < n; i++) f[ROW * i + 3] *= load[i];
  const u = new Float64Array(rows);
  u.set(start);
  for (let step = 0; step < steps; step++) stepFromBothEnds(f, u, half, topRatio, bottomRatio);
  return u.subarray(0, n);
}

function stepFromBothEnds(f, u, half, topRatio, bottomRatio) {
  const last = 2 * half - 1;
  let top = 0,
    topBefore = 0,
    topHere = u[0];
  let bottom = 0,
    bottomBefore = 0,
    bottomHere = u[last];
  for (let i = 0, j = last, p = 0, q = ROW * last; i < half; i++, j--, p += ROW, q -= ROW) {
    const topAfter = u[i + 1];
    const bottomAfter = u[j - 1];
    const topSide = f[p] * topBefore + f[p + 1] * topHere + f[p + 2] * topAfter + f[p + 3];
    const bottomSide =
      f[q] * bottomBefore + f[q + 1] * bottomHere + f[q + 2] * bottomAfter + f[q + 3];
    u[i] = top = topSide + f[p + 4] * top;
    u[j] = bottom = bottomSide + f[q + 4] * bottom;
    topBefore = topHere;
    topHere = topAfter;
    bottomBefore = bottomHere;
    bottomHere = bottomAfter;
  }
  const determinant = 1 - topRatio * bottomRatio;
  const below = (bottom + bottomRatio * top) / determinant;
  bottom = (top + topRatio * bottom) / determinant;
  top = below;
  for (let i = half - 1, j = half; i >= 0; i--, j++) {
    u[i] = top = u[i] + f[ROW * i + 5] * top;
    u[j] = bottom = u[j] + f[ROW * j + 5] * bottom;
  }
}

/** Unloaded θ steps of interleaved states, four at a time in registers. */
export function thetaStepBatch({ mass, stiffness }, u, width, { dt, theta, steps }, out) {
  const { lower, diagonal, upper } = stiffness;
  const n = mass.length;
  const f = new Float64Array(ROW * n);
  for (let i = 0, ratio = 0; i < n; i++) {
    ratio = factorRow(f, i, mass[i] / dt, lower[i], diagonal[i], upper[i], theta, ratio);
  }
  const group = new Float64Array(4 * n + 4);
  for (let first = 0; first < width; first += 4) {
    const count = Math.min(4, width - first);
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < count; k++) group[4 * i + k] = u[i * width + first + k];
    }
    for (let step = 0; step < steps; step++) stepFour(f, group, n);
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < count; k++) out[i * width + first + k] = group[4 * i + k];
    }
  }
  return out;
}

function stepFour(f, u, n) {
  let a = 0,
    b = 0,
    c = 0,
    d = 0;
  let beforeA = 0,
    beforeB = 0,
    beforeC = 0,
    beforeD = 0;
  for (let i = 0, p = 0; i < 4 * n; i += 4, p += ROW) {
    const outer = f[p],
      own = f[p + 1],
      inner = f[p + 2],
      carry = f[p + 4];
    u[i] = a = outer * beforeA + inner * u[i + 4] + own * (beforeA = u[i]) + carry * a;
    u[i + 1] = b = outer * beforeB + inner * u[i + 5] + own * (beforeB = u[i + 1]) + carry * b;
    u[i + 2] = c = outer * beforeC + inner * u[i + 6] + own * (beforeC = u[i + 2]) + carry * c;
    u[i + 3] = d = outer * beforeD + inner * u[i + 7] + own * (beforeD = u[i + 3]) + carry * d;
  }
  for (let i = 4 * n - 4, p = ROW * n - 1; i >= 0; i -= 4, p -= ROW) {
    const carry = f[p];
    u[i] = a = u[i] + carry * a;
    u[i + 1] = b = u[i + 1] + carry * b;
    u[i + 2] = c = u[i + 2] + carry * c;
    u[i + 3] = d = u[i + 3] + carry * d;
  }
}
