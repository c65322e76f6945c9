import { at, get, set } from './support/lanes';
import { addScaled, dot } from './support/pairs';

/**
 * Updates the upper triangle R, of order `width` and stored by rows, with `length` more rows of a
 * least-squares problem. They come as columns `stride` doubles apart, and are overwritten.
 */
export function absorbRows(
  width: i32,
  triangle: usize,
  length: i32,
  columns: usize,
  stride: i32,
): void {
  for (let j = 0; j < width && (length & 1) != 0; j++) set(columns, j * stride + length, 0);
  length += length & 1;
  for (let j = 0; j < width; j++) {
    const column = at(columns, j * stride);
    const row = at(triangle, j * width);
    const squares = dot(length, column, column);
    if (squares == 0) continue;
    // A Householder reflection of (diagonal, column) onto (norm, 0).
    const diagonal = get(row, j);
    const norm = sqrt(diagonal * diagonal + squares);
    set(row, j, norm);
    for (let k = j + 1; k < width; k++) {
      const other = at(columns, k * stride);
      const before = get(row, k);
      const after = (diagonal * before + dot(length, column, other)) / norm;
      set(row, k, after);
      addScaled(length, other, -(before + after) / (diagonal + norm), column);
    }
  }
}
