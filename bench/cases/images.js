import FFT from 'fft.js';
import { createAxis } from '../../build/lib/problems/backward-diffusion/axis.js';
import {
  averagedGains,
  invertAveraged,
} from '../../build/lib/problems/backward-diffusion/meyer-window.js';
import { rectangleEigenvalues } from '../../build/lib/problems/viscous-wave/modal.js';
import { buildStencil } from '../../build/lib/problems/viscous-wave/sheet.js';
import { fourierTransform } from '../../build/lib/wasm/fft.js';
import { marchWave } from '../../build/lib/wasm/wave.js';
import * as plain from '../baselines/spectral.js';

const transform = (n) => ({
  name: `complex FFT of ${n} points, against fft.js`,
  group: 'peers',
  target: 2,
  prepare(random) {
    const [a, b] = [random.array(n), random.array(n)];
    const [re, im] = [a.slice(), b.slice()];
    const fft = new FFT(n);
    const input = new Float64Array(2 * n).map((_, i) => (i % 2 ? b : a)[i >> 1]);
    const output = new Float64Array(2 * n);
    return {
      ours() {
        re.set(a);
        im.set(b);
        fourierTransform(re, im);
        return [re[1], im[1], re[n - 3], im[n - 3]];
      },
      baseline() {
        fft.transform(output, input);
        return [output[2], output[3], output[2 * n - 6], output[2 * n - 5]];
      },
    };
  },
});

export default [
  transform(4096),
  transform(65536),
  {
    name: 'Meyer inversion: 512 x 512, insulated edges',
    target: 2,
    prepare(random) {
      const field = { data: random.array(512 * 512), width: 512, height: 512 };
      const axis = createAxis(512, 1, 'insulated', 0.5);
      const filter = plain.createCosineFilter(512);
      return {
        ours: () => invertAveraged(field, [axis, axis], 3, 2),
        baseline: () => filter(field.data, averagedGains(axis, 3, 2)),
      };
    },
  },
  {
    name: 'viscous wave: 10 smoothed steps on 512 x 512 intervals',
    target: 2,
    prepare(random) {
      const grid = { width: 511, height: 511, dx: 1, dy: 1 };
      const stencil = buildStencil(grid, (i, j) => 1 + (i + j) / 1024);
      const gains = rectangleEigenvalues(grid, 'continuous').map((value) =>
        Math.exp(-(value ** 3) / 50),
      );
      const smoother = { modes: 'sine-interior', gains, isSelective: true };
      const march = { stencil, alpha: 0.25, dt: -0.02, steps: 10, smoother };
      const start = { w: random.array(511 * 511), z: random.array(511 * 511) };
      return {
        ours: () => marchWave(march, start).z,
        baseline: () => plain.marchWave(march, start).z,
      };
    },
  },
];
