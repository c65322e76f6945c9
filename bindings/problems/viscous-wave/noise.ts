import { checkNumber, checkOptionalNumber, checkOptions, isRecord } from '../../core/check.js';
import { extent, median } from '../../core/statistics.js';
import { dot } from '../../core/vectors.js';
import { rectangleEigenvalues, sineTransform } from './modal.js';
import { diffusingPart, type Sheet } from './sheet.js';

/** The deviation of the noise in v = alpha w + z, and of the part of it that comes from alpha w. */
export interface Noise {
  total: number;
  fromDisplacement: number;
}

/** The noise as given, or as the shortest waves show it. */
export function readNoise(sheet: Sheet, value: unknown): Noise {
  const v = diffusingPart(sheet, sheet.state);
  const rounding = 1e-14 * Math.sqrt(dot(v, v) / v.length);
  if (isRecord(value)) {
    const given = checkOptions('noise', value, ['displacement', 'velocity']);
    const w = checkOptionalNumber('noise.displacement', given.displacement, { min: 0 }) ?? 0;
    const z = checkOptionalNumber('noise.velocity', given.velocity, { min: 0 });
    const fromDisplacement = sheet.alpha * w;
    if (z !== undefined) {
      return { total: Math.max(Math.hypot(fromDisplacement, z), rounding), fromDisplacement };
    }
  } else if (value !== undefined) {
    const total = Math.max(checkNumber('noise', value, { min: 0 }), rounding);
    return { total, fromDisplacement: 0 };
  }
  const total = Math.max(roughness(sheet, v), rounding);
  // Edges in w make z rough too, so this is only the most noise that z can hold.
  const inVelocity = Math.min(roughness(sheet, sheet.state.z), total);
  return { total, fromDisplacement: Math.sqrt(total ** 2 - inVelocity ** 2) };
}

/** The deviation of white noise whose shortest waves have the median size of these values'. */
function roughness(sheet: Sheet, values: Float64Array): number {
  const eigenvalues = rectangleEigenvalues(sheet, 'continuous');
  const top = extent(eigenvalues)[1];
  const shortest = sineTransform(sheet, values).filter((_, k) => eigenvalues[k] > 0.6 * top);
  const share = (sheet.inside?.filter(Boolean) ?? values).length / values.length;
  return median(shortest.map(Math.abs)) / 0.6745 / Math.sqrt(share);
}
