import type { OwnedField } from '../../core/field.js';
import { cyclesOf, filterField, periodOf } from '../../wasm/transforms.js';
import { type Axis, basesOf } from './axis.js';

/** The transform of Meyer's scaling function: 1 up to s = 1/3, and 0 from 2/3. */
function meyerWindow(s: number): number {
  const r = 3 * s - 1;
  if (r <= 0) return 1;
  if (r >= 1 - 1e-9) return 0;
  return Math.cos((Math.PI / 2) * r ** 4 * (35 - 84 * r + 70 * r ** 2 - 20 * r ** 3));
}

export const periodLength = ({ basis, size, spacing }: Axis): number =>
  periodOf(basis, size) * spacing;

/** The scaling functions in a period. The projection needs a whole number, that the grid can hold. */
export function functionsPerPeriod(axis: Axis, spacing: number, whole: boolean): number {
  const count = periodLength(axis) / spacing;
  const most = Math.floor(0.75 * periodOf(axis.basis, axis.size));
  return whole ? Math.max(1, Math.min(Math.round(count), most)) : count;
}

function windowOf({ basis, size }: Axis, functions: number): Float64Array {
  return new Float64Array(size).map((_, k) => meyerWindow(cyclesOf(basis, size, k) / functions));
}

/** The factor for each mode of an axis. Outside the window the exponential, which may overflow, is not taken. */
export function averagedGains(axis: Axis, spacing: number, spread: number): Float64Array {
  const window = windowOf(axis, functionsPerPeriod(axis, spacing, false));
  return window.map((w, k) => (w > 0 ? w * w * Math.exp(spread * axis.wavenumbers[k] ** 2) : 0));
}

/** The shift-averaged projection, and the exact inversion of what it leaves. */
export function invertAveraged(
  field: OwnedField,
  axes: Axis[],
  spacing: number,
  spread: number,
): Float64Array {
  const [x, y = [1]] = axes.map((axis) => averagedGains(axis, spacing, spread));
  return filterField(field, basesOf(axes), { x, y });
}

/** Projects modes on the scaling functions along one axis, whose modes are `stride` apart. */
function project(modes: Float64Array, axis: Axis, stride: number, functions: number): Float64Array {
  const { basis, size } = axis;
  const window = windowOf(axis, functions);
  const isSine = basis.startsWith('sine');
  return modes.map((mode, index) => {
    const k = Math.floor(index / stride) % size;
    if (window[k] === 0 || window[k] === 1) return window[k] * mode;
    const cycles = functions - cyclesOf(basis, size, k);
    let alias = isSine ? cycles - 1 : cycles;
    if (basis === 'periodic' && 2 * k < size) alias = size - cycles;
    const folded = (isSine ? -1 : 1) * window[alias] * modes[index + (alias - k) * stride];
    return window[k] * (window[k] * mode + folded);
  });
}

/** The sum over all modes of the squared gain for noise. */
export function noiseGain(
  axes: Axis[],
  spacing: number,
  spread: number,
  isProjection: boolean,
): number {
  let product = 1;
  for (const axis of axes) {
    const functions = functionsPerPeriod(axis, spacing, isProjection);
    let sum = 0;
    for (let k = 0; k < axis.size; k++) {
      const w = meyerWindow(cyclesOf(axis.basis, axis.size, k) / functions);
      if (w > 0)
        sum += w ** (isProjection ? 2 : 4) * Math.exp(2 * spread * axis.wavenumbers[k] ** 2);
    }
    product *= sum;
  }
  return product;
}

/** What the window leaves of each mode, and the share of a mode that stays in it. */
export function applyWindow(
  modes: Float64Array,
  axes: Axis[],
  spacing: number,
  isProjection: boolean,
): { fit: Float64Array; passed: Float64Array } {
  const functions = axes.map((axis) => functionsPerPeriod(axis, spacing, isProjection));
  const [x, y = [1]] = axes.map((axis, d) => windowOf(axis, functions[d]));
  const passed = new Float64Array(modes.length);
  let fit: Float64Array = new Float64Array(modes.length);
  for (let j = 0, k = 0; j < y.length; j++) {
    for (let i = 0; i < x.length; i++, k++) {
      passed[k] = (x[i] * y[j]) ** 2;
      fit[k] = passed[k] * modes[k];
    }
  }
  if (isProjection) {
    fit = project(modes, axes[0], 1, functions[0]);
    if (axes.length > 1) fit = project(fit, axes[1], x.length, functions[1]);
  }
  return { fit, passed };
}
