import { type OwnedField, rowsOf, transposeField } from './field.js';
import { resample } from './interpolate.js';
import { dropMissing, evenSamples } from './sampling.js';

/**
 * A copy in which each missing value is the mean of straight-line interpolation along its row and
 * along its column. At least one value must be present.
 */
export function fillField(field: OwnedField): OwnedField {
  const alongRows = fillRows(field).data;
  const alongColumns = transposeField(fillRows(transposeField(field))).data;
  const data = alongRows.map((first, i) => {
    const second = alongColumns[i];
    if (Number.isNaN(first)) return second;
    return Number.isNaN(second) ? first : (first + second) / 2;
  });
  // Where an empty row crosses an empty column, both have values by now.
  return data.includes(NaN) ? fillField({ ...field, data }) : { ...field, data };
}

function fillRows(field: OwnedField): OwnedField {
  const filled = { ...field, data: field.data.slice() };
  const columns = evenSamples(0, 1, field.width);
  for (const row of rowsOf(filled)) {
    const { x, y } = dropMissing(columns, row);
    if (x.length > 0 && x.length < row.length) row.set(resample(x, y, columns));
  }
  return filled;
}
