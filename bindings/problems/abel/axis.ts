import { type OwnedField, rowsOf } from '../../core/field.js';
import { gaussianWeights, smooth } from '../../regularize/mollifier.js';
import { convolveValid } from '../../wasm/convolution.js';

/** Rows are summed in this many bands, which keeps their symmetry and lowers their noise. */
const BANDS = 32;

/** The column about which the rows best match their mirror images, to a fraction of a pixel. */
export function findAxis(image: OwnedField): number {
  const { width } = image;
  // Entry s of each is for the axis s / 2, over the pixels whose mirror images are in the frame.
  const covariance = new Float64Array(2 * width - 1);
  const variance = new Float64Array(2 * width - 1);
  for (const band of bandsOf(image)) addMoments(band, covariance, variance);

  // Covariance favours the whole object over a part that is symmetric by itself.
  let best = width - 1;
  covariance.forEach((value, s) => (best = value > covariance[best] ? s : best));
  if (!(covariance[best] > 0)) return (width - 1) / 2;
  // Correlation is not drawn to the middle when the frame cuts the object.
  const match = (s: number): number => covariance[s] / variance[s];
  for (const way of [1, -1]) {
    while (
      Math.min(best + way, 2 * width - 2 - best - way) > 3 &&
      match(best + way) > match(best)
    ) {
      best += way;
    }
  }
  const [before, peak, after] = [match(best - 1), match(best), match(best + 1)];
  const shift = (after - before) / (2 * (2 * peak - before - after));
  // The rounding lets a centred object keep its own pixels, whatever the units.
  return Math.round(1e3 * ((best + (Math.abs(shift) <= 1 ? shift : 0)) / 2)) / 1e3;
}

function bandsOf(image: OwnedField): Float64Array[] {
  const { width, height } = image;
  const count = Math.min(BANDS, height);
  const bands = Array.from({ length: count }, () => new Float64Array(width));
  rowsOf(image).forEach((row, y) => {
    const band = bands[Math.floor((y * count) / height)];
    for (let i = 0; i < width; i++) band[i] += row[i] - row[0];
  });
  const weights = gaussianWeights(Math.max(1, width / 100));
  return bands.map((band) => smooth(band, weights, { left: 'parabola', right: 'parabola' }));
}

function addMoments(band: Float64Array, covariance: Float64Array, variance: Float64Array): void {
  const width = band.length;
  const padded = new Float64Array(3 * width - 2);
  padded.set(band, width - 1);
  const products = convolveValid(padded, band);
  let [sum, squares] = [0, 0];
  for (let s = 0; s < products.length; s++) {
    const [value, sign] = s < width ? [band[s], 1] : [band[s - width], -1];
    sum += sign * value;
    squares += sign * value * value;
    const ofMean = (sum * sum) / Math.min(s + 1, products.length - s);
    covariance[s] += products[s] - ofMean;
    variance[s] += squares - ofMean;
  }
}
