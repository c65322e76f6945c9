import { rowsOf } from '../../build/lib/core/field.js';
import { fold, frameOf, unfold } from '../../build/lib/problems/abel/halves.js';
import { abelInvert } from '../../build/lib/problems/abel/index.js';
import { inverseIntegral, weightsMatrix } from '../../build/lib/problems/abel/radial-operator.js';
import { extend } from '../../build/lib/regularize/extension.js';
import { gaussianWeights, smooth } from '../../build/lib/regularize/mollifier.js';
import { multiplyUpper } from '../../build/lib/wasm/triangular.js';
import * as plain from '../baselines/abel.js';

const SIZE = 1024;
const AXIS = 511.5;
const RADIUS = 6;
const ENDS = { left: 'even', right: 'parabola' };

function createImage(random) {
  const data = new Float64Array(SIZE * SIZE).map(
    (_, k) => Math.exp(-((((k % SIZE) - AXIS) / 150) ** 2)) + 0.01 * random.gaussian(),
  );
  return { data, width: SIZE, height: SIZE };
}

const KERNELS = {
  smooth(lines, weights, out) {
    lines.forEach((line, y) => out.set(smooth(line, weights, ENDS), y * line.length));
  },
  multiplyUpper,
};

const TWINS = {
  smooth(lines, weights, out) {
    const extended = (line) => extend(line, weights.length >> 1, weights, ENDS);
    plain.smoothLines(lines, weights, extended, out);
  },
  multiplyUpper: plain.multiplyUpper,
};

/** The default method from image to image. Both sides share the steps that have no kernel. */
function invert(image, engines) {
  const frame = frameOf(SIZE, AXIS, 'average');
  const { lines } = fold(rowsOf(image), frame);
  engines.smooth(rowsOf(lines), gaussianWeights(RADIUS), lines.data);
  engines.multiplyUpper(weightsMatrix(lines.width, inverseIntegral(0)), lines.data);
  const data = new Float64Array(SIZE * SIZE);
  unfold(lines, frame, 1, { ...image, data });
  return data;
}

export default [
  {
    name: 'Abel inversion: 1024 x 1024 image',
    target: 2,
    prepare(random) {
      const image = createImage(random);
      return { ours: () => invert(image, KERNELS), baseline: () => invert(image, TWINS) };
    },
  },
  {
    name: 'abelInvert with its checks and diagnostics, against the bare twin: 1024 x 1024',
    group: 'peers',
    target: 1,
    prepare(random) {
      const projection = createImage(random);
      const method = { name: 'mollified-data', radius: RADIUS };
      return {
        ours: () => abelInvert({ projection, dx: 1, axis: AXIS, method }).profile.data,
        baseline: () => invert(projection, TWINS),
      };
    },
  },
];
