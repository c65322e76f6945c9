import {
  checkNumber,
  checkOptionalNumber,
  checkOptions,
  isRecord,
  obeys,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { type OwnedField, readField } from '../../core/field.js';
import { fillField } from '../../core/fill.js';
import { checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import type { Stencil, WaveState } from '../../wasm/wave.js';

const MAX_NODES = 2 ** 22;

export const SHEET_OPTIONS = [
  'displacement',
  'velocity',
  'dx',
  'dy',
  'viscosity',
  'relaxationRate',
  'coefficient',
  'nonlinearity',
  'mask',
  'elapsed',
  'method',
  'onProgress',
];

export interface Grid {
  width: number;
  height: number;
  dx: number;
  dy: number;
  /** 1 at the nodes of the sheet and 0 elsewhere; undefined for the whole rectangle. */
  inside?: Float64Array;
}

/** The checked medium, and the state that was given. */
export interface Sheet extends Grid {
  state: WaveState;
  viscosity: number;
  alpha: number;
  nonlinearity?: (v: number) => number;
  /** The viscosity times div(c grad). */
  stencil: Stencil;
  /** The greatest and the least viscosity times c. */
  diffusivity: number;
  leastDiffusivity: number;
  /** Whether sine modes evolve independently: a linear, uniform rectangle. */
  isUniform: boolean;
  elapsed: number;
  warnings: Warning[];
}

/** c at a point given in node indices, which is a node or the middle of a face. */
type Coefficient = (i: number, j: number) => number;

export function readSheet(given: Record<string, unknown>): Sheet {
  if (isRecord(given.displacement)) {
    const nodes = Number(given.displacement.width) * Number(given.displacement.height);
    checkSize('The size of displacement', nodes || 0, 'use a coarser grid', MAX_NODES);
  }
  const displacement = readField('displacement', given.displacement);
  const { width, height } = displacement;
  if (Math.min(width, height) < 4) throw invalid('displacement must be at least 4 nodes each way.');
  const dx = checkNumber('dx', given.dx, { above: 0, unit: 'm' });
  const dy = checkOptionalNumber('dy', given.dy, { above: 0, unit: 'm' }) ?? dx;
  const grid: Grid = { width, height, dx, dy };
  const velocity = readAligned('velocity', given.velocity, grid);
  const viscosity = checkNumber('viscosity', given.viscosity, { above: 0, unit: 'm²/s' });
  const alpha = checkNumber('relaxationRate', given.relaxationRate, { min: 0, unit: '1/s' });
  const elapsed = checkNumber('elapsed', given.elapsed, { above: 0, unit: 's' });
  if (given.mask !== undefined) {
    const inside = readAligned('mask', given.mask, grid).data.map((value) => (value ? 1 : 0));
    if (!inside.includes(1)) throw invalid('mask is 0 everywhere. Make it 1 on the sheet.');
    if (inside.includes(0)) grid.inside = inside;
  }
  const nonlinearity = readNonlinearity(given.nonlinearity);
  const coefficient = readCoefficient(given.coefficient, grid);
  let [least, most] = [Infinity, 0];
  const stencil = buildStencil(grid, (i, j) => {
    const value = viscosity * coefficient(i, j);
    least = Math.min(least, value);
    most = Math.max(most, value);
    return value;
  });
  const warnings: Warning[] = [];
  const w = complete('displacement', displacement, grid, warnings);
  const z = complete('velocity', velocity, grid, warnings);
  const isUniform = least === most && !nonlinearity && !grid.inside;
  return {
    ...grid,
    state: { w, z },
    viscosity,
    alpha,
    nonlinearity,
    stencil,
    diffusivity: most,
    leastDiffusivity: least,
    isUniform,
    elapsed,
    warnings,
  };
}

function readAligned(name: string, value: unknown, { width, height }: Grid): OwnedField {
  const field = readField(name, value);
  if (field.width === width && field.height === height) return field;
  throw invalid(
    `${name} is ${field.width} by ${field.height} but displacement is ${width} by ${height}. Give both on one grid.`,
  );
}

function complete(
  name: string,
  field: OwnedField,
  { inside }: Grid,
  warnings: Warning[],
): Float64Array {
  const { data } = field;
  inside?.forEach((flag, i) => flag === 0 && (data[i] = 0));
  const missing = data.filter(Number.isNaN).length;
  if (missing === 0) return data;
  if (missing === (inside?.filter(Boolean) ?? data).length) {
    throw invalid(`${name} is missing throughout. Give its values.`);
  }
  const message = `${missing} missing values of ${name} were filled by straight lines.`;
  warnings.push({ code: 'filled-gaps', message });
  return fillField(field).data;
}

function readCoefficient(value: unknown, grid: Grid): Coefficient {
  if (value === undefined) return () => 1;
  const rule = { above: 0 };
  if (typeof value === 'function') {
    return (i, j) => {
      const [x, y] = [(i + 1) * grid.dx, (j + 1) * grid.dy];
      const c: unknown = value(x, y);
      return obeys(c, rule) ? c : checkNumber(`coefficient(${x}, ${y})`, c, rule);
    };
  }
  const { data, width, height } = readAligned('coefficient', value, grid);
  const isNode = (i: number, j: number): boolean =>
    i >= 0 && j >= 0 && i < width && j < height && grid.inside?.[j * width + i] !== 0;
  const at = (i: number, j: number): number => {
    const k = j * width + i;
    return data[k] > 0 ? data[k] : checkNumber(`coefficient.data[${k}]`, data[k], rule);
  };
  return (i, j) => {
    const [left, top, right, bottom] = [Math.floor(i), Math.floor(j), Math.ceil(i), Math.ceil(j)];
    if (!isNode(left, top)) return at(right, bottom);
    return isNode(right, bottom) ? (at(left, top) + at(right, bottom)) / 2 : at(left, top);
  };
}

function readNonlinearity(value: unknown): Sheet['nonlinearity'] {
  if (value === undefined) return undefined;
  if (typeof value === 'function') {
    return (v) => {
      const s: unknown = value(v);
      // Overflow is the march's failure, not the function's.
      if (typeof s === 'number' && (s >= 0 || !Number.isFinite(v))) return s;
      return checkNumber(`nonlinearity(${v})`, s, { min: 0 });
    };
  }
  const law = checkOptions('nonlinearity', value, ['growth', 'frequency']);
  const growth = checkOptionalNumber('nonlinearity.growth', law.growth) ?? 0;
  const frequency = checkOptionalNumber('nonlinearity.frequency', law.frequency) ?? 0;
  if (frequency !== 0) return (v) => Math.exp(growth * v) * Math.cos(frequency * v) ** 2;
  return growth === 0 ? undefined : (v) => Math.exp(growth * v);
}

/** div(c grad) with c at the faces, and zero outside the sheet. */
export function buildStencil({ width, height, dx, dy, inside }: Grid, c: Coefficient): Stencil {
  const [east, south, centre] = [0, 1, 2].map(() => new Float64Array(width * height));
  for (let j = 0, k = 0; j < height; j++) {
    for (let i = 0; i < width; i++, k++) {
      if (inside?.[k] === 0) continue;
      const [right, below] = [c(i + 0.5, j) / dx ** 2, c(i, j + 0.5) / dy ** 2];
      const left = east[k - 1] || c(i - 0.5, j) / dx ** 2;
      const above = south[k - width] || c(i, j - 0.5) / dy ** 2;
      centre[k] = left + right + above + below;
      if (i + 1 < width && inside?.[k + 1] !== 0) east[k] = right;
      if (j + 1 < height && inside?.[k + width] !== 0) south[k] = below;
    }
  }
  return { width, height, east, south, centre };
}

/** v = alpha w + z: the part of the state that diffuses. */
export function diffusingPart({ alpha }: Sheet, { w, z }: WaveState): Float64Array {
  const v = new Float64Array(w.length);
  for (let i = 0; i < v.length; i++) v[i] = alpha * w[i] + z[i];
  return v;
}

/** The greatest s over the range of v in a state, which diffusion does not widen. */
export function largestFactor(sheet: Sheet, state: WaveState): number {
  const { nonlinearity } = sheet;
  if (!nonlinearity) return 1;
  const [least, most] = extent(diffusingPart(sheet, state));
  const [low, high] = [Math.min(least, 0), Math.max(most, 0)];
  return extent(
    new Float64Array(1001).map((_, i) => nonlinearity(low + ((high - low) * i) / 1000)),
  )[1];
}
