import { checkNumber, checkOptionalNumber, checkSamples } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { extent, rmsDifference } from '../../core/statistics.js';
import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { multiplyVector } from '../../wasm/multiply.js';
import { type Inversion, invert } from './inversion.js';
import type { Method } from './method.js';

const MAX_READINGS = 100_000;
const FEWEST_READINGS = 3;

/** The checked inputs that both drivers have. */
export interface Readings {
  /** With `NaN` where one is missing. */
  values: Float64Array;
  /** The indices of the others. */
  present: number[];
  mean: number;
  /** The rms departure from the mean. */
  spread: number;
  elapsed: number;
  noise?: number;
}

export function checkReadings(
  options: {
    temperature: unknown;
    elapsed: unknown;
    noise?: unknown;
  },
  maxLength = MAX_READINGS,
): Readings {
  const values = checkSamples('temperature', options.temperature, { missing: true, maxLength });
  const present = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
  if (present.length < FEWEST_READINGS) {
    throw invalid(
      `temperature has only ${present.length} readings. Give at least ${FEWEST_READINGS}.`,
    );
  }
  const first = values[present[0]];
  const mean = first + present.reduce((sum, i) => sum + (values[i] - first), 0) / present.length;
  return {
    values,
    present,
    mean,
    spread: rmsDifference(values, new Float64Array(values.length).fill(mean)),
    elapsed: checkNumber('elapsed', options.elapsed, { above: 0, unit: 's' }),
    noise: checkOptionalNumber('noise', options.noise, { min: 0 }),
  };
}

/** The entries that belong to readings that are present. */
export function atPresent({ present }: Readings, values: Float64Array): Float64Array {
  return Float64Array.from(present, (i) => values[i]);
}

/** The readings as a linear function of the amplitudes of the modes. */
export interface Linearization {
  /** What they would be with all amplitudes zero. */
  base: Float64Array;
  response: DenseMatrix;
  /** The rms error of this model, in degrees. */
  error: number;
}

/** An inversion, and the later temperatures that it gives. */
export interface Fit extends Inversion {
  fitted: Float64Array;
  /** An iteration came near its answer, but did not settle. */
  isUnsettled?: boolean;
}

export function fitReadings(readings: Readings, model: Linearization, method: Method): Fit {
  const { values, present, noise, spread } = readings;
  const { base, response } = model;
  const rows = createDense(present.length, response.columns);
  for (let j = 0; j < rows.columns; j++) {
    const [from, to] = [columnOf(response, j), columnOf(rows, j)];
    for (let i = 0; i < to.length; i++) to[i] = from[present[i]];
  }
  const departure = Float64Array.from(present, (i) => values[i] - base[i]);
  const largest = Math.max(...extent(values).map(Math.abs), ...extent(base).map(Math.abs), 1e-100);
  const error = Math.max(model.error, 8 * Number.EPSILON * largest);
  const found = invert(rows, departure, method, { noise, spread, model: error });
  return { ...found, fitted: superpose(base, response, found.amplitudes) };
}

/** base + shapes times amplitudes. */
export function superpose(
  base: Float64Array,
  shapes: DenseMatrix,
  amplitudes: Float64Array,
): Float64Array {
  return multiplyVector(shapes, amplitudes).map((value, i) => value + base[i]);
}

/** Modes that are lost keep this trace, so that their share of the readings can still be measured. */
const TRACE = 1e-14;

/** Each column times what is left of its mode. */
export function decayed(shapes: DenseMatrix, survival: Float64Array): DenseMatrix {
  const response = { ...shapes, data: shapes.data.slice() };
  survival.forEach((share, j) => {
    const column = columnOf(response, j);
    const factor = Math.abs(share) > TRACE ? share : TRACE;
    for (let i = 0; i < column.length; i++) column[i] *= factor;
  });
  return response;
}
