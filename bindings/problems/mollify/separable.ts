import { type OwnedField, rowsOf, transposeField } from '../../core/field.js';
import { type Ends, extend } from '../../regularize/extension.js';
import { convolveValid } from '../../wasm/convolution.js';

/** Samples in one convolution. Laying rows end to end spares each the set-up of its own. */
const BATCH = 32_768;

/** Filters each row up to both ends. */
export function smoothRows(field: OwnedField, weights: Float64Array, ends: Ends): OwnedField {
  if (weights.length === 1) return field;
  const { width } = field;
  const halfWidth = weights.length >> 1;
  const stride = width + 2 * halfWidth;
  const rows = rowsOf(field);
  const rowsAtOnce = Math.ceil(BATCH / stride);
  const data = new Float64Array(field.data.length);
  for (let first = 0; first < rows.length; first += rowsAtOnce) {
    const batch = rows.slice(first, first + rowsAtOnce);
    const joined = new Float64Array(batch.length * stride);
    batch.forEach((row, k) => joined.set(extend(row, halfWidth, weights, ends), k * stride));
    const filtered = convolveValid(joined, weights);
    for (let k = 0; k < batch.length; k++) {
      data.set(filtered.subarray(k * stride, k * stride + width), (first + k) * width);
    }
  }
  return { ...field, data };
}

/** Filters the rows with the first weights and the columns with the second. */
export function smoothField(field: OwnedField, weights: Float64Array[], ends: Ends): OwnedField {
  const flipped = transposeField(smoothRows(field, weights[0], ends));
  return transposeField(smoothRows(flipped, weights[1], ends));
}
