import { type OwnedField, rowsOf } from '../core/field.js';
import type { Samples } from '../core/types.js';
import { type Arena, F64, type Pointer, withArena } from './arena.js';
import { createChirp, nextPowerOfTwo } from './fft.js';
import { type Basis, type Link, recipeFor } from './transform-recipes.js';

export { type Basis, cyclesOf, periodOf, wavenumbers } from './transform-recipes.js';

/** Doubles in a row of the table that `mixLines` reads. */
const ROW = 6;

/** The most complex lines in a batch, as a power of two. */
const WIDEST_SHIFT = 3;

/** Where a batch lies: its start, and the bytes along a line, to the next line, and between parts. */
type Layout = [start: Pointer, along: number, across: number, gap: number];

function emptyTable(rows: number): Float64Array {
  const table = new Float64Array(ROW * rows);
  for (let row = 0; row < rows; row++) table[ROW * row + 3] = -1;
  return table;
}

function addEntry(table: Float64Array, row: number, column: number, re: number, im: number): void {
  const isFirst = table[ROW * row + 1] === 0 && table[ROW * row + 2] === 0;
  const start = ROW * row + (isFirst ? 0 : 3);
  table[start] = column;
  table[start + 1] = re;
  table[start + 2] = im;
}

/** One real transform of one length, for the kernel wrappers to apply to up to `lines` lines. */
class LinePlan {
  private readonly arena: Arena;
  private readonly n: number;
  private readonly size: number;
  private readonly shift: number;
  private readonly gap: number;
  private readonly before: Pointer;
  private readonly chirp: Pointer | undefined;
  private readonly after: Pointer;
  private readonly buffer: Pointer;
  private readonly fftArguments: [scratch: Pointer, gap: number, cosines: Pointer, sines: Pointer];

  /** `gains` multiply the modes on their way out or in. */
  constructor(
    arena: Arena,
    basis: Basis,
    n: number,
    inverse: boolean,
    lines: number,
    gains?: Samples,
  ) {
    const { length, samples, modes } = recipeFor(basis, n, inverse);
    const chirp = length === nextPowerOfTwo(length) ? undefined : createChirp(length);
    const size = chirp?.size ?? length;
    this.arena = arena;
    this.n = n;
    this.size = size;
    this.shift = lines >= 2 << WIDEST_SHIFT ? WIDEST_SHIFT : 1;
    this.gap = ((size << this.shift) + 40) * F64;
    this.buffer = arena.allocate((2 * this.gap) / F64);
    const scratch = arena.allocate((2 * this.gap) / F64);
    const [cosines, sines] = [arena.allocate(size >> 2), arena.allocate(size >> 2)];
    arena.kernels.fftTwiddles(size, cosines, sines);
    this.fftArguments = [scratch, this.gap, cosines, sines];

    const [before, after] = [emptyTable(size), emptyTable(n)];
    const into =
      (table: Float64Array): Link =>
      (index, slot, scale, ownAngle) => {
        const angle = ownAngle + (chirp?.angle(slot) ?? 0);
        const [re, im] = [scale * Math.cos(angle), scale * Math.sin(angle)];
        if (table === before) addEntry(table, slot, index, re, im);
        // The convolution ends with a second forward FFT, which leaves it reversed.
        else addEntry(table, index, chirp ? (size - slot) % size : slot, re, im);
      };
    samples(into(inverse ? after : before));
    const link = into(inverse ? before : after);
    modes((k, slot, scale, angle) => link(k, slot, scale * (gains?.[k] ?? 1), angle));
    this.before = arena.put(before);
    this.after = arena.put(after);
    if (chirp) {
      const table = emptyTable(size);
      chirp.re.forEach((re, k) => addEntry(table, k, k, re, chirp.im[k]));
      this.chirp = arena.put(table);
    }
  }

  /** Transforms lines in place. `along` and `across` are the strides of samples and of lines. */
  apply(data: Pointer, lines: number, along: number, across: number): void {
    this.forEachBatch(data, lines, along, across, (shift, batch) =>
      this.applyToBatch(shift, batch, batch),
    );
  }

