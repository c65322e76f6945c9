import { fftBatch, fftTwiddles } from '../fft';
import { mixLines } from '../mix-lines';
import { diffuseLine, multiplyEntries, waveStep } from '../stencil';
import { expectValues, put, zeros } from './arrays';

describe('transforms of lines', () => {
  it('transforms an impulse and a constant side by side', () => {
    const x = put([1, 1, 0, 1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
    const cosines = zeros(1);
    const sines = zeros(1);
    fftTwiddles(4, cosines, sines);
    fftBatch(4, 1, x, zeros(16), 64, cosines, sines);
    expectValues(x, [1, 4, 1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
  });

  it('adds twice one entry to i times another', () => {
    const out = zeros(4);
    const lines = put([1, 2, 3, 4, 5, 6, 7, 8]);
    mixLines(1, 2, put([0, 2, 0, 1, 0, 1]), lines, 16, 8, 32, out, 16, 8, 16);
    expectValues(out, [-5, -4, 13, 16]);
  });
});

describe('stencils', () => {
  it('steps a wave on two nodes', () => {
    const w = put([1, 2]);
    const z = put([4, 6]);
    const v = put([0, 0, 0, 1, 3, 0, 0, 0]) + 24;
    const east = put([0, 0, 0, 1, 0, 0, 0, 0]) + 24;
    waveStep(2, 2, w, z, v, east, zeros(8) + 24, put([4, 4]), put([1, 2]), 0.5);
    expectValues(w, [3, 5]);
    expectValues(z, [3.5, -5]);
  });

  it('multiplies entries', () => {
    const x = put([1, 2]);
    multiplyEntries(2, x, put([3, 4]));
    expectValues(x, [3, 8]);
  });

  it('spreads an impulse evenly round a ring', () => {
    const u = put([4, 0, 0]);
    diffuseLine(3, 1, u, 1, put([1, 1, 1, 1]), 1, true, 0, zeros(16));
    expectValues(u, [2, 1, 1]);
  });
});
