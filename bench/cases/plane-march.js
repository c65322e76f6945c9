import { tenfold } from '../tenfold.js';
import { sidewaysHeat2d } from '../../build/lib/index.js';
import { marchPlanes } from '../../build/lib/wasm/plane-march.js';
import { linspace } from '../../test/support/measures.js';
import { fieldOf, unitWall } from '../../test/support/planes.js';
import * as plain from '../baselines/plane-march.js';

const WIDTH = 128;
const EULER = { storage: 0.02, lateral: 0.03, fresh: 0.05 };
const LAGGED = { storage: 0.02, lateral: 0.03, spread: 0.1, fresh: 0, lagged: 0.05 };

function marchOf(random, times, pass, rim) {
  const front = { temperature: random.array(WIDTH * times), flow: random.array(WIDTH * times) };
  const passes = new Array(20).fill(pass);
  return {
    ours: () => marchPlanes(front, WIDTH, passes, [20], rim)[0].flow,
    baseline: () => plain.marchPlanes(front, WIDTH, passes, rim).flow,
  };
}

function driverOf(random, times) {
  const [x, time] = [linspace(0, 1, 41), linspace(0, 0.02 * (times - 1), times)];
  const valueAt = (y, t) => Math.cos(2 * y) * Math.sin(3 * t) + 0.005 * random.gaussian();
  const options = { wall: unitWall(0.5), x, time, temperature: fieldOf(x, time, valueAt), flux: 0 };
  return { ours: () => sidewaysHeat2d(options) };
}

export default [
  {
    name: '2-D march, Guo and Murio: 128 x 1000 points, 20 steps',
    target: 2,
    prepare: (random) => marchOf(random, 1000, EULER, 'linear'),
  },
  {
    name: '2-D march, Liu: 128 x 1000 points, 20 steps',
    target: 2,
    prepare: (random) => marchOf(random, 1000, LAGGED, 'cubic'),
  },
  tenfold(
    '2-D march, 128 x n points',
    1000,
    (n, random) => marchOf(random, n, EULER, 'linear').ours,
  ),
  tenfold('sidewaysHeat2d, 41 x n points', 1000, (n, random) => driverOf(random, n).ours),
];
