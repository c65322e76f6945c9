// Cosine and sine transforms on fft.js, with two real lines in each complex transform.
import FFT from 'fft.js';

/** Transposes a square grid in place, block by block. */
function transpose(data, n) {
  for (let top = 0; top < n; top += 16) {
    for (let left = top; left < n; left += 16) {
      const [bottom, right] = [Math.min(top + 16, n), Math.min(left + 16, n)];
      for (let j = top; j < bottom; j++) {
        for (let i = Math.max(left, j + 1); i < right; i++) {
          const held = data[j * n + i];
          data[j * n + i] = data[i * n + j];
          data[i * n + j] = held;
        }
      }
    }
  }
}

/** Returns the filter that multiplies cosine mode (i, j) of an n by n grid by gains[i] gains[j]. */
export function createCosineFilter(n) {
  const fft = new FFT(n);
  const [input, output] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  const cosines = new Float64Array(n).map((_, k) => Math.cos((Math.PI * k) / n));
  const sines = new Float64Array(n).map((_, k) => Math.sin((Math.PI * k) / n));
  // The filter is separable, so each pair of rows goes there and back without leaving the cache.
  function filterRows(data, gains) {
    for (let a = 0; a < n * n; a += 2 * n) {
      const b = a + n;
      for (let j = 0; j < n; j += 2) {
        input[j] = data[a + j];
        input[j + 1] = data[b + j];
        input[2 * n - 2 - j] = data[a + j + 1];
        input[2 * n - 1 - j] = data[b + j + 1];
      }
      fft.transform(output, input);
      input[0] = gains[0] * output[0];
      input[1] = gains[0] * output[1];
      for (let k = 1; k < n; k++) {
        const mean = (gains[k] + gains[n - k]) / 2;
        const gap = (gains[k] - gains[n - k]) / 2;
        const re = output[2 * (n - k)];
        const im = output[2 * (n - k) + 1];
        input[2 * k] = mean * output[2 * k] + gap * (cosines[k] * re - sines[k] * im);
        input[2 * k + 1] = mean * output[2 * k + 1] + gap * (sines[k] * re + cosines[k] * im);
      }
      fft.inverseTransform(output, input);
      for (let j = 0; j < n; j += 2) {
        data[a + j] = output[j];
        data[b + j] = output[j + 1];
        data[a + j + 1] = output[2 * n - 2 - j];
        data[b + j + 1] = output[2 * n - 1 - j];
      }
    }
  }
  return (values, gains) => {
    const data = values.slice();
    for (let pass = 0; pass < 2; pass++) {
      filterRows(data, gains);
      transpose(data, n);
    }
    return data;
  };
}

/** Returns the sine transform of the rows, then the columns, of n by n nodes. It transposes them. */
function createSineTransform(n) {
  const length = 2 * (n + 1);
  const fft = new FFT(length);
  const [input, output] = [new Float64Array(2 * length), new Float64Array(2 * length)];
  const scale = Math.sqrt(1 / length);
  function transformRows(data) {
    for (let row = 0; row < n; row += 2) {
      const a = row * n;
      const b = Math.min(row + 1, n - 1) * n;
      for (let j = 1; j <= n; j++) {
        input[2 * (length - j)] = -(input[2 * j] = data[a + j - 1]);
        input[2 * (length - j) + 1] = -(input[2 * j + 1] = data[b + j - 1]);
      }
      fft.transform(output, input);
      for (let k = 1; k <= n; k++) {
        data[a + k - 1] = -scale * output[2 * k + 1];
        data[b + k - 1] = scale * output[2 * k];
      }
    }
  }
  return (data) => {
    transformRows(data);
    transpose(data, n);
    transformRows(data);
  };
}

/** Steps of a linear viscous wave on a square, smoothing v by gains that are symmetric in x and y. */
export function marchWave({ stencil, alpha, dt, steps, smoother }, start) {
  const { width: n, east, south, centre } = stencil;
  const { gains } = smoother;
  const transform = createSineTransform(n);
  const [w, z] = [start.w.slice(), start.z.slice()];
  const v = new Float64Array(n * n + 2 * n);
  for (let step = 0; step < steps; step++) {
    for (let i = 0; i < n * n; i++) v[i + n] = alpha * w[i] + z[i];
    for (let i = 0; i < n * n; i++) {
      let sum = east[i] * v[i + n + 1] + south[i] * v[i + 2 * n] - centre[i] * v[i + n];
      if (i > 0) sum += east[i - 1] * v[i + n - 1];
      if (i >= n) sum += south[i - n] * v[i];
      w[i] += dt * z[i];
      z[i] += dt * sum + alpha * w[i];
    }
    transform(z);
    for (let i = 0; i < n * n; i++) z[i] *= gains[i];
    transform(z);
    for (let i = 0; i < n * n; i++) z[i] -= alpha * w[i];
  }
  return { w, z };
}
