import FFT from 'fft.js';

/** Eight outputs at a time, with the window of inputs sliding through registers. */
export function convolveDirect(signal, weights, out) {
  const last = weights.length - 1;
  let i = 0;
  for (; i + 8 <= out.length; i += 8) {
    let s0 = 0,
      s1 = 0,
      s2 = 0,
      s3 = 0,
      s4 = 0,
      s5 = 0,
      s6 = 0,
      s7 = 0;
    let x0 = signal[i],
      x1 = signal[i + 1],
      x2 = signal[i + 2],
      x3 = signal[i + 3];
    let x4 = signal[i + 4],
      x5 = signal[i + 5],
      x6 = signal[i + 6];
    for (let k = 0; k <= last; k++) {
      const weight = weights[last - k];
      const x7 = signal[i + k + 7];
      s0 += weight * x0;
      s1 += weight * (x0 = x1);
      s2 += weight * (x1 = x2);
      s3 += weight * (x2 = x3);
      s4 += weight * (x3 = x4);
      s5 += weight * (x4 = x5);
      s6 += weight * (x5 = x6);
      s7 += weight * (x6 = x7);
    }
    out[i] = s0;
    out[i + 1] = s1;
    out[i + 2] = s2;
    out[i + 3] = s3;
    out[i + 4] = s4;
    out[i + 5] = s5;
    out[i + 6] = s6;
    out[i + 7] = s7;
  }
  for (; i < out.length; i++) {
    let sum = 0;
    for (let k = 0; k <= last; k++) sum += weights[last - k] * signal[i + k];
    out[i] = sum;
  }
  return out;
}

/** Overlap-save on the radix-4 transform of fft.js, two blocks to a transform. */
export function convolveByFft(signal, weights, out) {
  const overlap = weights.length - 1;
  const size = 2 ** Math.ceil(Math.log2(Math.max(4 * overlap, 512)));
  const fresh = size - overlap;
  const fft = new FFT(size);
  const [spectrum, block, product] = [0, 1, 2].map(() => new Float64Array(2 * size));
  weights.forEach((weight, k) => (block[2 * k] = weight));
  fft.transform(spectrum, block);
  for (let first = 0; first < out.length; first += 2 * fresh) {
    for (let part = 0; part < 2; part++) {
      const start = first + part * fresh;
      for (let i = 0; i < size; i++) {
        block[2 * i + part] = start + i < signal.length ? signal[start + i] : 0;
      }
    }
    fft.transform(product, block);
    for (let i = 0; i < 2 * size; i += 2) {
      const re = product[i],
        im = product[i + 1];
      product[i] = re * spectrum[i] - im * spectrum[i + 1];
      product[i + 1] = re * spectrum[i + 1] + im * spectrum[i];
    }
    fft.inverseTransform(block, product);
    for (let part = 0; part < 2; part++) {
      const start = first + part * fresh;
      const count = Math.min(fresh, out.length - start);
      for (let i = 0; i < count; i++) out[start + i] = block[2 * (overlap + i) + part];
    }
  }
  return out;
}
