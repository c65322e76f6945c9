// What the spectrum of a diffused field is expected to be, and what that says of its edges.
import type { Axis } from './axis.js';
import type { Spectrum } from './spectrum.js';

/** Modes that have decayed by less than exp(this) show the size of the earlier field. */
const TRUSTED_DECAY = 1;

/** Bands of wavenumber, each twice as wide as the last, in which that size is measured. */
const OCTAVES = 24;

/** Kriging converges too slowly to serve data that are cleaner than this share of their range. */
export const leastNoise = (axes: Axis[]): number => (axes.length > 1 ? 1e-4 : 1e-6);

/**
 * The share of noise in the expected power of a mode, by its squared wavenumber. The earlier field
 * is taken to have the spectrum of steps, at the level of its strongest octave.
 */
export function noiseShare(
  { modes, squares }: Spectrum,
  axes: Axis[],
  spread: number,
  noise: number,
): (square: number) => number {
  const slowest = Math.min(...axes.map(({ size, spacing }) => (Math.PI / (size * spacing)) ** 2));
  const shape = (square: number): number => {
    const falloff = slowest / (slowest + square);
    return (
      Math.exp(-2 * spread * square) * (axes.length > 1 ? falloff * Math.sqrt(falloff) : falloff)
    );
  };
  let [strongest, peak] = [0, 0];
  for (let i = 0; i < modes.length; i++) {
    if (squares[i] > 0 && Math.abs(modes[i]) > peak) [strongest, peak] = [i, Math.abs(modes[i])];
  }
  const trusted = Math.max(TRUSTED_DECAY / spread, squares[strongest]);
  const [seen, expected] = [0, 1].map(() => new Float64Array(OCTAVES));
  for (let i = 0; i < modes.length; i++) {
    if (squares[i] === 0 || squares[i] > trusted) continue;
    const octave = Math.min(Math.floor(Math.log2((1.1 * squares[i]) / slowest) / 2), OCTAVES - 1);
    seen[octave] += modes[i] ** 2;
    expected[octave] += shape(squares[i]);
  }
  const level = Math.max(...seen.map((power, i) => power / Math.max(expected[i], 1e-30)));
  return (square) => 1 / (1 + (level * shape(square)) / noise ** 2);
}

/**
 * Whether the values slope at edges that were taken as insulated. Mirrored, a slope is a kink,
 * whose modes fall as 1 / k² with one sign among the even ones and one among the odd. This is the
 * score test for such a part, in the lines of modes that vary slowly along the edge.
 */
export function slopesAtEdges(spectrum: Spectrum, axes: Axis[], spread: number): boolean {
  const { modes, squares } = spectrum;
  const noise = Math.max(spectrum.noise, leastNoise(axes));
  const share = noiseShare(spectrum, axes, spread, noise);
  return axes.some(({ size, wavenumbers }, direction) => {
    const [stride, lineStride] = direction === 0 ? [1, size] : [axes[0].size, 1];
    const along = axes[1 - direction]?.wavenumbers ?? Float64Array.of(0);
    const lines = along.filter((wavenumber) => spread * wavenumber ** 2 <= TRUSTED_DECAY).length;
    let score = 0;
    for (let line = 0; line < lines; line++) {
      for (const first of [1, 2]) {
        let [overlap, norm] = [0, 0];
        for (let k = first; k < size; k += 2) {
          const index = line * lineStride + k * stride;
          const kink = (wavenumbers[1] / wavenumbers[k]) ** 2;
          const weighted = share(squares[index]) * kink;
          overlap += weighted * modes[index];
          norm += weighted * kink;
        }
        score += overlap ** 2 / (norm * noise ** 2);
      }
    }
    // The score of insulated edges is at most chi-squared, with two degrees of freedom a line.
    return score > 2 * lines + 8 * Math.sqrt(lines) + 6;
  });
}
