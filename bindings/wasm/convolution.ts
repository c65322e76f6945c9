import { type Arena, F64, withArena } from './arena.js';
import { FftPlan, nextPowerOfTwo } from './fft.js';

/** Outputs per copy, so that the data stay in the first-level cache. */
const CHUNK = 2048;

/** Past this many weights, and as many outputs, the FFT is faster. */
const DIRECT_LIMIT = 48;

/**
 * The convolution where the weights overlap the signal whole: `signal.length - weights.length + 1`
 * values. Extend the signal first to get more. Wide weights go through the FFT, whose rounding
 * error is relative to the largest values nearby and not to each result.
 */
export function convolveValid(
  signal: Float64Array,
  weights: Float64Array,
  out: Float64Array = new Float64Array(Math.max(0, signal.length - weights.length + 1)),
  route: 'direct' | 'fft' = Math.min(weights.length, out.length) > DIRECT_LIMIT ? 'fft' : 'direct',
): Float64Array {
  if (out.length === 0) return out;
  const convolve = route === 'fft' ? overlapSave : direct;
  withArena((arena) => convolve(arena, signal, weights, out));
  return out;
}

function direct(
  arena: Arena,
  signal: Float64Array,
  weights: Float64Array,
  out: Float64Array,
): void {
  const taps = weights.length;
  const reversed = arena.put(weights);
  arena.view(reversed, taps).reverse();
  const input = arena.allocate(CHUNK + taps);
  const output = arena.allocate(CHUNK);
  for (let start = 0; start < out.length; start += CHUNK) {
    const count = Math.min(CHUNK, out.length - start);
    arena.write(input, signal.subarray(start, start + count + taps - 1));
    arena.kernels.correlate(count, input, taps, reversed, output);
    out.set(arena.view(output, count), start);
  }
}

/** The weights are real, so the two parts of one complex transform carry two blocks. */
function overlapSave(
  arena: Arena,
  signal: Float64Array,
  weights: Float64Array,
  out: Float64Array,
): void {
  const overlap = weights.length - 1;
  const singlePass = overlap + Math.ceil(out.length / 2);
  const size = nextPowerOfTwo(Math.max(8, Math.min(Math.max(4 * overlap, 512), singlePass)));
  const fresh = size - overlap;
  const plan = new FftPlan(arena, size);
  const spectrum = plan.allocate();
  const blocks = plan.allocate();
  arena.write(spectrum, weights);
  plan.forward(spectrum);

  for (let first = 0; first < out.length; first += 2 * fresh) {
    for (let part = 0; part < 2; part++) {
      const start = first + part * fresh;
      const piece = signal.subarray(start, start + size);
      const block = arena.view(blocks + part * plan.gap, size);
      block.set(piece);
      block.fill(0, piece.length);
    }
    plan.forward(blocks);
    arena.kernels.multiplySpectra(size, blocks, spectrum, plan.gap, 1 / size);
    plan.backward(blocks);
    for (let part = 0; part < 2; part++) {
      const start = first + part * fresh;
      const count = Math.min(fresh, out.length - start);
      if (count > 0) out.set(arena.view(blocks + part * plan.gap + overlap * F64, count), start);
    }
  }
}