  forEachBatch(
    data: Pointer,
    lines: number,
    along: number,
    across: number,
    visit: (shift: number, batch: Layout) => void,
  ): void {
    for (let done = 0; done < lines;) {
      const shift = lines - done >= 2 << this.shift ? this.shift : 1;
      // The last few lines go one at a time, each filling every lane.
      const count = lines - done >= 4 ? 2 << shift : 1;
      const step = count > 1 ? across * F64 : 0;
      visit(shift, [data + done * across * F64, along * F64, step, step << shift]);
      done += count;
    }
  }

  /** Transforms 2^shift complex lines, which are twice as many real ones. */
  applyToBatch(shift: number, from: Layout, to: Layout): void {
    const { size, buffer } = this;
    const { kernels } = this.arena;
    const lanes = 1 << shift;
    const inside = [buffer, lanes * F64, F64, this.gap] as const;
    kernels.mixLines(size, lanes, this.before, ...from, ...inside);
    kernels.fftBatch(size, shift, buffer, ...this.fftArguments);
    if (this.chirp !== undefined) {
      kernels.mixLines(size, lanes, this.chirp, ...inside, ...inside);
      kernels.fftBatch(size, shift, buffer, ...this.fftArguments);
    }
    kernels.mixLines(this.n, lanes, this.after, ...inside, ...to);
  }
}

/** The basis along the rows and down the columns. A direction left out is not transformed. */
export interface Bases {
  x?: Basis;
  y?: Basis;
}

/** Plans a transform of a grid in Wasm memory, and returns the function that does it in place. */
export function planGrid(
  arena: Arena,
  { width, height }: { width: number; height: number },
  { x, y }: Bases,
  inverse: boolean,
): (data: Pointer) => void {
  const rows = x && width > 1 ? new LinePlan(arena, x, width, inverse, height) : undefined;
  const columns = y && height > 1 ? new LinePlan(arena, y, height, inverse, width) : undefined;
  return (data) => {
    rows?.apply(data, height, 1, width);
    columns?.apply(data, width, width, 1);
  };
}

/** The coefficients of a field in orthonormal bases or, with `inverse`, the field from them. */
export function transformField(
  field: { data: Samples; width: number; height: number },
  bases: Bases,
  inverse = false,
): OwnedField {
  const { width, height } = field;
  return withArena((arena) => {
    const data = arena.put(field.data);
    planGrid(arena, field, bases, inverse)(data);
    return { data: arena.take(data, width * height), width, height };
  });
}

/** As `transformField`, for one line of any length, in O(n log n). */
export function transformLine(values: Samples, basis: Basis, inverse = false): Float64Array {
  const line = { data: values, width: values.length, height: 1 };
  return transformField(line, { x: basis }, inverse).data;
}

/** Multiplies mode (i, j) of a field by `gains.x[i] * gains.y[j]`, and returns the new samples. */
export function filterField(
  field: OwnedField,
  bases: Bases,
  gains: { x: Samples; y: Samples },
): Float64Array {
  const { width, height } = field;
  return withArena((arena) => {
    // Rows a power of two apart would all compete for one set of the cache.
    const stride = width % 64 === 0 ? width + 8 : width;
    const data = arena.allocate(stride * height);
    const rowAt = (row: number): Pointer => data + row * stride * F64;
    rowsOf(field).forEach((values, row) => arena.write(rowAt(row), values));
    if (bases.x) filterLines(arena, bases.x, gains.x, data, height, 1, stride);
    if (bases.y) filterLines(arena, bases.y, gains.y, data, width, stride, 1);
    const filtered = new Float64Array(width * height);
    for (let row = 0; row < height; row++) filtered.set(arena.view(rowAt(row), width), row * width);
    return filtered;
  });
}

/** Takes each batch of lines to its modes and back through a buffer that stays in the cache. */
function filterLines(
  arena: Arena,
  basis: Basis,
  gains: Samples,
  data: Pointer,
  lines: number,
  along: number,
  across: number,
): void {
  const n = gains.length;
  const forward = new LinePlan(arena, basis, n, false, lines, gains);
  const inverse = new LinePlan(arena, basis, n, true, lines);
  const buffer = arena.allocate(n * (lines >= 2 << WIDEST_SHIFT ? 2 << WIDEST_SHIFT : 4));
  forward.forEachBatch(data, lines, along, across, (shift, outside) => {
    const modes: Layout = [buffer, (2 * F64) << shift, F64, F64 << shift];
    forward.applyToBatch(shift, outside, modes);
    inverse.applyToBatch(shift, modes, outside);
  });
}
