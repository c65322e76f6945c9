import { directConvolution, fftConvolution } from 'ml-convolution';
import savitzkyGolayModule from 'ml-savitzky-golay';
import { convolve, differentiate } from '../../build/lib/index.js';
import { multiply } from '../../build/lib/wasm/multiply.js';
import { randomDense, toMlMatrix } from '../../test/support/matrices.js';

const savitzkyGolay = savitzkyGolayModule.default ?? savitzkyGolayModule;

const convolution = (taps, theirs) => ({
  name: `convolve: 100,000 samples, ${taps} weights, against ml-convolution's ${theirs.name}`,
  group: 'peers',
  target: 1,
  prepare(random) {
    const signal = random.array(1e5);
    const kernel = new Float64Array(taps).map((_, j) =>
      Math.exp(-(((8 * j) / (taps - 1) - 4) ** 2)),
    );
    return {
      ours: () => convolve({ signal, kernel, mode: 'same' }).value,
      baseline: () => theirs(signal, kernel, 'CONSTANT'),
    };
  },
});

export default [
  convolution(65, directConvolution),
  convolution(2001, fftConvolution),
  {
    name: 'Savitzky-Golay slope: 100,000 samples, window 65, against ml-savitzky-golay',
    group: 'peers',
    target: 1,
    prepare(random) {
      const y = random.array(1e5);
      const method = { name: 'savitzky-golay', window: 65, degree: 2 };
      return {
        ours: () => differentiate({ y, dx: 1, method }).derivative.subarray(32, -32),
        baseline: () => savitzkyGolay(y, 1, { windowSize: 65, derivative: 1, polynomial: 2 }),
      };
    },
  },
  {
    name: 'Matrix product: order 512, against ml-matrix',
    group: 'peers',
    target: 2,
    prepare(random) {
      const [a, b] = [randomDense(512, 512, random), randomDense(512, 512, random)];
      const [theirA, theirB] = [a, b].map(toMlMatrix);
      return { ours: () => void multiply(a, b), baseline: () => void theirA.mmul(theirB) };
    },
  },
];
