import { Matrix } from 'ml-matrix';

export const randomDense = (rows, columns, random) => ({
  rows,
  columns,
  data: random.array(rows * columns),
});

export function randomHessenberg(n, random) {
  const matrix = randomDense(n, n, random);
  for (let j = 0; j < n; j++) matrix.data.fill(0, j * n + j + 2, (j + 1) * n);
  return matrix;
}

/** A column-major matrix as ml-matrix holds it. */
export const toMlMatrix = ({ rows, columns, data }) =>
  Matrix.from1DArray(columns, rows, data).transpose();

/** h² (-u_xx - u_yy + 20 u_x + 10 u_y) by central differences on side x side interior nodes. */
export function convectionDiffusion(side, factor = 1) {
  const h = 1 / (side + 1);
  const band = (value, present = () => true) =>
    Float64Array.from({ length: side * side }, (_, i) => (present(i % side) ? factor * value : 0));
  return {
    offsets: [-side, -1, 0, 1, side],
    bands: [
      band(-1 - 5 * h),
      band(-1 - 10 * h, (x) => x > 0),
      band(4),
      band(-1 + 10 * h, (x) => x < side - 1),
      band(-1 + 5 * h),
    ],
  };
}

export function bandsToCsr({ offsets, bands }) {
  const n = bands[0].length;
  const [rowPointers, columnIndices, values] = [[0], [], []];
  for (let i = 0; i < n; i++) {
    offsets.forEach((offset, k) => {
      if (i + offset < 0 || i + offset >= n || bands[k][i] === 0) return;
      columnIndices.push(i + offset);
      values.push(bands[k][i]);
    });
    rowPointers.push(values.length);
  }
  return {
    rowPointers: Int32Array.from(rowPointers),
    columnIndices: Int32Array.from(columnIndices),
    values: Float64Array.from(values),
  };
}

export const multiplyBands = ({ offsets, bands }, x) =>
  x.map((_, i) => offsets.reduce((sum, offset, k) => sum + bands[k][i] * (x[i + offset] ?? 0), 0));
