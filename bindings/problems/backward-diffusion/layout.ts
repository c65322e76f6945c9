// Puts the record on the grid that its edges call for, and completes it there.
import { type OwnedField, transposeField } from '../../core/field.js';
import { stage } from '../../core/progress.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import { type Axis, createAxis, createOpenAxis, findEdgeOffset, positionOf } from './axis.js';
import { type Diffusivity, integrate } from './diffusivity.js';
import { refillGaps } from './gaps.js';
import { slopesAtEdges } from './prior.js';
import { analyse, type Knowledge, type Spectrum } from './spectrum.js';
import type { DiffusionEdges } from './types.js';

interface Measured {
  given: OwnedField;
  /** Scaled, with straight lines across the gaps. */
  whole: OwnedField;
  spacings: number[];
  diffusivity: Diffusivity;
  elapsed: number;
  knowledge: Knowledge;
  progress: ProgressCallback;
}

interface Layout {
  field: OwnedField;
  axes: Axis[];
  spectrum: Spectrum;
}

/** Insulated edges are opened if the values contradict them, unless `offset` fixes them. */
export function layOut(
  record: Measured,
  edges: DiffusionEdges,
  offset: number | undefined,
  warnings: Warning[],
): Layout {
  if (edges === 'open') return layOutOpen(record);
  const closed = layOutClosed(record, edges, offset);
  const { axes, spectrum } = closed;
  const canTest = edges === 'insulated' && spectrum.cutoff > 0;
  if (!canTest || !slopesAtEdges(spectrum, axes, record.diffusivity.leastSpread)) return closed;
  const open = offset === undefined ? layOutOpen(record) : undefined;
  if (!open || open.spectrum.isTooRough) {
    return { ...closed, spectrum: { ...spectrum, isTooRough: true } };
  }
  const message =
    'The values slope at an edge, so it is not insulated. The medium was taken to go on beyond the record, and the result is less sure near the edges. Set edges to "open" to accept this.';
  warnings.push({ code: 'open-edges', message });
  return open;
}

function layOutClosed(record: Measured, edges: DiffusionEdges, offset?: number): Layout {
  const { whole, spacings, diffusivity, progress } = record;
  // Pixels are cells, while a diffusivity given at x = i dx suggests nodes.
  const usual = diffusivity.spread === undefined ? 0 : 0.5;
  const axesOf = (field: OwnedField): Axis[] =>
    (field.height > 1 ? [field, transposeField(field)] : [field]).map((rows, d) =>
      createAxis(rows.width, spacings[d], edges, offset ?? findEdgeOffset(rows, edges, usual)),
    );
  const first = complete(record, axesOf(whole), stage(progress, 0, 0.05));
  if (first.spectrum.present === 1 || first.axes.some(({ margin }) => margin > 0)) return first;
  // The kinks of the straight lines may have hidden where the edges lie.
  const axes = axesOf(first.field);
  if (axes.every(({ basis }, d) => basis === first.axes[d].basis)) return first;
  return complete(record, axes, stage(progress, 0.05, 0.1));
}

function layOutOpen(record: Measured): Layout {
  const { whole, spacings, diffusivity, progress } = record;
  const sizes = whole.height > 1 ? [whole.width, whole.height] : [whole.width];
  const axes = sizes.map((size, d) => createOpenAxis(size, spacings[d], diffusivity.meanSpread));
  return complete(record, axes, stage(progress, 0.1, 0.3));
}

function complete(record: Measured, axes: Axis[], progress: ProgressCallback): Layout {
  const { given, whole, diffusivity, knowledge } = record;
  const margins = axes.map(({ margin }) => margin);
  const { data } = trim(given, margins, NaN);
  const field = trim(whole, margins);
  if (!data.includes(NaN)) return { field, axes, spectrum: analyse(field, axes, knowledge) };
  const gaps = new Uint32Array(data.length).map((_, i) => i).filter((i) => Number.isNaN(data[i]));
  const spread = diffusivity.spread ?? spreadInGaps(record, gaps, axes);
  const spectrum = refillGaps(field, gaps, axes, spread, knowledge, progress);
  return { field, axes, spectrum };
}

/** The integral over time of a varying diffusivity, as a mean over the gaps. */
function spreadInGaps(
  { diffusivity, elapsed }: Measured,
  gaps: Uint32Array,
  [x, y]: Axis[],
): number {
  let sum = 0;
  for (const index of gaps) {
    const across = positionOf(x, index % x.size);
    const down = y ? positionOf(y, Math.floor(index / x.size)) : 0;
    sum += integrate((t) => diffusivity.at(across, down, t), elapsed, 1);
  }
  return sum / gaps.length;
}

/** Takes margins off a field. A negative one is added, as `filler` or else as the nearest value. */
export function trim(field: OwnedField, [x, y = 0]: number[], filler?: number): OwnedField {
  if (x === 0 && y === 0) return field;
  const [width, height] = [field.width - 2 * x, field.height - 2 * y];
  const data = new Float64Array(width * height);
  for (let j = 0; j < height; j++) {
    const row = Math.max(0, Math.min(j + y, field.height - 1));
    for (let i = 0; i < width; i++) {
      const column = Math.max(0, Math.min(i + x, field.width - 1));
      const nearest = field.data[row * field.width + column];
      data[j * width + i] = row === j + y && column === i + x ? nearest : (filler ?? nearest);
    }
  }
  return { data, width, height };
}
