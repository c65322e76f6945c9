import { correlate } from '../convolution';
import { fft, fftTwiddles, multiplySpectra } from '../fft';
import { get, set } from '../support/lanes';
import { expectValues, put, zeros } from './arrays';

describe('correlate', () => {
  it('fills the block, the pair and the single tail, and nothing after', () => {
    const squares = zeros(21);
    for (let i = 0; i < 21; i++) set(squares, i, i * i);
    const output = zeros(20);
    correlate(19, squares, 3, put([-1, 0, 1]), output);
    for (let i = 0; i < 19; i++) expect(get(output, i)).toBe(4 * (i + 1));
    expect(get(output, 19)).toBe(0);
  });
});

describe('fft', () => {
  it('turns a delayed impulse into a rotating phase', () => {
    for (let n = 8; n <= 512; n *= 2) {
      const x = zeros(2 * n),
        cosines = zeros(n),
        sines = zeros(n);
      set(x, 3, 1);
      fftTwiddles(n, cosines, sines);
      fft(n, x, zeros(2 * n), 8 * n, cosines, sines);
      let worst = 0.0;
      for (let k = 0; k < n; k++) {
        const angle = (-6 * Math.PI * k) / n;
        worst = max(
          worst,
          Math.hypot(get(x, k) - Math.cos(angle), get(x, n + k) - Math.sin(angle)),
        );
      }
      expect(worst).toBeLessThan(1e-14);
    }
  });

  it('multiplies spectra', () => {
    const x = put([1, 0, 2, 1]);
    multiplySpectra(2, x, put([3, 0, 4, 1]), 16, 2);
    expectValues(x, [-10, -2, 20, 0]);
  });
});
