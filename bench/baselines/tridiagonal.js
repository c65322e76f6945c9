/** Elimination from both ends. `ratio` is scratch space of length n. */
export function solveOne({ lower, diagonal, upper }, rhs, x, ratio) {
  const n = diagonal.length;
  const pairs = n >> 1;
  let topRatio = 0,
    top = 0,
    bottomRatio = 0,
    bottom = 0;
  for (let i = 0, j = n - 1; i < pairs; i++, j--) {
    const topScale = 1 / (diagonal[i] - lower[i] * topRatio);
    const bottomScale = 1 / (diagonal[j] - upper[j] * bottomRatio);
    ratio[i] = topRatio = upper[i] * topScale;
    ratio[j] = bottomRatio = lower[j] * bottomScale;
    x[i] = top = (rhs[i] - lower[i] * top) * topScale;
    x[j] = bottom = (rhs[j] - upper[j] * bottom) * bottomScale;
  }
  if (n & 1) {
    const pivot = diagonal[pairs] - lower[pairs] * topRatio - upper[pairs] * bottomRatio;
    x[pairs] = top = bottom = (rhs[pairs] - lower[pairs] * top - upper[pairs] * bottom) / pivot;
  } else {
    const determinant = 1 - topRatio * bottomRatio;
    const below = (bottom - bottomRatio * top) / determinant;
    bottom = (top - topRatio * bottom) / determinant;
    top = below;
  }
  for (let i = pairs - 1, j = n - pairs; i >= 0; i--, j++) {
    x[i] = top = x[i] - ratio[i] * top;
    x[j] = bottom = x[j] - ratio[j] * bottom;
  }
  return x;
}

/** Thomas's algorithm on interleaved right-hand sides, four at a time in registers. */
export function solveMany({ lower, diagonal, upper }, rhs, width, x) {
  const n = diagonal.length;
  const scale = new Float64Array(n),
    forward = new Float64Array(n),
    backward = new Float64Array(n);
  for (let i = 0, ratio = 0; i < n; i++) {
    scale[i] = 1 / (diagonal[i] + lower[i] * ratio);
    forward[i] = -lower[i] * scale[i];
    backward[i] = ratio = -upper[i] * scale[i];
  }
  let k = 0;
  for (; k + 4 <= width; k += 4) {
    let a = 0,
      b = 0,
      c = 0,
      d = 0;
    for (let i = 0, p = k; i < n; i++, p += width) {
      const s = scale[i],
        carry = forward[i];
      x[p] = a = s * rhs[p] + carry * a;
      x[p + 1] = b = s * rhs[p + 1] + carry * b;
      x[p + 2] = c = s * rhs[p + 2] + carry * c;
      x[p + 3] = d = s * rhs[p + 3] + carry * d;
    }
    for (let i = n - 1, p = i * width + k; i >= 0; i--, p -= width) {
      const carry = backward[i];
      x[p] = a = x[p] + carry * a;
      x[p + 1] = b = x[p + 1] + carry * b;
      x[p + 2] = c = x[p + 2] + carry * c;
      x[p + 3] = d = x[p + 3] + carry * d;
    }
  }
  for (; k < width; k++) {
    let y = 0;
    for (let i = 0; i < n; i++)
      x[i * width + k] = y = scale[i] * rhs[i * width + k] + forward[i] * y;
    for (let i = n - 1; i >= 0; i--) x[i * width + k] = y = x[i * width + k] + backward[i] * y;
  }
  return x;
}
