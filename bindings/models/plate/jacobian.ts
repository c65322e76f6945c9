import { columnOf, createDense, type DenseMatrix } from '../../wasm/matrices.js';
import { withVectors } from '../../wasm/vectors.js';
import { type Channel, differentiateChannels, type FrontBasis } from './derivatives.js';
import type { History, Plate } from './plate.js';

/** The derivatives of the channels at the sampled levels: a column for each, sample by sample. */
export function channelJacobian(
  plate: Plate,
  history: History,
  basis: FrontBasis,
  channels: Channel[],
  sampled: number[],
): DenseMatrix {
  const jacobian = createDense(basis.size, channels.length * sampled.length);
  const length = basis.size * channels.length;
  const targets = new Map(
    sampled.map((level, i) => [level, jacobian.data.subarray(i * length, (i + 1) * length)]),
  );
  const [, , second, ...later] = plate.setup.levels;
  if (plate.isConstant && later.every(({ rates }) => rates[0] === second.rates[0])) {
    shiftImpulses(plate, history, basis, channels, targets);
  } else {
    differentiateChannels(plate, history, basis, channels, (level) => targets.get(level));
  }
  return jacobian;
}

/**
 * With the same matrices at every level, all derivatives are sums of shifted responses to an
 * impulse. The first level has a response of its own, since its step is of first order.
 */
function shiftImpulses(
  plate: Plate,
  history: History,
  basis: FrontBasis,
  channels: Channel[],
  targets: Map<number, Float64Array>,
): void {
  const along = basis.lines[0].length;
  const count = basis.levels.length;
  const levels = basis.levels.map((_, n) => ({ first: 0, weights: [+(n === 1), +(n === 2)] }));
  const both = createDense(2 * along * channels.length, count);
  const impulses = { ...basis, levels, size: 2 * along };
  differentiateChannels(plate, history, impulses, channels, (n) => columnOf(both, n));

  const length = along * channels.length;
  withVectors(length, (space) => {
    const [toFirst, toSecond] = [0, 1].map((impulse) =>
      levels.map((_, n) => {
        const column = columnOf(both, n);
        const pick = (_: number, m: number): number =>
          column[m + along * (Math.floor(m / along) + impulse)];
        return space.create(new Float64Array(length).map(pick));
      }),
    );
    const sums = Array.from({ length: basis.size / along }, () => space.create());
    for (const [level, target] of targets) {
      sums.forEach((sum) => space.clear(sum));
      for (let n = 1; n <= level; n++) {
        const response = n === 1 ? toFirst[level] : toSecond[level - n + 2];
        const { first, weights } = basis.levels[n];
        for (let k = 0; k < weights.length; k++) {
          space.addScaled(sums[first + k], sums[first + k], weights[k], response);
        }
      }
      sums.forEach((sum, i) => {
        const values = space.read(sum);
        for (let k = 0, m = 0; k < channels.length; k++) {
          for (let j = 0; j < along; j++) target[k * basis.size + i * along + j] = values[m++];
        }
      });
    }
  });
}
