import { powerAsExponentials } from '../../build/lib/problems/fractional/exponential-sum.js';
import { linearPieces } from '../../build/lib/problems/fractional/quadrature.js';
import { convolveWithPower } from '../../build/lib/wasm/fractional.js';
import * as plain from '../baselines/fractional.js';

const CELLS = 100_000;

const halfIntegral = (sampling, jitter) => ({
  name: `half integral: 100,000 ${sampling} samples`,
  target: 2,
  prepare(random) {
    const widths = random.array(CELLS, (1 - jitter) / CELLS, (1 + jitter) / CELLS);
    const pieces = linearPieces(widths, random.array(CELLS + 1));
    const farField = powerAsExponentials(0.5, (1 - jitter) / CELLS);
    return {
      ours: () => convolveWithPower(pieces, 0.5, farField),
      baseline: () => plain.convolveWithPower(pieces, 0.5, farField),
    };
  },
});

export default [halfIntegral('even', 0), halfIntegral('uneven', 0.9)];
